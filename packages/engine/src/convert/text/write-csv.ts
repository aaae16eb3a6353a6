import { fullNumberText } from '../../model/display/general.ts'
import { displayValue, UNSHOWABLE } from '../../model/display/index.ts'
import { type Locale, US_LOCALE } from '../../model/locale.ts'
import { WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** What a spreadsheet takes for the start of a formula, in East Asian widths too. */
const FORMULA_START = /^[\s\p{C}]*[-=+@＝＋－＠]|^[\t\r]/u
/** A number format can put any text before a number, so only these are known to be harmless. */
const SIGNED_NUMBER = /^\s*[-+][\p{Sc}\d\s.,'%/:]*(?:E[-+]\d+)?$/u

function fieldAt(sheet: SheetModel, row: number, col: number, locale: Locale): string {
  const value = sheet.cells.valueAt(row, col)
  if (value === null) return ''
  const { formats, parts } = sheet.book
  const { text, general } = displayValue(value, formats.get(sheet.xfAt(row, col)).formatString, {
    date1904: parts.date1904,
    locale,
  })
  const isNumber = typeof value === 'number'
  if (isNumber && (general || text === UNSHOWABLE)) return fullNumberText(value).replace('.', locale.decimal)
  return FORMULA_START.test(text) && !(isNumber && SIGNED_NUMBER.test(text)) ? `'${text}` : text
}

/** A sheet as it is shown, in UTF-8 with the byte-order mark that Excel needs to read it so. */
export function sheetToCsv(sheet: SheetModel, locale: Locale = US_LOCALE): Uint8Array {
  const delimiter = locale.decimal === ',' ? ';' : ','
  const needsQuotes = delimiter === ',' ? /[",;\t\r\n]/ : /[";\t\r\n]/
  const { bottom = -1, right = -1 } = sheet.cells.bounds(WHOLE_SHEET, true) ?? {}
  const lines = Array.from({ length: bottom + 1 }, (_, row) => {
    const fields = Array.from({ length: right + 1 }, (_, col) => fieldAt(sheet, row, col, locale))
    return `${fields.map((field) => (needsQuotes.test(field) ? `"${field.replaceAll('"', '""')}"` : field)).join(delimiter)}\r\n`
  })
  return new TextEncoder().encode(`\ufeff${lines.join('')}`)
}
