import { formulaError } from './formula-error.ts'
import type { Lexeme } from './lexer.ts'

/** Steps through the words of a formula, keeping the white space before each. */
export class LexemeCursor {
  /** Undefined at the end. */
  current: Lexeme | undefined
  space = ''
  private readonly text: string
  private readonly lexemes: readonly Lexeme[]
  private next = 0

  constructor(text: string, lexemes: readonly Lexeme[]) {
    this.text = text
    this.lexemes = lexemes
    this.advance()
  }

  get position(): number {
    return this.current?.start ?? this.text.length
  }

  /** The operator or punctuation at the cursor. */
  get symbol(): string | undefined {
    return this.current?.type === 'symbol' ? this.current.text : undefined
  }

  /** Moves on, and gives the white space before the word that it leaves. */
  advance(): string {
    const { space } = this
    const lexeme = this.lexemes[this.next++]
    this.space = lexeme?.type === 'space' ? lexeme.text : ''
    this.current = this.space ? this.lexemes[this.next++] : lexeme
    return space
  }

  accept(symbol: string): boolean {
    const found = this.symbol === symbol
    if (found) this.advance()
    return found
  }

  /** The error for finding something else where `expected` should stand. */
  unexpected(expected: string): Error {
    const { current, position } = this
    if (!current) return formulaError(`The formula ends where ${expected} should follow.`, position)
    if (current.type === 'unclosedText') return formulaError('This text has no closing quotation mark.', position)
    if (this.symbol === ';')
      return formulaError('Separate arguments with commas, and write decimals with a point.', position)
    const word = this.text.slice(current.start, Math.min(current.end, current.start + 30))
    return formulaError(`Expected ${expected}, but found "${word}".`, position)
  }
}
