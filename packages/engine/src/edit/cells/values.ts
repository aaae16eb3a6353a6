import { isDateSerial, serialFromUtc } from '../../model/dates.ts'
import { formatCategory, isDateOrTime } from '../../model/display/number-format.ts'
import { FormatStrings } from '../../model/format.ts'
import { type CellAddress, type CellRange, cellName, cellRange, containsRange, WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { checkedValue, putContent } from './contents.ts'
import { assertWritable } from './guards.ts'

/** What can be stored in a cell. A Date is read in UTC. */
export type CellInput = CellValue | Date

/** Rows of what is to be stored. They may differ in length, and `undefined` leaves a cell as it is. */
export type CellInputRows = readonly (readonly (CellInput | undefined)[])[]

/** `instanceof` would miss a Date from another frame or VM context. */
const isDate = (value: unknown): value is Date =>
  typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]'

function putDate(sheet: SheetModel, row: number, col: number, date: Date): void {
  const { formats, parts } = sheet.book
  const value = serialFromUtc(date, parts.date1904)
  if (!isDateSerial(value, parts.date1904)) {
    throw new WorkbookError(
      'invalid-argument',
      `This workbook holds dates from ${parts.date1904 ? 1904 : 1900} to 9999, not ${date.toJSON() ?? 'an invalid Date'}.`,
    )
  }
  const xf = sheet.xfAt(row, col)
  const formatString = Number.isInteger(value) ? FormatStrings.date : FormatStrings.dateTime
  const showsDate = isDateOrTime(formatCategory(formats.get(xf).formatString))
  sheet.setCell(row, col, { value, xf: formats.derive(xf, showsDate ? {} : { formatString }) })
}

/** Stores a caller's value, with no checks on the place. */
function putInput(sheet: SheetModel, row: number, col: number, input: CellInput): void {
  if (isDate(input)) putDate(sheet, row, col, input)
  else putContent(sheet, row, col, checkedValue(input))
}

function areaOf(rows: CellInputRows, { row, col }: CellAddress): CellRange {
  if (!Array.isArray(rows) || !rows.every(Array.isArray))
    throw new WorkbookError('invalid-argument', "Values come as an array of rows, such as [['Tea', 3], ['Cake', 4.5]].")
  const width = rows.reduce((most, { length }) => Math.max(most, length), 1)
  const area = { top: row, left: col, bottom: row + Math.max(rows.length, 1) - 1, right: col + width - 1 }
  if (containsRange(WHOLE_SHEET, area)) return area
  throw new WorkbookError(
    'out-of-range',
    `${rows.length} rows of ${width} values do not fit at ${cellName(row, col)}: a sheet ends at IV65536.`,
  )
}

/** Stores rows of values from a corner on, and gives the range that they span. */
export function setValues(sheet: SheetModel, corner: CellAddress, rows: CellInputRows): CellRange {
  const area = areaOf(rows, corner)
  assertWritable(sheet, area)
  rows.forEach((inputs, down) => {
    inputs.forEach((input, across) => {
      const [row, col] = [area.top + down, area.left + across]
      try {
        if (input !== undefined) putInput(sheet, row, col, input)
      } catch (error) {
        if (!(error instanceof WorkbookError)) throw error
        throw new WorkbookError(error.code, `${cellName(row, col)}: ${error.message}`, { cause: error })
      }
    })
  })
  return area
}

export function setValue(sheet: SheetModel, row: number, col: number, input: CellInput): void {
  assertWritable(sheet, cellRange(row, col))
  putInput(sheet, row, col, input)
}
