import { fullNumberText } from '../../model/display/general.ts'
import { numberFormat } from '../../model/display/number-format.ts'
import { parseInput } from '../../model/input/index.ts'
import { US_LOCALE } from '../../model/locale.ts'
import { type CellError, type CellValue, ERRORS, isError } from '../../model/value.ts'
import { fail } from './operand.ts'

const SMALLEST_NUMBER = 2 ** -1022

/** The number, date or time that text spells. Formulas read text the American way, wherever they run. */
export function numberInText(text: string, date1904: boolean): number | undefined {
  const { value, formatString } = parseInput(text, US_LOCALE, date1904)
  // A number may have spaces before it, but a date may not.
  const isPaddedDate = text.startsWith(' ') && numberFormat(formatString ?? '').hasCalendar
  return typeof value === 'number' && !isPaddedDate ? value : undefined
}

export function toNumber(value: CellValue, date1904: boolean): number | CellError {
  if (typeof value === 'string') return numberInText(value, date1904) ?? ERRORS.value
  return isError(value) ? value : Number(value)
}

export function toText(value: CellValue): string | CellError {
  if (typeof value === 'number') return fullNumberText(value)
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE'
  return value ?? ''
}

export function toBoolean(value: CellValue): boolean | CellError {
  if (typeof value !== 'string') return isError(value) ? value : Boolean(value)
  const word = value.toUpperCase()
  return word === 'TRUE' || word === 'FALSE' ? word === 'TRUE' : ERRORS.value
}

/** Ends the function under way if `value` is an error. */
export function orFail<T>(value: T | CellError): T {
  return isError(value) ? fail(value) : value
}

/** Excel has no infinity, no NaN, no negative zero and no subnormal numbers. */
export function excelNumber(number: number): number | CellError {
  if (!Number.isFinite(number)) return ERRORS.num
  return Math.abs(number) < SMALLEST_NUMBER ? 0 : number
}
