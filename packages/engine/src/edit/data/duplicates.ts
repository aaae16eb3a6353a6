import { isFilteredOut } from '../../formula/filter-range.ts'
import { foldCase } from '../../formula/values/comparison.ts'
import { type CellRange, columnName, heightOf, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { clearRange } from '../cells/clear.ts'
import { recordsIn, reorderRows } from '../sort/sort.ts'

/** What makes a row a duplicate. */
export interface DuplicateOptions {
  /** The columns that must agree, by their indexes on the sheet. All of the range's unless given. */
  readonly columns?: readonly number[]
  /** The first row takes no part. */
  readonly header?: boolean
}

/** A list's rows: the first of each kind, and those that repeat one above them. Filtered-out rows are in neither. */
export interface Duplicates {
  readonly unique: readonly number[]
  readonly repeated: readonly number[]
}

export function findDuplicates(sheet: SheetModel, range: CellRange, options: DuplicateOptions): Duplicates {
  const { header = false, columns = Array.from({ length: widthOf(range) }, (_, at) => range.left + at) } = options
  if (columns.length === 0 || columns.some((col) => !Number.isInteger(col) || col < range.left || col > range.right))
    throw new WorkbookError(
      'invalid-argument',
      `Finding duplicates needs at least one column to compare, and all in ${columnName(range.left)} to ${columnName(range.right)}.`,
    )
  const area = recordsIn(sheet, range, header)
  const isOut = isFilteredOut(sheet)
  const found = { unique: [] as number[], repeated: [] as number[] }
  if (!area) return found
  const filled = columns.filter((col) => col >= area.left && col <= area.right)
  const seen = new Set<string>()
  for (const row of Array.from({ length: heightOf(area) }, (_, at) => area.top + at)) {
    if (isOut?.(row)) continue
    const values = filled.map((col) => sheet.cells.valueAt(row, col) ?? '')
    const key = JSON.stringify(values.map((value) => (typeof value === 'string' ? foldCase(value) : value)))
    found[seen.has(key) ? 'repeated' : 'unique'].push(row)
    seen.add(key)
  }
  return found
}

/** The rows that stay close up as in a sort, and the rows that this frees at the end are cleared. */
export function removeDuplicates(sheet: SheetModel, range: CellRange, options: DuplicateOptions): Duplicates {
  const found = findDuplicates(sheet, range, options)
  const area = recordsIn(sheet, range, options.header ?? false)
  if (!area || found.repeated.length === 0) return found
  const order = [...found.unique, ...found.repeated]
  const places = order.toSorted((a, b) => a - b)
  reorderRows(sheet, area, new Map(order.map((row, at) => [row, places[at] as number])))
  clearRange(sheet, { ...area, top: places[found.unique.length] as number }, 'all')
  return found
}
