import { WorkbookError } from './workbook-error.ts'

/** The number of rows in a sheet. */
export const ROW_COUNT = 65_536
/** The number of columns in a sheet. */
export const COLUMN_COUNT = 256
export const LAST_ROW = ROW_COUNT - 1
export const LAST_COLUMN = COLUMN_COUNT - 1

/** A cell's place, counted from 0. */
export interface CellAddress {
  readonly row: number
  readonly col: number
}

/** A rectangle of cells, counted from 0. All four edges belong to it. */
export interface CellRange {
  readonly top: number
  readonly left: number
  readonly bottom: number
  readonly right: number
}

/** A range, or its A1 text: 'B2', 'A1:J9', 'C:E' or '3:5'. */
export type RangeLike = CellRange | string

/** A1:IV65536. */
export const WHOLE_SHEET: CellRange = { top: 0, left: 0, bottom: LAST_ROW, right: LAST_COLUMN }

/** The range of one cell. */
export const cellRange = (row: number, col: number): CellRange => ({ top: row, left: col, bottom: row, right: col })
/** Whole rows, both ends included. */
export const rowsRange = (top: number, bottom: number): CellRange => ({ ...WHOLE_SHEET, top, bottom })
/** Whole columns, both ends included. */
export const columnsRange = (left: number, right: number): CellRange => ({ ...WHOLE_SHEET, left, right })

export const heightOf = (range: CellRange): number => range.bottom - range.top + 1
export const widthOf = (range: CellRange): number => range.right - range.left + 1
/** Whether a range is one cell. */
export const isSingleCell = (range: CellRange): boolean => range.top === range.bottom && range.left === range.right
/** Whether a range runs from the first column to the last. */
export const isWholeRows = (range: CellRange): boolean => range.left === 0 && range.right >= LAST_COLUMN
/** Whether a range runs from the first row to the last. */
export const isWholeColumns = (range: CellRange): boolean => range.top === 0 && range.bottom >= LAST_ROW

/** One number for a cell's place. Keys sort row by row. */
export const cellKey = (row: number, col: number): number => (row << 8) | col
export const rowOfKey = (key: number): number => key >>> 8
export const columnOfKey = (key: number): number => key & 0xff

/** Whether a cell lies in a range. */
export function containsCell(range: CellRange, row: number, col: number): boolean {
  return row >= range.top && row <= range.bottom && col >= range.left && col <= range.right
}

/** Whether all of `inner` lies in `outer`. */
export function containsRange(outer: CellRange, inner: CellRange): boolean {
  return containsCell(outer, inner.top, inner.left) && containsCell(outer, inner.bottom, inner.right)
}

/** Whether two ranges share a cell. */
export function overlaps(a: CellRange, b: CellRange): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right
}

/** Whether two ranges have the same edges. */
export function sameRange(a: CellRange, b: CellRange): boolean {
  return a.top === b.top && a.left === b.left && a.bottom === b.bottom && a.right === b.right
}

/** The cells that both ranges hold, if any. */
export function intersection(a: CellRange, b: CellRange): CellRange | undefined {
  if (!overlaps(a, b)) return undefined
  return {
    top: Math.max(a.top, b.top),
    left: Math.max(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
  }
}

/** The smallest range that holds both. */
export function boundingRange(a: CellRange, b: CellRange): CellRange {
  return {
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  }
}

export function offsetRange(range: CellRange, rows: number, columns: number): CellRange {
  return {
    top: range.top + rows,
    left: range.left + columns,
    bottom: range.bottom + rows,
    right: range.right + columns,
  }
}

/** What is left of `range` without `hole`: up to four pieces. */
export function subtractRange(range: CellRange, hole: CellRange): CellRange[] {
  const cut = intersection(range, hole)
  if (!cut) return [range]
  return [
    { ...range, bottom: cut.top - 1 },
    { ...cut, left: range.left, right: cut.left - 1 },
    { ...cut, left: cut.right + 1, right: range.right },
    { ...range, top: cut.bottom + 1 },
  ].filter((piece) => piece.top <= piece.bottom && piece.left <= piece.right)
}

/** A column's letters: 0 is 'A' and 255 is 'IV'. */
export function columnName(col: number): string {
  return (col >= 26 ? columnName(Math.floor(col / 26) - 1) : '') + String.fromCharCode(65 + (col % 26))
}

export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1
}

/** A cell's A1 text: (1, 2) is 'C2'. */
export const cellName = (row: number, col: number): string => `${columnName(col)}${row + 1}`

/** A range's shortest A1 text. */
export function rangeName(range: CellRange): string {
  if (isWholeRows(range)) return `${range.top + 1}:${range.bottom + 1}`
  if (isWholeColumns(range)) return `${columnName(range.left)}:${columnName(range.right)}`
  const first = cellName(range.top, range.left)
  return isSingleCell(range) ? first : `${first}:${cellName(range.bottom, range.right)}`
}

function parseCorner(text: string): CellRange | undefined {
  const [, letters, digits] = /^(?:\$?([a-z]{1,2}))?(?:\$?(\d{1,5}))?$/i.exec(text) ?? []
  if (letters && digits) return cellRange(Number(digits) - 1, columnIndex(letters))
  if (letters) return columnsRange(columnIndex(letters), columnIndex(letters))
  return digits ? rowsRange(Number(digits) - 1, Number(digits) - 1) : undefined
}

/** Reads 'B2', '$A$1:J9', 'C:E' or '3:5'. Gives undefined for other text and for places off the sheet. */
export function parseRange(text: string): CellRange | undefined {
  const corners = text.trim().split(':').map(parseCorner)
  const [first, last] = [corners[0], corners.at(-1)]
  if (corners.length > 2 || !first || !last || (corners.length === 1 && !isSingleCell(first))) return undefined
  if (heightOf(first) !== heightOf(last) || widthOf(first) !== widthOf(last)) return undefined
  const range = boundingRange(first, last)
  return containsRange(WHOLE_SHEET, range) ? range : undefined
}

export function checkCell(row: number, col: number): void {
  if ((row & LAST_ROW) === row && (col & LAST_COLUMN) === col) return
  if (typeof row === 'string' && parseRange(row))
    throw new WorkbookError(
      'out-of-range',
      `This call takes a row and a column, counted from 0. For "${row}", use sheet.range("${row}").`,
    )
  throw new WorkbookError(
    'out-of-range',
    `There is no cell at row ${row}, column ${col}: rows run from 0 to ${LAST_ROW} and columns from 0 to ${LAST_COLUMN}.`,
  )
}

/** Checks a caller's range. */
export function toRange(range: RangeLike): CellRange {
  if (typeof range === 'string') {
    const parsed = parseRange(range)
    if (parsed) return parsed
    throw new WorkbookError('out-of-range', `"${range}" is not a range within A1:IV65536.`)
  }
  checkCell(range?.top, range?.left)
  checkCell(range.bottom, range.right)
  return boundingRange(cellRange(range.top, range.left), cellRange(range.bottom, range.right))
}

/** Checks a caller's run of whole rows or columns. */
export function rowsOrColumnsRange(axis: 'rows' | 'columns', at: number, count: number): CellRange {
  const limit = axis === 'rows' ? ROW_COUNT : COLUMN_COUNT
  if (Number.isInteger(at) && Number.isInteger(count) && at >= 0 && count >= 1 && at + count <= limit) {
    return (axis === 'rows' ? rowsRange : columnsRange)(at, at + count - 1)
  }
  throw new WorkbookError(
    'out-of-range',
    `A sheet has ${axis} 0 to ${limit - 1}, so there is no run of ${count} from ${at}.`,
  )
}
