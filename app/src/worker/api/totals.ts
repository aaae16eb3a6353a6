import { type CellRange, displayValue, FormatStrings, type Locale, type Sheet } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { currentBook, sheetById } from '../document/open-document.ts'

/** The status bar's figures, as text. Sum and average are left out where there is no number, or there is an error. */
export interface Totals {
  readonly count: string
  readonly sum?: string
  readonly average?: string
}

/** The first number is looked for among this many cells. */
const SEARCH_LIMIT = 1000

export function of(id: SheetId, [first, ...others]: readonly CellRange[], locale: Locale): Totals | undefined {
  if (!first) return undefined
  const sheet = sheetById(id)
  const { count, sum, average, errors } = sheet.range(first).summary(...others)
  if (count < 2) return undefined
  const totals = { count: displayValue(count, '#,##0', { locale }).text }
  if (average === undefined || errors > 0) return totals
  const formatString = firstNumberFormat(sheet, first)
  const options = { locale, date1904: currentBook().date1904 }
  const show = (figure: number): string => displayValue(figure, formatString, options).text.trim()
  return { ...totals, sum: show(sum), average: show(average) }
}

/** As in Excel, the figures look like the numbers that they come from. */
function firstNumberFormat(sheet: Sheet, range: CellRange): string {
  let seen = 0
  for (const { value, format } of sheet.cells(range)) {
    if (typeof value === 'number') return format.formatString
    if (++seen === SEARCH_LIMIT) break
  }
  return FormatStrings.general
}
