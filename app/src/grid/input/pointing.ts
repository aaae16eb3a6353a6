import { type CellAddress, type CellRange, cellRange, containsRange } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { formulaAssistant, useEntry } from '../../core/sheet/entry.ts'
import { scrollToCell } from '../../core/sheet/grid-handle.ts'
import { useSelection } from '../../core/sheet/selection.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
import type { SheetId } from '../../protocol/document.ts'
import type { Cursor } from './moves.ts'

let pointed: { sheet: SheetId; active: CellAddress; range: CellRange } | undefined

export const canPoint = (): boolean =>
  useEntry.getState().entry !== undefined && (formulaAssistant()?.canPoint() ?? false)

export function pointAt(active: CellAddress, range: CellRange, add = false): void {
  pointed = { sheet: activeSheetId(), active, range }
  const merge = mergeAt(active.row, active.col)
  const isOneCell = containsRange(merge, range)
  formulaAssistant()?.point(isOneCell ? cellRange(merge.top, merge.left) : range, add)
}

/** The reference that a formula is pointing at. A new one starts from the active cell. */
export const pointingCursor: Cursor = {
  get() {
    if (useEntry.getState().entry?.mode === 'point' && pointed?.sheet === activeSheetId()) return pointed
    const { active } = useSelection.getState()
    return { active, range: mergeAt(active.row, active.col) }
  },
  moveTo(cell) {
    pointAt(cell, mergeAt(cell.row, cell.col))
    scrollToCell(cell.row, cell.col)
  },
  resize(range) {
    pointAt(pointingCursor.get().active, range)
  },
}
