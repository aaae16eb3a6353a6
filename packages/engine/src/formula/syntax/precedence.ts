import type { BinaryOperator, Token } from '../tokens/token-types.ts'

/** How tightly each operator binds. All of them group from the left. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '<': 1,
  '<=': 1,
  '=': 1,
  '>=': 1,
  '>': 1,
  '<>': 1,
  '&': 2,
  '+': 3,
  '-': 3,
  '*': 4,
  '/': 4,
  '^': 5,
  ',': 7,
  ' ': 8,
  ':': 9,
}

/** Signs and '%' bind more tightly than '^', so -2^2 is 4. */
export const UNARY_PRECEDENCE = 6

export type ReferenceOperator = ' ' | ',' | ':'

export const isReferenceOperator = (operator: BinaryOperator): operator is ReferenceOperator =>
  operator === ':' || operator === ',' || operator === ' '

export const joinsReferences = (token: Token): boolean => token.kind === 'binary' && isReferenceOperator(token.operator)

/** Where a 'space' token's white space stands. Adding 1 makes it line breaks. */
export const SpaceBefore = { token: 0, opening: 2, closing: 4, expression: 6 } as const
