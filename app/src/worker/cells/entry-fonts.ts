import { type CellRange, cellRange, type ExcelFont, type FontPatch, type Sheet, type Workbook } from '@keepsheet/engine'
import type { EntryRequest } from '../../protocol/entry.ts'
import { type EntryRuns, fontAfter, runsToEdit } from '../../protocol/formatting/entry-runs.ts'

const alike = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

/** Only what differs, so that the rest keeps its very bits, such as a theme's colour. */
function difference(font: ExcelFont, from: ExcelFont): FontPatch {
  return Object.fromEntries(Object.entries(font).filter(([key, value]) => !alike(value, from[key as keyof ExcelFont])))
}

/**
 * A font that was chosen after the last character is meant for all of them if the cell has never been given one.
 * Elsewhere it is the habit of switching Bold off again, and is dropped as in Excel.
 */
function meantRuns(book: Workbook, sheet: Sheet, { cell, runs, nextFont }: EntryRequest): EntryRuns | undefined {
  const isPlain = runs?.length === 1 && runs[0]?.changes.length === 0
  const isUntouched = alike(sheet.cell(cell.row, cell.col).format.font, book.defaultFormat.font)
  return nextFont && isPlain && isUntouched ? [{ start: 0, changes: nextFont }] : runs
}

/** Whether an entry leaves rich text just as it was. */
export function keepsRichText(sheet: Sheet, { cell: { row, col }, text, runs, locale }: EntryRequest): boolean {
  const cell = sheet.cell(row, col)
  if (!cell.runs || sheet.range(cellRange(row, col)).editText(locale) !== text) return false
  return !runs || alike(runs, runsToEdit(cell, text))
}

/**
 * Gives the cells that an entry was just written to its fonts. Text in one font, and any other value, gets the first
 * as the cell's own.
 */
export function writeFonts(book: Workbook, sheet: Sheet, ranges: readonly CellRange[], request: EntryRequest): void {
  const runs = meantRuns(book, sheet, request)
  if (!runs) return
  const { text, cell } = request
  const { value, formula, format } = sheet.cell(cell.row, cell.col)
  const fonts = runs.map(({ start, changes }) => ({ start, font: difference(fontAfter(format, changes), format.font) }))
  const isText = formula === null && typeof value === 'string' && value !== '' && text.endsWith(value)
  const offset = isText ? text.length - value.length : 0
  const shown = fonts
    .filter((_, index) => (fonts[index + 1]?.start ?? text.length + 1) > offset)
    .map(({ start, font }) => ({ start: Math.max(start - offset, 0), font }))
  const first = shown[0]?.font ?? {}
  const isRich = isText && shown.some(({ font }) => !alike(font, first))
  for (const range of ranges) {
    if (isText) {
      for (const { row, col, value: written, runs: old } of sheet.cells(range))
        if (written === value && (isRich || old)) sheet.setRuns(row, col, isRich ? shown : null)
    }
    if (!isRich && Object.keys(first).length > 0) sheet.setFormat(range, { font: first })
  }
}
