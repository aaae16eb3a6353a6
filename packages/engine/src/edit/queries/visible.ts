import { isFilteredOut } from '../../formula/filter-range.ts'
import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** A range without the rows that a filter hides, in pieces from the top. Rows hidden by hand still count. */
export function unfilteredBands(sheet: SheetModel, range: CellRange): CellRange[] {
  const isOut = isFilteredOut(sheet)
  if (!isOut) return [range]
  const bands: CellRange[] = []
  for (let top = range.top, row = top; row <= range.bottom + 1; row++) {
    if (row <= range.bottom && !isOut(row)) continue
    if (row > top) bands.push({ ...range, top, bottom: row - 1 })
    top = row + 1
  }
  return bands
}

/** Gives the row above or below a row, passing over those that a filter hides. It may lie just off the sheet. */
export function unfilteredNeighbour(sheet: SheetModel): (row: number, step: 1 | -1) => number {
  const isOut = isFilteredOut(sheet)
  return (row, step) => {
    let next = row + step
    while (isOut?.(next)) next += step
    return next
  }
}
