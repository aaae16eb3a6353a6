/** The seven errors that a cell can hold. */
export type ErrorCode = '#NULL!' | '#DIV/0!' | '#VALUE!' | '#REF!' | '#NAME?' | '#NUM!' | '#N/A'

/** An error value, such as `{ code: '#DIV/0!' }`. */
export interface CellError {
  readonly code: ErrorCode
}

/** What a cell holds; `null` when it is empty. Dates and times are numbers. */
export type CellValue = number | string | boolean | CellError | null

export const MAX_TEXT_LENGTH = 32_767

/** In a string, an error reads as its code. */
const error = (code: ErrorCode): CellError =>
  Object.freeze(Object.defineProperty({ code }, 'toString', { value: () => code }))

/** Inside the engine each error is one object, so errors compare with `===`. */
export const ERRORS = {
  null: error('#NULL!'),
  div0: error('#DIV/0!'),
  value: error('#VALUE!'),
  ref: error('#REF!'),
  name: error('#NAME?'),
  num: error('#NUM!'),
  na: error('#N/A'),
} as const

// In ERROR.TYPE's order. The file format numbers them 0, 7, 15, … ([MS-XLS] 2.5.198.2).
const ALL_ERRORS: readonly CellError[] = Object.values(ERRORS)
const ERROR_NUMBERS: readonly number[] = [0x00, 0x07, 0x0f, 0x17, 0x1d, 0x24, 0x2a]

export function isError(value: unknown): value is CellError {
  return typeof value === 'object' && value !== null && 'code' in value
}

export function errorFromCode(code: string): CellError | undefined {
  return ALL_ERRORS.find((known) => known.code === code)
}

export function errorFromNumber(number: number): CellError {
  return ALL_ERRORS[ERROR_NUMBERS.indexOf(number)] ?? ERRORS.na
}

export function errorNumber({ code }: CellError): number {
  return ERROR_NUMBERS[ALL_ERRORS.findIndex((known) => known.code === code)] ?? 0x2a
}

/** Excel has no denormal numbers: it takes anything nearer to zero for zero. */
export const SMALLEST_NUMBER = 2 ** -1022
