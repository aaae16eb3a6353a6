import { type CellError, ERRORS } from '../../model/value.ts'

export const divide = (a: number, b: number): number | CellError => (b === 0 ? ERRORS.div0 : a / b)

export function power(base: number, exponent: number): number | CellError {
  if (base === 0 && exponent <= 0) return exponent === 0 ? ERRORS.num : ERRORS.div0
  // Excel takes odd roots of negative numbers: (-8)^(1/3) is -2.
  if (base < 0 && Math.abs(exponent) < 1 && Math.abs((1 / exponent) % 2) === 1) return -((-base) ** exponent)
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent
}

/** What adding all the terms to `start` in turn, `times` over, comes to. Zeros and whole numbers need no loop. */
export function addRepeatedly(start: number, terms: readonly number[], times: number): number {
  const size = terms.reduce((total, term) => total + Math.abs(term), 0)
  if (size === 0 || ([start, ...terms].every(Number.isInteger) && Math.abs(start) + size * times < 2 ** 53))
    return start + terms.reduce((total, term) => total + term, 0) * times
  let total = start
  for (let round = 0; round < times; round++) for (const term of terms) total += term
  return total
}
