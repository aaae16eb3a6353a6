// Places on the larger sheets of .xlsx.
import { type CellRange, columnIndex, columnName, intersection, WHOLE_SHEET } from '../../../model/range.ts'

export const LARGE_SHEET: CellRange = { top: 0, left: 0, bottom: 1_048_575, right: 16_383 }

const RANGE = /^\$?([A-Z]{1,3})?\$?(\d{1,7})?(?::\$?([A-Z]{1,3})?\$?(\d{1,7})?)?$/i

export function largeRange(text: string | undefined): CellRange | undefined {
  const [, left, top, right = left, bottom = top] = RANGE.exec(text ?? '') ?? []
  if (!left && !top) return undefined
  const rows = top ? [Number(top) - 1, Number(bottom) - 1] : [0, LARGE_SHEET.bottom]
  const columns = left ? [columnIndex(left), columnIndex(right as string)] : [0, LARGE_SHEET.right]
  const range = {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  }
  return intersection(range, LARGE_SHEET)
}

/** The part of a range that lies on a sheet of ours. */
export function rangeOnSheet(text: string | undefined): CellRange | undefined {
  const range = largeRange(text)
  return range && intersection(range, WHOLE_SHEET)
}

/** The same for a list with blanks between its ranges. */
export const rangesOnSheet = (list: string | undefined): CellRange[] =>
  (list ?? '').split(/\s+/).flatMap((text) => rangeOnSheet(text) ?? [])

export const absoluteText = ({ top, left, bottom, right }: CellRange): string =>
  `$${columnName(left)}$${top + 1}${top === bottom && left === right ? '' : `:$${columnName(right)}$${bottom + 1}`}`
