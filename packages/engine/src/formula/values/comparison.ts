import type { CellError, CellValue } from '../../model/value.ts'
import { toShownDigits } from './rounding.ts'

export type PlainValue = Exclude<CellValue, CellError>

const collator = new Intl.Collator('en', { sensitivity: 'accent' })
const IGNORED_IN_ORDER = /['-]/g

export function compareNumbers(a: number, b: number): number {
  if (a === b) return 0
  const isClose = Math.abs(a - b) < Math.abs(a) * 1e-14
  return isClose && toShownDigits(a) === toShownDigits(b) ? 0 : a < b ? -1 : 1
}

/** Two texts are equal in a formula when this makes them the same. */
export const foldCase = (text: string): string => text.toLowerCase()

/** Dictionary order without regard to case. Hyphens and apostrophes only break ties. */
function compareTexts(a: string, b: string): number {
  const [first, second] = [foldCase(a), foldCase(b)]
  if (first === second) return 0
  return (
    collator.compare(first.replace(IGNORED_IN_ORDER, ''), second.replace(IGNORED_IN_ORDER, '')) ||
    first.length - second.length ||
    (first < second ? -1 : 1)
  )
}

const rankOf = (value: PlainValue): number => (typeof value === 'number' ? 0 : typeof value === 'string' ? 1 : 2)

const emptyLike = (value: PlainValue): NonNullable<PlainValue> =>
  typeof value === 'string' ? '' : typeof value === 'boolean' ? false : 0

/** Numbers come before text, and text before FALSE and TRUE. An empty cell is the other side's 0, "" or FALSE. */
export function compareValues(left: PlainValue, right: PlainValue): number {
  const a = left ?? emptyLike(right)
  const b = right ?? emptyLike(left)
  if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b)
  if (typeof a === 'string' && typeof b === 'string') return compareTexts(a, b)
  return rankOf(a) - rankOf(b) || Number(a) - Number(b)
}

/** As `compareValues` giving 0, without the cost of ordering texts. */
export function equalValues(a: PlainValue, b: PlainValue): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a === b || foldCase(a) === foldCase(b)
  if (typeof a === 'string' || typeof b === 'string') return (a ?? '') === (b ?? '')
  return compareValues(a, b) === 0
}

/** What each comparison operator makes of the result of `compareValues`. */
export const ORDER_TESTS = {
  '=': (order: number): boolean => order === 0,
  '<>': (order: number): boolean => order !== 0,
  '<': (order: number): boolean => order < 0,
  '<=': (order: number): boolean => order <= 0,
  '>': (order: number): boolean => order > 0,
  '>=': (order: number): boolean => order >= 0,
} as const
