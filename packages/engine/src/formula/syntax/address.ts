import { type CellAddress, columnIndex, columnName, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { Corner } from '../tokens/token-types.ts'

export type Notation = 'A1' | 'R1C1'

/** A reference without its sheet. Whole rows and columns reach to the edges, and are absolute in that direction. */
export interface Address {
  readonly first: Corner
  /** Undefined for a single cell. */
  readonly last: Corner | undefined
}

/** A row or a column. */
interface Line {
  readonly index: number
  readonly relative: boolean
}

/** One side of the colon: a cell, a row or a column. */
interface Side {
  readonly row: Line | undefined
  readonly col: Line | undefined
  readonly end: number
}

/** What may follow the first character of a name. */
export const NAME_PART = String.raw`[\w.\\?\u00a1-\uffff]`

const A1_SIDE = new RegExp(String.raw`(?:(\$?)([a-z]{1,2}))?(?:(\$?)(\d+))?(?!${NAME_PART}|\$)`, 'iy')
const R1C1_SIDE = new RegExp(String.raw`(R(\d+|\[[+-]?\d+\])?)?(C(\d+|\[[+-]?\d+\])?)?(?!${NAME_PART}|\[)`, 'iy')
const FIRST_LINE: Line = { index: 0, relative: false }

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

function readA1Side(text: string, at: number): Side | undefined {
  const [whole, fixedColumn, letters, fixedRow, digits] = matchAt(A1_SIDE, text, at) ?? []
  if (!whole) return undefined
  return {
    row: digits ? { index: Number(digits) - 1, relative: !fixedRow } : undefined,
    col: letters ? { index: columnIndex(letters), relative: !fixedColumn } : undefined,
    end: at + whole.length,
  }
}

function r1c1Line(text: string | undefined, origin: number, last: number): Line {
  if (text && !text.startsWith('[')) return { index: Number(text) - 1, relative: false }
  const distance = Number(text?.slice(1, -1) ?? 0)
  return { index: Math.abs(distance) > last ? -1 : (origin + distance) & last, relative: true }
}

function readR1C1Side(text: string, at: number, origin: CellAddress): Side | undefined {
  const [whole, hasRow, row, hasColumn, col] = matchAt(R1C1_SIDE, text, at) ?? []
  if (!whole) return undefined
  return {
    row: hasRow ? r1c1Line(row, origin.row, LAST_ROW) : undefined,
    col: hasColumn ? r1c1Line(col, origin.col, LAST_COLUMN) : undefined,
    end: at + whole.length,
  }
}

function readSide(text: string, at: number, r1c1Origin: CellAddress | undefined): Side | undefined {
  const side = r1c1Origin ? readR1C1Side(text, at, r1c1Origin) : readA1Side(text, at)
  const fits = (line: Line | undefined, last: number): boolean => !line || (line.index >= 0 && line.index <= last)
  return side && fits(side.row, LAST_ROW) && fits(side.col, LAST_COLUMN) ? side : undefined
}

function cornerOf(row: Line, col: Line): Corner {
  return { row: row.index, col: col.index, rowRelative: row.relative, colRelative: col.relative }
}

function inOrder(a: Line | undefined, b: Line | undefined, last: number): [Line, Line] {
  if (!a || !b) return [FIRST_LINE, { index: last, relative: false }]
  return a.index <= b.index ? [a, b] : [b, a]
}

/** Reads the address at `at`. With `r1c1Origin` it is in R1C1 notation, and its relative parts count from there. */
export function readAddress(
  text: string,
  at: number,
  r1c1Origin?: CellAddress,
): { address: Address; end: number } | undefined {
  const from = readSide(text, at, r1c1Origin)
  if (!from) return undefined
  const other = text[from.end] === ':' ? readSide(text, from.end + 1, r1c1Origin) : undefined
  const matches = other && !other.row === !from.row && !other.col === !from.col && text[other.end] !== '!'
  if (!matches && from.row && from.col)
    return { address: { first: cornerOf(from.row, from.col), last: undefined }, end: from.end }
  if (!matches && !r1c1Origin) return undefined
  const to = matches ? other : from
  const [top, bottom] = inOrder(from.row, to.row, LAST_ROW)
  const [left, right] = inOrder(from.col, to.col, LAST_COLUMN)
  return { address: { first: cornerOf(top, left), last: cornerOf(bottom, right) }, end: to.end }
}

const rowText = ({ row, rowRelative }: Corner): string => `${rowRelative ? '' : '$'}${row + 1}`
const columnText = ({ col, colRelative }: Corner): string => `${colRelative ? '' : '$'}${columnName(col)}`

export const spansAllRows = ({ first, last }: Address): boolean => first.row === 0 && last?.row === LAST_ROW
export const spansAllColumns = ({ first, last }: Address): boolean => first.col === 0 && last?.col === LAST_COLUMN

/** An address in A1 notation. */
export function addressText(address: Address): string {
  const { first, last } = address
  if (!last) return columnText(first) + rowText(first)
  if (spansAllColumns(address) && !(spansAllRows(address) && first.colRelative && !first.rowRelative))
    return `${rowText(first)}:${rowText(last)}`
  if (spansAllRows(address)) return `${columnText(first)}:${columnText(last)}`
  return `${columnText(first)}${rowText(first)}:${columnText(last)}${rowText(last)}`
}

/** Whether a word would be taken for a cell, a row or a column in either notation. */
export function looksLikeAddress(word: string): boolean {
  return readAddress(word, 0)?.end === word.length || /^(R\d*(C\d*)?|C\d*)$/i.test(word)
}
