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
