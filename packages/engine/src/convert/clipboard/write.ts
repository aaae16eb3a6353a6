import { displayText } from '../../model/display/index.ts'
import type { Locale } from '../../model/locale.ts'
import {
  boundingRange,
  type CellRange,
  cellRange,
  heightOf,
  isWholeColumns,
  isWholeRows,
  widthOf,
} from '../../model/range.ts'
import { type Axis, EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { writeTable } from './html-table.ts'

/** Cells as they travel between programs. */
export interface ClipboardData {
  /** Rows of tab-separated text. */
  readonly text: string
  /** A table with formats and merges. */
  readonly html?: string | undefined
}

/** Past this many cells a table would take seconds to write and to read, so only the text is offered. */
const MAX_HTML_CELLS = 50_000

/**
 * Hidden rows and columns are left out, and whole rows and columns end with the last cell in use. Several ranges are
 * closed up into one, which they can be only if they share their rows or their columns.
 */
export function writeClipboard(sheet: SheetModel, ranges: readonly CellRange[], locale: Locale): ClipboardData {
  const range = ranges.reduce(boundingRange)
  const shareRows = ranges.every(({ top, bottom }) => top === range.top && bottom === range.bottom)
  if (!shareRows && ranges.some(({ left, right }) => left !== range.left || right !== range.right)) {
    throw new WorkbookError(
      'invalid-argument',
      'Several ranges can be copied only if they are in the same rows or the same columns.',
    )
  }
  const used = sheet.cells.bounds(range) ?? cellRange(range.top, range.left)
  const isLarge = heightOf(range) * widthOf(range) > MAX_HTML_CELLS
  const linesAlong = (axis: Axis, isWhole: boolean): number[] => {
    const { start, end } = EDGES[axis]
    const last = (isLarge || isWhole ? used : range)[end]
    const chosen = Array.from({ length: last - range[start] + 1 }, (_, index) => range[start] + index).filter((line) =>
      ranges.some((each) => line >= each[start] && line <= each[end]),
    )
    const visible = chosen.filter((line) => !(axis === 'rows' ? sheet.row(line) : sheet.column(line)).hidden)
    // If every line is hidden, they were chosen on purpose.
    return visible.length > 0 ? visible : chosen
  }
  const rows = linesAlong('rows', isWholeColumns(range))
  const columns = linesAlong('columns', isWholeRows(range))
  const { formats, parts } = sheet.book
  const textAt = (row: number, col: number): string =>
    displayText(sheet.cells.valueAt(row, col), formats.get(sheet.xfAt(row, col)).formatString, parts.date1904, locale)
  const field = (text: string): string => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)
  return {
    text: rows.map((row) => `${columns.map((col) => field(textAt(row, col))).join('\t')}\r\n`).join(''),
    html: rows.length * columns.length > MAX_HTML_CELLS ? undefined : writeTable(sheet, rows, columns, textAt),
  }
}
