import {
  type CellAddress,
  type CellRange,
  cellRange,
  containsCell,
  isWholeColumns,
  isWholeRows,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { activateSheet, activeSheetId } from '../document/document.ts'
import { createDocumentStore } from '../document/document-store.ts'
import { scrollToCell } from './grid-handle.ts'
import { useSheetLayout } from './sheet-layout.ts'

export interface Selection {
  /** The cell that takes what is typed. */
  readonly active: CellAddress
  /** Never empty. */
  readonly ranges: readonly CellRange[]
}

interface SelectionState extends Selection {
  /** The sheet for which the selection was made. */
  readonly sheet: SheetId | undefined
}

const FIRST_CELL = cellRange(0, 0)

export const useSelection = createDocumentStore<SelectionState>(() => ({
  sheet: undefined,
  active: { row: 0, col: 0 },
  ranges: [FIRST_CELL],
}))

/** The range that holds the active cell. */
export function currentRange({ active, ranges }: Selection = useSelection.getState()): CellRange {
  return ranges.findLast((range) => containsCell(range, active.row, active.col)) ?? cellRange(active.row, active.col)
}

/** Selects without scrolling. Ranges grow until they cut through no merge, unless they are whole rows or columns. */
export function setSelection({ ranges, active }: Selection): void {
  const sheet = activeSheetId()
  const shown = useSheetLayout.getState()
  const merges = shown.sheet === sheet ? shown.merges : undefined
  const enclosed = ranges.map((range) =>
    isWholeRows(range) || isWholeColumns(range) ? range : (merges?.enclose(range) ?? range),
  )
  const merge = merges?.at(active.row, active.col)
  const atHead = merge && enclosed.some((range) => containsCell(range, merge.top, merge.left))
  useSelection.setState({ sheet, ranges: enclosed, active: atHead ? { row: merge.top, col: merge.left } : active })
}

/** Selects, and scrolls the active cell into view. By default that is the first cell of the last range. */
export function select(ranges: readonly CellRange[], active?: CellAddress): void {
  const last = ranges.at(-1)
  if (!last) return
  const { row, col } = active ?? { row: last.top, col: last.left }
  setSelection({ ranges, active: { row, col } })
  scrollToCell(isWholeColumns(last) ? undefined : row, isWholeRows(last) ? undefined : col)
}

export function goTo(sheet: SheetId, range: CellRange): void {
  activateSheet(sheet)
  select([range])
}

export const activeCell = (): CellAddress => useSelection.getState().active

export const selectedRanges = (): readonly CellRange[] => useSelection.getState().ranges
