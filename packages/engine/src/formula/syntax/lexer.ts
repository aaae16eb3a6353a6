import type { CellAddress } from '../../model/range.ts'
import { type Address, matchAt, NAME_PART, readAddress } from './address.ts'
import { LOST_SHEET, type Qualifier, readQualifier, unquote } from './qualifier.ts'

interface Place {
  readonly start: number
  readonly end: number
}

export interface ReferenceLexeme extends Place {
  readonly type: 'reference'
  readonly qualifier: Qualifier | undefined
  /** Undefined for '#REF!'. */
  readonly address: Address | undefined
  readonly addressStart: number
}

export interface NameLexeme extends Place {
  readonly type: 'name'
  readonly qualifier: Qualifier | undefined
  readonly name: string
}

interface PlainLexeme extends Place {
  readonly type: 'space' | 'number' | 'text' | 'unclosedText' | 'error' | 'symbol' | 'unknown'
  readonly text: string
}

/** A word of a formula's text. */
export type Lexeme = ReferenceLexeme | NameLexeme | PlainLexeme

const NAME = new RegExp(String.raw`[a-z_\\\u00a1-\uffff]${NAME_PART}*`, 'iy')
const QUOTED_NAME = /'(?:[^']|'')+'/y
const LOST = /#REF!/iy
const PATTERNS: readonly (readonly [PlainLexeme['type'], RegExp])[] = [
  ['symbol', /<[=>]?|>=?|[-+*/^&=%:,;(){}]/y],
  ['space', /[ \t\r\n\u00a0]+/y],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['text', /"(?:[^"]|"")*"(?!")/y],
  ['unclosedText', /".*/sy],
  ['error', /#(?:NULL!|DIV\/0!|VALUE!|NAME\?|NUM!|N\/A)/iy],
]

/**
 * Splits a formula's text into words. It takes any text, so that it can follow a formula while that is typed.
 * With `r1c1Origin`, references are in R1C1 notation.
 */
export function lex(text: string, r1c1Origin?: CellAddress): Lexeme[] {
  const lexemes: Lexeme[] = []
  for (let at = 0; at < text.length; ) {
    const lexeme = readOperand(text, at, r1c1Origin) ?? readPlain(text, at)
    lexemes.push(lexeme)
    at = lexeme.end
  }
  return lexemes
}

function readPlain(text: string, start: number): PlainLexeme {
  for (const [type, pattern] of PATTERNS) {
    const match = matchAt(pattern, text, start)
    if (match) return { type, text: match[0], start, end: pattern.lastIndex }
  }
  return { type: 'unknown', text: text.charAt(start), start, end: start + 1 }
}

function readOperand(text: string, start: number, r1c1Origin: CellAddress | undefined): Lexeme | undefined {
  const after = (qualifier: Qualifier | undefined, at: number): Lexeme | undefined => {
    const found = readAddress(text, at, r1c1Origin)
    if (found || matchAt(LOST, text, at)) {
      const end = found?.end ?? LOST.lastIndex
      return { type: 'reference', qualifier, address: found?.address, start, addressStart: at, end }
    }
    const [name] = matchAt(NAME, text, at) ?? (qualifier && matchAt(QUOTED_NAME, text, at)) ?? []
    return name ? { type: 'name', qualifier, name: unquote(name), start, end: at + name.length } : undefined
  }
  const bare = after(undefined, start)
  if (bare?.type === 'reference' && !bare.address) return after({ sheet: LOST_SHEET }, bare.end) ?? bare
  if (bare?.type === 'reference' && text[bare.end] !== '!') {
    // In 'A1:Sheet2!B2' the colon is an operator: a sheet named like a cell would be in quotes.
    if (!bare.address?.last || !readQualifier(text, start)) return bare
  }
  const qualified = readQualifier(text, start)
  return (qualified && after(qualified.qualifier, qualified.end)) ?? bare
}
