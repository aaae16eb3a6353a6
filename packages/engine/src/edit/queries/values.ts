import { isDateSerial, utcFromSerial } from '../../model/dates.ts'
import { displayText } from '../../model/display/index.ts'
import { formatCategory } from '../../model/display/number-format.ts'
import { type CellRange, columnName, heightOf, isWholeColumns, isWholeRows, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'

/** The Date that a value shows as in this format, if it shows as one. An elapsed time, such as [h]:mm, is none. */
export function shownDate(value: CellValue, formatString: string, date1904: boolean): Date | null {
  if (typeof value !== 'number' || !isDateSerial(value, date1904)) return null
  return ['date', 'time', 'dateTime'].includes(formatCategory(formatString)) ? utcFromSerial(value, date1904) : null
}

/** Whole rows and columns end where their content does. */
function cutToContent(sheet: SheetModel, range: CellRange): CellRange {
  if (!isWholeColumns(range) && !isWholeRows(range)) return range
  const content = sheet.cells.bounds(range, true) ?? { bottom: range.top - 1, right: range.left - 1 }
  return {
    ...range,
    bottom: isWholeColumns(range) ? content.bottom : range.bottom,
    right: isWholeRows(range) ? content.right : range.right,
  }
}

/** With `dates`, a number that shows as a date or time is given as a Date. */
export function valuesIn(sheet: SheetModel, whole: CellRange, dates: boolean): (CellValue | Date)[][] {
  const range = cutToContent(sheet, whole)
  const { formats, parts } = sheet.book
  const rows = Array.from({ length: heightOf(range) }, () => new Array<CellValue | Date>(widthOf(range)).fill(null))
  sheet.cells.forEach(range, (row, col, tile, slot) => {
    const value = sheet.cells.valueIn(tile, slot)
    const date = dates && shownDate(value, formats.get(sheet.xfAt(row, col)).formatString, parts.date1904)
    const values = rows[row - range.top]
    if (values) values[col - range.left] = date || value
  })
  return rows
}

/** The text of a range's first row. An empty heading is its column's letter, and a repeated one gains _2, _3 and so on. */
export function headingsOf(sheet: SheetModel, range: CellRange): string[] {
  const { top, left, right } = cutToContent(sheet, range)
  const { formats, parts } = sheet.book
  const headings = new Set<string>()
  for (let col = left; col <= right; col++) {
    const { formatString } = formats.get(sheet.xfAt(top, col))
    const text = displayText(sheet.cells.valueAt(top, col), formatString, parts.date1904).trim() || columnName(col)
    let heading = text
    for (let count = 2; headings.has(heading); count++) heading = `${text}_${count}`
    headings.add(heading)
  }
  return [...headings]
}
