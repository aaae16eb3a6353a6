import { type CellAddress, type CellRange, cellRange, containsRange } from '@keepsheet/engine'
import { activeSheetId } from '../../state/document.ts'
import { entryAids, useEditing } from '../../state/editing.ts'
import { useSelection } from '../../state/selection.ts'
import { mergeAt } from '../../state/sheet-layout.ts'
import type { SheetId } from '../../worker/protocol.ts'
import { scrollToCell } from '../grid-handle.ts'
import type { Cursor } from '../input/moves.ts'

let pointed: { sheet: SheetId; active: CellAddress; range: CellRange } | undefined

export const canPoint = (): boolean => useEditing.getState().entry !== undefined && (entryAids()?.canPoint() ?? false)

export function pointAt(active: CellAddress, range: CellRange, add = false): void {
  pointed = { sheet: activeSheetId(), active, range }
  const merge = mergeAt(active.row, active.col)
  const isOneCell = containsRange(merge, range)
  entryAids()?.point(isOneCell ? cellRange(merge.top, merge.left) : range, add)
}

/** The reference that a formula is pointing at. A new one starts from the active cell. */
export const pointingCursor: Cursor = {
  get() {
    if (useEditing.getState().entry?.mode === 'point' && pointed?.sheet === activeSheetId()) return pointed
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
