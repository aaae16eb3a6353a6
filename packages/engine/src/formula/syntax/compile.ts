import type { FormulaCode } from '../../model/cell-formula.ts'
import type { FormulaKind, FormulaSite } from '../site.ts'
import { encodeTokens, type Token } from '../tokens/index.ts'
import { addMemos } from '../tokens/memos.ts'
import { assignClasses } from '../tokens/operand-classes.ts'
import type { Notation } from './address.ts'
import { formulaError } from './formula-error.ts'
import { LexemeCursor } from './lexeme-cursor.ts'
import { lex } from './lexer.ts'
import { checkLimits } from './limits.ts'
import { Linker } from './linker.ts'
import { Parser } from './parse.ts'
import { ruleTokens } from './rule-tokens.ts'

interface CompileOptions {
  readonly notation?: Notation
}

const MAX_CHARACTERS = 8192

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
  const isRule = kind === 'rule' || kind === 'list'
  const parsed = isRule ? ruleTokens(parser.tokens, kind, linker.draft.parts, parser.positions) : parser.tokens
  const steps = addMemos(parsed, kind === 'cell' || kind === 'array')
  const tokens: readonly Token[] = parser.volatile ? [{ kind: 'volatile' }, ...steps] : steps
  checkLimits(tokens, parser.positions)
  linker.draft.commit()
  return encodeTokens(assignClasses(tokens, kind))
}
