import { type CellRange, containsRange, rowsRange, type Sheet, WorkbookError } from '@keepsheet/engine'
import type { IndexSpan } from '../../protocol/grid-data.ts'

/** The rows of data under a filter that has a criterion. The hidden ones among them are filtered out. */
export function filteredRows({ filter }: Sheet): IndexSpan | undefined {
  const { range } = filter
  if (!range) return undefined
  for (let col = range.left; col <= range.right; col++)
    if (filter.criterion(col)) return { first: range.top + 1, last: range.bottom }
  return undefined
}

/** Whether a filter hides any row of a range. */
export function hidesRows(sheet: Sheet, range: CellRange): boolean {
  const [band] = sheet.range(range).unfiltered()
  return !band || !containsRange(band, range)
}

export const isFilteredOut = (sheet: Sheet, row: number): boolean =>
  sheet.rows.layout(row).hidden && hidesRows(sheet, rowsRange(row, row))

/** For an edit that cannot pass over rows. `what` begins the sentence. */
export function assertNoFilteredRows(sheet: Sheet, range: CellRange, what: string): void {
  if (hidesRows(sheet, range))
    throw new WorkbookError('invalid-argument', `${what} would change rows that the filter hides. Show all rows first.`)
}
