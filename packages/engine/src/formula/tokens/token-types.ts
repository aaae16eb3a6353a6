import { type CellRange, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { CellValue } from '../../model/value.ts'
import type { FunctionDefinition, OperandClass } from '../functions/index.ts'

/** In the order of their token ids, from 0x03. The last three are intersection, union and range. */
export const BINARY_OPERATORS = ['+', '-', '*', '/', '^', '&', '<', '<=', '=', '>=', '>', '<>', ' ', ',', ':'] as const
/** In the order of their token ids, from 0x12. */
export const UNARY_OPERATORS = ['+', '-', '%'] as const
export const OPERAND_CLASSES: readonly OperandClass[] = ['reference', 'value', 'array']

export type BinaryOperator = (typeof BINARY_OPERATORS)[number]
export type UnaryOperator = (typeof UNARY_OPERATORS)[number]
export type Constant = Exclude<CellValue, null>

export const IF_ID = 1
export const SUM_ID = 4
export const CHOOSE_ID = 100
/** A call whose first argument names the function: an add-in's, a macro's or one newer than the format. */
export const CALL_BY_NAME = 255

/** One end of a reference. Where it counts from a cell, its relative parts are distances that wrap around the sheet. */
export interface Corner {
  readonly row: number
  readonly col: number
  readonly rowRelative: boolean
  readonly colRelative: boolean
}

export interface ReferenceToken {
  readonly kind: 'reference'
  readonly operand: OperandClass
  /** An index into the book's `sheetSpans`, or undefined for the formula's own sheet. */
  readonly span: number | undefined
  readonly first: Corner
  /** Undefined for a single cell. */
  readonly last: Corner | undefined
  /** PtgRefN or PtgAreaN, which count from the cell being calculated. Never together with `span`. */
  readonly offset: boolean
}

export interface NameToken {
  readonly kind: 'name'
  readonly operand: OperandClass
  readonly span: number | undefined
  /** Counts from 0: in the book's names, or in those of the other book that `span` leads to. */
  readonly index: number
}

export interface CallToken {
  readonly kind: 'call'
  readonly operand: OperandClass
  readonly id: number
  /** With CALL_BY_NAME this counts the function's name too. */
  readonly argumentCount: number
  /** PtgFuncVar, which stores the count. */
  readonly variable: boolean
  /** While a formula is compiled: the function, if Excel's own parameter classes apply to it. */
  readonly definition?: FunctionDefinition | undefined
}

/** Announces a subexpression that yields a reference. */
export interface MemoToken {
  readonly kind: 'memo'
  readonly operand: OperandClass
  readonly type: 'areas' | 'error' | 'noMemory' | 'function'
  /** How many of the following tokens make up the subexpression. */
  readonly length: number
  /** For 'areas': what the subexpression comes to. */
  readonly areas: readonly CellRange[]
}

/** A row or column label of Excel 97's natural-language formulas, or a pivot name ([MS-XLS] 2.5.198.46 to 55). */
export interface LabelToken {
  readonly kind: 'label'
  readonly type: number
  readonly cell: Corner
  readonly extra: Uint8Array
  /** False where the area that the label stands for follows as the next token. */
  readonly isOperand: boolean
}

/** One step of a formula, in postfix order. */
export type Token =
  | ReferenceToken
  | NameToken
  | CallToken
  | MemoToken
  | LabelToken
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'array'; readonly operand: OperandClass; readonly rows: readonly (readonly CellValue[])[] }
  /** An argument that was left out. */
  | { readonly kind: 'missing' }
  /** A reference to deleted cells. */
  | { readonly kind: 'lost'; readonly operand: OperandClass; readonly span: number | undefined; readonly area: boolean }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator }
  /** SUM with one argument. */
  | { readonly kind: 'sum' }
  | { readonly kind: 'parentheses' }
  /** `type` says where the white space stands and whether it is line breaks ([MS-XLS] 2.5.198.38). */
  | { readonly kind: 'space'; readonly type: number; readonly count: number; readonly volatile?: boolean }
  | { readonly kind: 'volatile' | 'assignment' }
  /** The jumps of IF and CHOOSE. Their distances follow from the other tokens, and are worked out on encoding. */
  | { readonly kind: 'if' | 'goto' }
  | { readonly kind: 'choose'; readonly choices: number }
  /** All that a member of a shared formula, an array formula or a table holds in the file: where that begins. */
  | { readonly kind: 'member'; readonly table: boolean; readonly row: number; readonly col: number }
  /** Stands last, for bytes that make no sense. */
  | { readonly kind: 'unreadable' }

/** How many operands a token takes to leave one, or undefined if it leaves the operands alone. */
export function operandCount(token: Token): number | undefined {
  switch (token.kind) {
    case 'binary':
      return 2
    case 'unary':
    case 'sum':
    case 'parentheses':
      return 1
    case 'call':
      return token.argumentCount
    case 'label':
      return token.isOperand ? 0 : undefined
    case 'reference':
    case 'constant':
    case 'array':
    case 'missing':
    case 'lost':
    case 'name':
    case 'member':
      return 0
    default:
      return undefined
  }
}

/** A corner moved so far where it is relative, wrapping around the sheet. */
export function offsetCorner(corner: Corner, rows: number, columns: number): Corner {
  const { rowRelative, colRelative } = corner
  const row = rowRelative ? (corner.row + rows) & LAST_ROW : corner.row
  const col = colRelative ? (corner.col + columns) & LAST_COLUMN : corner.col
  return { row, col, rowRelative, colRelative }
}

export function rangeBetween(first: Corner, last: Corner = first): CellRange {
  return {
    top: Math.min(first.row, last.row),
    left: Math.min(first.col, last.col),
    bottom: Math.max(first.row, last.row),
    right: Math.max(first.col, last.col),
  }
}

/**
 * The cells that a reference stands for when the cell at (row, col) is calculated. A formula is `floating` when it has
 * no cell of its own (shared formulas, names, rules): all its relative references count from the cell.
 */
export function referenceRange(token: ReferenceToken, row: number, col: number, floating: boolean): CellRange {
  if (!floating && !token.offset) return rangeBetween(token.first, token.last)
  return rangeBetween(offsetCorner(token.first, row, col), token.last && offsetCorner(token.last, row, col))
}
