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
import { mergeAt, useSheetLayout } from './sheet-layout.ts'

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

/** Ranges grow until they cut through no merge, unless they are whole rows or columns. No covered cell is active. */
function fitted({ ranges: given, active }: Selection): Selection {
  const { sheet, merges, geometry } = useSheetLayout.getState()
  if (sheet !== activeSheetId() || !geometry) return { ranges: given, active }
  const ranges = given.map((range) => (isWholeRows(range) || isWholeColumns(range) ? range : merges.enclose(range)))
  const holds = (row: number, col: number): boolean => ranges.some((range) => containsCell(range, row, col))
  const first = merges.at(active.row, active.col)
  if (!first) return { ranges, active }
  // A whole column or row may cut through merges that begin outside it. As in Excel, the next cell along it is active.
  const isColumn = isWholeColumns(currentRange({ ranges, active }))
  for (let { row, col } = active; holds(row, col); ) {
    const area = merges.at(row, col) ?? cellRange(row, col)
    if (holds(area.top, area.left)) return { ranges, active: { row: area.top, col: area.left } }
    if (isColumn) row = geometry.rows.next(area.bottom, 1) ?? -1
    else col = geometry.columns.next(area.right, 1) ?? -1
  }
  return { ranges: [...ranges, first], active: { row: first.top, col: first.left } }
}

/** Selects without scrolling. */
export function setSelection(selection: Selection): void {
  useSelection.setState({ sheet: activeSheetId(), ...fitted(selection) })
}

/** The active cell leaves a row that a filter has come to hide, or what is typed next would land there unseen. */
function offFilteredRow({ ranges, active }: Selection): Selection {
  const { layout, geometry } = useSheetLayout.getState()
  const { top, bottom } = mergeAt(active.row, active.col)
  const list = layout?.filteredRows
  if (!list || !geometry || top < list.first || bottom > list.last || geometry.rows.visible(top, bottom).length > 0)
    return { ranges, active }
  const rows = [geometry.rows.next(bottom, 1), geometry.rows.next(top, -1)].filter((row) => row !== undefined)
  const inside = rows.find((row) => ranges.some((range) => containsCell(range, row, active.col)))
  const row = inside ?? rows[0] ?? active.row
  return { ranges: inside === undefined ? [cellRange(row, active.col)] : ranges, active: { row, col: active.col } }
}

/** Fits the selection to a new layout. If it fits as it is, nothing that depends on its staying put is disturbed. */
export function refitSelection(): void {
  const { ranges, active } = useSelection.getState()
  const after = fitted(offFilteredRow({ ranges, active }))
  if (JSON.stringify(after) !== JSON.stringify({ ranges, active })) setSelection(after)
}

/** Gives a function that tells whether nothing has been selected since. */
export function watchSelection(): () => boolean {
  const before = useSelection.getState()
  return () => useSelection.getState() === before
}

/** Selects, and scrolls the active cell into view. By default that is the first cell of the last range. */
export function select(ranges: readonly CellRange[], active?: CellAddress): void {
  const last = ranges.at(-1)
  if (!last) return
  const { row, col } = active ?? { row: last.top, col: last.left }
  setSelection({ ranges, active: { row, col } })
  scrollToCell(isWholeColumns(last) ? undefined : row, isWholeRows(last) ? undefined : col)
}

/** Makes another cell of the selection the active one. */
export function activate({ row, col }: CellAddress): void {
  select(useSelection.getState().ranges, { row, col })
}

export function goTo(sheet: SheetId, range: CellRange): void {
  activateSheet(sheet)
  select([range])
}

export const activeCell = (): CellAddress => useSelection.getState().active
