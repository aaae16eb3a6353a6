import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { findName } from '../../model/links.ts'
import {
  type CellAddress,
  type CellRange,
  containsRange,
  LAST_COLUMN,
  LAST_ROW,
  WHOLE_SHEET,
} from '../../model/range.ts'
import { type Relocation, relocate, type SheetArea } from '../../model/relocation.ts'
import { namesOwnBook, ownSheets, spanFor } from '../links.ts'
import type { FormulaSite } from '../site.ts'
import { type Address, spansAllColumns, spansAllRows } from '../syntax/address.ts'
import {
  type Corner,
  decodeTokens,
  offsetCorner,
  type ReferenceToken,
  rangeBetween,
  referenceRange,
  type Token,
} from './index.ts'
import { mapReferences, mapTokens } from './map-tokens.ts'

interface RelocateOptions {
  /** The sheet that the formula itself moves to. */
  readonly newHome?: number | undefined
  /** For a rule's formula: the cell from which its relative references count, before the change and after it. */
  readonly origin?: CellAddress | undefined
  readonly newOrigin?: CellAddress | undefined
  /** For a name's formula, which is seen from any cell: only what is absolute follows. */
  readonly floating?: boolean | undefined
}

function lose({ operand, span, last }: ReferenceToken): Token {
  return { kind: 'lost', operand, span, area: last !== undefined }
}

function withAddress(
  token: ReferenceToken,
  first: Corner,
  last: Corner | undefined,
  span = token.span,
): ReferenceToken {
  return { kind: 'reference', operand: token.operand, span, first, last, offset: token.offset }
}

function offsetReference(token: ReferenceToken, rows: number, columns: number): ReferenceToken {
  const { first, last } = token
  return withAddress(token, offsetCorner(first, rows, columns), last && offsetCorner(last, rows, columns))
}

/** Swaps the ends that have passed each other, as the relative one of A$5:A1 does when it is copied down. */
function inOrder(token: ReferenceToken): ReferenceToken {
  const { first, last } = token
  if (!last || (first.row <= last.row && first.col <= last.col)) return token
  const [top, bottom] = first.row <= last.row ? [first, last] : [last, first]
  const [left, right] = first.col <= last.col ? [first, last] : [last, first]
  const corner = ({ row, rowRelative }: Corner, { col, colRelative }: Corner): Corner => ({
    row,
    col,
    rowRelative,
    colRelative,
  })
  return withAddress(token, corner(top, left), corner(bottom, right))
}

/** The formula that a shared formula amounts to in the cell at (row, col). */
export function unshareFormula(code: FormulaCode, row: number, col: number): FormulaCode {
  return mapReferences(code, (token) => inOrder({ ...offsetReference(token, row, col), offset: false }))
}

function copyReference(token: ReferenceToken, rows: number, columns: number): Token {
  if (token.offset) return token
  const down = spansAllRows(token) ? 0 : rows
  const across = spansAllColumns(token) ? 0 : columns
  const leaves = ({ row, col, rowRelative, colRelative }: Corner): boolean =>
    (rowRelative && (row + down) >>> 0 > LAST_ROW) || (colRelative && (col + across) >>> 0 > LAST_COLUMN)
  if (leaves(token.first) || (token.last && leaves(token.last))) return lose(token)
  return inOrder(offsetReference(token, down, across))
}

/** A cell's formula as it is after being copied so far. A reference that would leave the sheet becomes #REF!. */
export function copyFormula(code: FormulaCode, rows: number, columns: number): FormulaCode {
  return mapReferences(code, (token) => copyReference(token, rows, columns))
}

/** `copyFormula` for a cell that a sort moves: references that name a sheet stay as they are. */
export function sortFormula(code: FormulaCode, rows: number, columns: number): FormulaCode {
  return mapReferences(code, (token) => (token.span === undefined ? copyReference(token, rows, columns) : token))
}

/** `copyFormula` for a transposed paste: what was so many rows away is now so many columns away. */
export function transposeFormula(code: FormulaCode, from: CellAddress, to: CellAddress): FormulaCode {
  const turn = (corner: Corner): Corner => ({
    ...corner,
    row: to.row + corner.col - from.col,
    col: to.col + corner.row - from.row,
  })
  return mapReferences(code, (token) => {
    const { first, last = first } = token
    if (![first, last].every((corner) => corner.rowRelative && corner.colRelative)) return token
    const turned = withAddress(token, turn(first), token.last && turn(last))
    return containsRange(WHOLE_SHEET, rangeBetween(turned.first, turned.last)) ? turned : lose(token)
  })
}

/** The one sheet that a reference is on. Like Excel, we leave references to several sheets where they are. */
function sheetOf({ span }: ReferenceToken, book: BookModel, home: number | undefined): number | undefined {
  if (span === undefined) return home
  const sheets = ownSheets(book, span)
  return sheets?.first === sheets?.last ? sheets?.first : undefined
}

