import { nth } from '../collect.ts'

const EULER_GAMMA = 0.5772156649015329
const MAX_ORDER = 100_000
/** From here on the asymptotic series for orders 0 and 1 is good to the last bit. */
const ASYMPTOTIC_FROM = 25

/** J of the orders from 0 to well past `order` and `x`, by Miller's backward recurrence. */
function firstKindUpTo(order: number, x: number): Float64Array {
  const largest = Math.max(order, x)
  const top = 2 * Math.ceil((largest + 20 + 12 * Math.cbrt(largest)) / 2)
  const ratios = new Float64Array(top + 2)
  for (let n = top; n > 0; n--) ratios[n] = x / (2 * n - x * nth(ratios, n + 1) || 1e-150)
  const values = new Float64Array(top + 1).fill(1)
  let norm = 1
  for (let n = 1; n <= top; n++) {
    values[n] = nth(values, n - 1) * nth(ratios, n)
    if (n % 2 === 0) norm += 2 * nth(values, n)
  }
  return values.map((value) => value / norm)
}

/** Hankel's expansion of J and Y. */
function asymptotic(order: number, x: number): [j: number, y: number] {
  let [p, q, term] = [1, 0, 1]
  for (let k = 1; k < 40; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x)
    if (k % 2 === 1) q += k % 4 === 1 ? term : -term
    else p += k % 4 === 0 ? term : -term
  }
  const [sum, difference] = [Math.sin(x) + Math.cos(x), Math.sin(x) - Math.cos(x)]
  const [cos, sin] = order === 0 ? [sum, difference] : [difference, -sum]
  const scale = 1 / Math.sqrt(Math.PI * x)
  return [scale * (p * cos - q * sin), scale * (p * sin + q * cos)]
}

/** Steps up from orders 0 and 1. `sign` is -1 for J and Y, and 1 for K. */
function recurUpwards(order: number, x: number, zeroth: number, first: number, sign: number): number {
  if (order > MAX_ORDER) return NaN
  let [current, next] = [zeroth, first]
  for (let n = 1; n <= order; n++) [current, next] = [next, ((2 * n) / x) * next + sign * current]
  return current
}

export function besselJ(x: number, order: number): number {
  if (x < 0) return (order % 2 === 0 ? 1 : -1) * besselJ(-x, order)
  if (x > Math.max(order, ASYMPTOTIC_FROM)) return recurUpwards(order, x, asymptotic(0, x)[0], asymptotic(1, x)[0], -1)
  return order > MAX_ORDER ? NaN : nth(firstKindUpTo(order, x), order)
}

export function besselY(x: number, order: number): number {
  if (x > ASYMPTOTIC_FROM) return recurUpwards(order, x, asymptotic(0, x)[1], asymptotic(1, x)[1], -1)
  // Neumann's series for order 0, and its derivative for order 1.
  const j = firstKindUpTo(1, x)
  const logarithm = Math.log(x / 2) + EULER_GAMMA
  let zeroth = logarithm * nth(j, 0)
  let first = logarithm * nth(j, 1) - nth(j, 0) / x
  for (let k = 1; 2 * k + 1 < j.length; k++) {
    const weight = (k % 2 === 0 ? 1 : -1) / k
    zeroth -= 2 * weight * nth(j, 2 * k)
    first += weight * (nth(j, 2 * k - 1) - nth(j, 2 * k + 1))
  }
  return recurUpwards(order, x, (2 / Math.PI) * zeroth, (2 / Math.PI) * first, -1)
}

export function besselI(x: number, order: number): number {
  if (order > MAX_ORDER) return NaN
  let term = 1
  for (let n = 1; n <= order; n++) term *= x / (2 * n)
  let total = term
  for (let k = 1; Math.abs(term) > Math.abs(total) * 1e-17; k++) {
    term *= (x * x) / (4 * k * (k + order))
    total += term
  }
  return total
}

export function besselK(x: number, order: number): number {
  // The trapezoid rule on the integral of exp(-x cosh t) cosh(nt), which converges faster than any power.
  const step = Math.min(0.125, 0.5 / Math.sqrt(x))
  let [zeroth, first] = [0.5, 0.5]
  for (let k = 1, term = 1; term * Math.cosh(k * step) > 1e-20; k++) {
    term = Math.exp(-2 * x * Math.sinh((k * step) / 2) ** 2)
    zeroth += term
    first += term * Math.cosh(k * step)
  }
  const scale = step * Math.exp(-x)
  return recurUpwards(order, x, scale * zeroth, scale * first, 1)
}
