import type { FormulaCode } from '../model/cell-formula.ts'
import type { Notation } from './address.ts'
import { formulaError } from './formula-error.ts'
import { LexemeCursor } from './lexeme-cursor.ts'
import { lex } from './lexer.ts'
import { Linker } from './linker.ts'
import { addMemos } from './memos.ts'
import { assignClasses } from './operand-classes.ts'
import { Parser } from './parse.ts'
import type { FormulaKind, FormulaSite } from './site.ts'
import { encodeTokens, type Token } from './tokens.ts'

export interface CompileOptions {
  readonly notation?: Notation
}

const MAX_CHARACTERS = 8192
/** [MS-XLS] 2.5.198.3 */
const MAX_TOKEN_BYTES = 1800
/** What fits in one record beside a cell's other fields. */
const MAX_BYTES = 8200

/**
 * Compiles a formula's text, with or without its '='. It adds the sheets, workbooks and names that the formula needs to
 * the book, unless it throws an 'invalid-formula' error.
 */
export function compileFormula(
  text: string,
  site: FormulaSite,
  kind: FormulaKind,
  { notation }: CompileOptions = {},
): FormulaCode {
  if (text.length > MAX_CHARACTERS)
    throw formulaError(`A formula can have at most ${MAX_CHARACTERS.toLocaleString('en')} characters.`, MAX_CHARACTERS)
  const cursor = new LexemeCursor(text, lex(text, notation === 'R1C1' ? site : undefined))
  cursor.accept('=')
  const linker = new Linker(site, kind)
  const parser = new Parser(cursor, linker)
  parser.parse()
  const tokens = assignClasses(addMemos(parser.tokens, kind === 'cell' || kind === 'array'), kind)
  const code = encodeTokens(parser.volatile ? [{ kind: 'volatile' }, ...tokens] : tokens)
  if (!fits(code))
    throw formulaError('From here on the formula is too long for an .xls file.', overflowPosition(parser))
  linker.draft.commit()
  return code
}

const fits = ({ tokens, extra }: FormulaCode): boolean =>
  tokens.length <= MAX_TOKEN_BYTES && tokens.length + extra.length <= MAX_BYTES

function overflowPosition({ tokens, positions }: Parser): number {
  const overflows = (_: Token, index: number): boolean => !fits(encodeTokens(tokens.slice(0, index + 1)))
  return positions.at(tokens.findIndex(overflows)) ?? 0
}
