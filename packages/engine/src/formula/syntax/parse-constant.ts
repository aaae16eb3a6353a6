import { COLUMN_COUNT } from '../../model/range.ts'
import { ERRORS, errorFromCode, SMALLEST_NUMBER } from '../../model/value.ts'
import type { Constant } from '../tokens/token-types.ts'
import { formulaError } from './formula-error.ts'
import type { LexemeCursor } from './lexeme-cursor.ts'
import type { Lexeme } from './lexer.ts'

const MAX_TEXT_CONSTANT = 255

/** The value that a word stands for, if it is a constant. */
export function constantOf(lexeme: Lexeme): Constant | undefined {
  switch (lexeme.type) {
    case 'number': {
      const number = Number(lexeme.text)
      if (!Number.isFinite(number)) throw formulaError('This number is too large.', lexeme.start)
      return number < SMALLEST_NUMBER ? 0 : number
    }
    case 'text': {
      const text = lexeme.text.slice(1, -1).replaceAll('""', '"')
      if (text.length <= MAX_TEXT_CONSTANT) return text
      const message = `Text in a formula can have at most ${MAX_TEXT_CONSTANT} characters. Join shorter pieces with &.`
      throw formulaError(message, lexeme.start)
    }
    case 'error':
      return errorFromCode(lexeme.text.toUpperCase())
    case 'name':
      return !lexeme.qualifier && /^(TRUE|FALSE)$/i.test(lexeme.name) ? lexeme.name.length === 4 : undefined
    default:
      return undefined
  }
}

function parseElement(cursor: LexemeCursor): Constant {
  const sign = cursor.accept('-') ? -1 : cursor.accept('+') ? 1 : undefined
  const { current } = cursor
  const isLost = current?.type === 'reference' && !current.address && !current.qualifier
  const value = isLost ? ERRORS.ref : current && constantOf(current)
  if (value === undefined || (sign && typeof value !== 'number'))
    throw cursor.unexpected(sign ? 'a number' : 'a constant')
  cursor.advance()
  return sign && value ? sign * Number(value) : value
}

/** Reads an array constant from after its '{'. */
export function parseArray(cursor: LexemeCursor): Constant[][] {
  const rows: Constant[][] = []
  do {
    const { position } = cursor
    const row = [parseElement(cursor)]
    while (cursor.accept(',')) row.push(parseElement(cursor))
    if (row.length > COLUMN_COUNT) throw formulaError(`An array can have at most ${COLUMN_COUNT} columns.`, position)
    if (row.length !== (rows[0] ?? row).length)
      throw formulaError('All rows of an array must be equally long.', position)
    rows.push(row)
  } while (cursor.accept(';'))
  if (!cursor.accept('}')) throw cursor.unexpected('"}"')
  return rows
}