/** All that a name's reference may come to: its relative ends can be anywhere. */
function reachOf({ first, last = first }: Address): CellRange {
  // Short of the last line, or a range from an absolute first line would count as a whole column and stay put.
  const end = (firstRelative: boolean, lastLine: number): number => (firstRelative ? lastLine : lastLine - 1)
  return rangeBetween(
    { ...first, row: first.rowRelative ? 0 : first.row, col: first.colRelative ? 0 : first.col },
    {
      ...last,
      row: last.rowRelative ? end(first.rowRelative, LAST_ROW) : last.row,
      col: last.colRelative ? end(first.colRelative, LAST_COLUMN) : last.col,
    },
  )
}

function placeCorner(corner: Corner, row: number, col: number, onlyAbsolute: boolean): Corner {
  const { rowRelative, colRelative } = corner
  return {
    row: onlyAbsolute && rowRelative ? corner.row : row,
    col: onlyAbsolute && colRelative ? corner.col : col,
    rowRelative,
    colRelative,
  }
}

const sameCorner = (a: Corner | undefined, b: Corner | undefined): boolean =>
  a?.row === b?.row && a?.col === b?.col && a?.rowRelative === b?.rowRelative && a?.colRelative === b?.colRelative

/**
 * A formula after cells were inserted, deleted or moved; the very same code if it is not affected. `home` is the
 * index of its sheet, if it has one. A reference that comes to point at another sheet adds a span to the book.
 */
export function relocateFormula(
  code: FormulaCode,
  book: BookModel,
  home: number | undefined,
  change: Relocation,
  { newHome = home, origin, newOrigin = origin, floating = false }: RelocateOptions = {},
): FormulaCode {
  const adjust = (token: ReferenceToken): Token => {
    const sheet = sheetOf(token, book, home)
    if (sheet === undefined) return token
    const area = { sheet, range: floating ? reachOf(token) : rangeBetween(token.first, token.last) }
    const moved = relocate(area, change)
    if (!moved) return lose(token)
    const keepsSpan = moved.sheet === (token.span === undefined ? newHome : sheet)
    // A rule cannot refer to another sheet.
    if (keepsSpan ? moved === area : token.span === undefined && (origin || token.offset)) return token
    const { top, left, bottom, right } = moved.range
    const { first, last } = floating ? token : inOrder(token)
    return withAddress(
      token,
      placeCorner(first, top, left, floating),
      last && placeCorner(last, bottom, right, floating),
      keepsSpan ? token.span : spanFor(book, moved.sheet),
    )
  }
  return mapReferences(code, (token) => {
    const adjusted = adjust(origin ? offsetReference(token, origin.row, origin.col) : token)
    if (adjusted === token || adjusted.kind !== 'reference') return adjusted
    const result = newOrigin ? offsetReference(adjusted, -newOrigin.row, -newOrigin.col) : adjusted
    const same =
      result.span === token.span && sameCorner(result.first, token.first) && sameCorner(result.last, token.last)
    return same ? token : result
  })
}

/** A formula for the duplicate of a sheet: what pointed at the original, or at a name that was copied, points at the copy. */
export function retargetFormula(code: FormulaCode, book: BookModel, from: number, to: number): FormulaCode {
  const { names } = book.parts
  const retargetSpan = (span: number | undefined): number | undefined => {
    const sheets = span === undefined ? undefined : ownSheets(book, span)
    return sheets?.first === from && sheets.last === from ? spanFor(book, to) : span
  }
  return mapTokens(code, (token) => {
    if (token.kind !== 'reference' && token.kind !== 'lost' && token.kind !== 'name') return token
    if (token.kind !== 'name') {
      const span = retargetSpan(token.span)
      return span === token.span ? token : { ...token, span }
    }
    const name = namesOwnBook(book, token) ? names[token.index] : undefined
    const index = name && (name.sheet ?? from) === from ? findName(names, name.name, to) : -1
    return index < 0 ? token : { ...token, index }
  })
}

/** The areas of this workbook that a formula names directly, in the order in which it names them. */
export function referencedAreas(code: FormulaCode, site: FormulaSite, floating = false): SheetArea[] {
  const home = site.sheet && { first: site.sheet.index, last: site.sheet.index }
  return decodeTokens(code).flatMap((token) => {
    if (token.kind !== 'reference') return []
    const sheets = token.span === undefined ? home : ownSheets(site.book, token.span)
    if (!sheets) return []
    const range = referenceRange(token, site.row, site.col, floating)
    const length = Math.min(sheets.last + 1, site.book.sheets.length) - sheets.first
    return Array.from({ length }, (_, index) => ({ sheet: sheets.first + index, range }))
  })
}
