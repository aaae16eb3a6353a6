import { type CellValue, displayValue, parseInput } from '@keepsheet/engine'
import { useDocument } from './document.ts'
import { currentLocale } from './locale.ts'

// Values in the fields of dialogs, written as the user would type them into a cell.

const date1904 = (): boolean => useDocument.getState().summary?.date1904 ?? false

export const typedValue = (text: string): CellValue => parseInput(text, currentLocale(), date1904()).value

function dateFormat(serial: number): string {
  const { dateOrder, dateSeparator } = currentLocale()
  const date = { mdy: 'm/d/yyyy', dmy: 'dd/mm/yyyy', ymd: 'yyyy/mm/dd' }[dateOrder].replaceAll(
    '/',
    `\\${dateSeparator}`,
  )
  if (Number.isInteger(serial)) return date
  return serial < 1 ? 'hh:mm:ss' : `${date} hh:mm:ss`
}

/** The text that `typedValue` reads as this value. With `as`, a number is written as a date or a time if it can be. */
export function valueAsTyped(value: CellValue, as?: 'date' | 'time'): string {
  const locale = currentLocale()
  if (typeof value !== 'number') return displayValue(value, 'General').text
  const format = as === 'time' && value < 1 ? 'hh:mm:ss' : dateFormat(value)
  const date = as && displayValue(value, format, { locale, date1904: date1904() }).text
  return date && typeof typedValue(date) === 'number' ? date : String(value).replace('.', locale.decimal)
}
