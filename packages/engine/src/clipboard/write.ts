import { displayText } from '../model/display/index.ts'
import type { Locale } from '../model/locale.ts'
import { boundingRange, type CellRange, cellRange, isWholeColumns, isWholeRows } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { writeTable } from './html-table.ts'

/** Cells as they travel between programs. */
export interface ClipboardData {
  /** Rows of tab-separated text. */
  readonly text: string
  /** A table with formats and merges. */
  readonly html?: string | undefined
}

/** Past this many cells a table would take seconds to write and to read, so only the text is offered. */
const MAX_HTML_CELLS = 200_000

/** Hidden rows and columns are left out, and whole rows and columns end with the last cell in use. */
export function writeClipboard(sheet: SheetModel, range: CellRange, locale: Locale): ClipboardData {
  const used = boundingRange(
    cellRange(range.top, range.left),
    sheet.cells.bounds(range) ?? cellRange(range.top, range.left),
  )
  const isLarge = (range.bottom - range.top) * (range.right - range.left) > MAX_HTML_CELLS
  const bottom = isLarge || isWholeColumns(range) ? used.bottom : range.bottom
  const right = isLarge || isWholeRows(range) ? used.right : range.right
  const rows = visibleLines(range.top, bottom, (row) => sheet.row(row).hidden)
  const columns = visibleLines(range.left, right, (col) => sheet.column(col).hidden)
  const { formats, parts } = sheet.book
  const textAt = (row: number, col: number): string =>
    displayText(sheet.cells.valueAt(row, col), formats.get(sheet.xfAt(row, col)).formatString, parts.date1904, locale)
  const field = (text: string): string => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  return {
    text: rows.map((row) => `${columns.map((col) => field(textAt(row, col))).join('\t')}\r\n`).join(''),
    html: rows.length * columns.length > MAX_HTML_CELLS ? undefined : writeTable(sheet, rows, columns, textAt),
  }
}

/** If every line is hidden, they were chosen on purpose. */
function visibleLines(first: number, last: number, isHidden: (line: number) => boolean): number[] {
  const all = Array.from({ length: last - first + 1 }, (_, index) => first + index)
  return all.every(isHidden) ? all : all.filter((line) => !isHidden(line))
}
