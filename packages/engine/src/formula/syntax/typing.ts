import type { CellRange } from '../../model/range.ts'
import { type Corner, rangeBetween } from '../tokens/token-types.ts'
import { type Address, addressText, spansAllColumns, spansAllRows } from './address.ts'
import { type Lexeme, lex } from './lexer.ts'
import { qualifierText } from './qualifier.ts'

/** A piece of a formula's text. */
export interface FormulaWord {
  /** A 'name' may also be a function, or TRUE or FALSE. A 'symbol' is an operator or punctuation. */
  readonly type: 'reference' | 'name' | 'number' | 'text' | 'unclosedText' | 'error' | 'symbol' | 'space' | 'unknown'
  readonly text: string
  readonly start: number
  readonly end: number
  /** The sheet that a reference or a name is qualified with. */
  readonly sheet?: string | undefined
  /** The cells of a reference to one sheet of the formula's own workbook. */
  readonly range?: CellRange | undefined
}

function toWord(lexeme: Lexeme, formula: string): FormulaWord {
  const { type, start, end } = lexeme
  const word = { type, start, end, text: formula.slice(start, end) }
  if (lexeme.type !== 'reference' && lexeme.type !== 'name') return word
  const { book, sheet, lastSheet } = lexeme.qualifier ?? {}
  const address = lexeme.type === 'reference' && !book && !lastSheet ? lexeme.address : undefined
  return { ...word, sheet, range: address && rangeBetween(address.first, address.last) }
}

/** Splits a formula into words, for an editor to colour or complete. It takes unfinished text and needs no workbook. */
export function scanFormula(formula: string): FormulaWord[] {
  return lex(formula).map((lexeme) => toWord(lexeme, formula))
}

/** What goes before an address to refer to a sheet: 'Sales!', or "'Q1 sales'!". */
export const sheetPrefix = (sheet: string): string => qualifierText({ sheet })

function cycled(address: Address): Address {
  const { rowRelative, colRelative } = address.first
  const flags = spansAllColumns(address)
    ? { rowRelative: !rowRelative, colRelative: false }
    : spansAllRows(address)
      ? { rowRelative: false, colRelative: !colRelative }
      : { rowRelative: rowRelative !== colRelative, colRelative: !colRelative }
  const turn = (corner: Corner): Corner => ({ ...corner, ...flags })
  return { first: turn(address.first), last: address.last && turn(address.last) }
}

/** Turns the references in a text as F4 does in Excel: from A1 to $A$1, A$1, $A1 and back. */
export function cycleReferences(text: string): string {
  const pieces = lex(text).map((lexeme) =>
    lexeme.type === 'reference' && lexeme.address
      ? text.slice(lexeme.start, lexeme.addressStart) + addressText(cycled(lexeme.address))
      : text.slice(lexeme.start, lexeme.end),
  )
  return pieces.join('')
}
