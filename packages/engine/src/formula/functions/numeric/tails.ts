import { binomialTerm, poissonTerm } from './gamma.ts'

/** The chances of falling below and above a point. Each is exact even where the other is nearly 1. */
export interface Tails {
  readonly lower: number
  readonly upper: number
}

const MAX_TERMS = 2_000_000
const TINY = 1e-300

const fromLower = (lower: number): Tails => ({ lower, upper: 1 - lower })
const swapped = ({ lower, upper }: Tails): Tails => ({ lower: upper, upper: lower })

/** first + a(1) / (b(1) + a(2) / (b(2) + …)), by Lentz's method. */
function continuedFraction(first: number, a: (n: number) => number, b: (n: number) => number): number {
  let value = first || TINY
  let [c, d] = [value, 0]
  for (let n = 1; n < MAX_TERMS; n++) {
    d = 1 / (b(n) + a(n) * d || TINY)
    c = b(n) + a(n) / c || TINY
    value *= c * d
    if (!(Math.abs(c * d - 1) > Number.EPSILON)) return value
  }
  return NaN
}

/** The regularised incomplete gamma functions. */
export function gammaTails(shape: number, x: number): Tails {
  if (x === Infinity) return fromLower(1)
  const leading = poissonTerm(shape, x)
  if (x >= shape + 1) {
    const fraction = continuedFraction(
      x + 1 - shape,
      (n) => n * (shape - n),
      (n) => x + 2 * n + 1 - shape,
    )
    return swapped(fromLower((shape * leading) / fraction))
  }
  let [term, total] = [1, 1]
  for (let n = 1; term > total * 1e-17; n++) {
    if (n > MAX_TERMS) return fromLower(NaN)
    term *= x / (shape + n)
    total += term
  }
  return fromLower(leading * total)
}

/** x^a y^b / B(a, b), where y is 1 - x. */
export function betaKernel(a: number, b: number, x: number, y: number): number {
  return (binomialTerm(a, b, x, y) * a * b) / (a + b)
}

/** The regularised incomplete beta function. Pass `y` if it is known better than 1 - x is. */
export function betaTails(a: number, b: number, x: number, y: number = 1 - x): Tails {
  return x * (b + 1) > y * (a + 1) ? swapped(fromLower(lowerBeta(b, a, y, x))) : fromLower(lowerBeta(a, b, x, y))
}

function lowerBeta(a: number, b: number, x: number, y: number): number {
  const numerator = (n: number): number => {
    const m = n >> 1
    return ((n % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x) / ((a + n - 1) * (a + n))
  }
  return betaKernel(a, b, x, y) / a / continuedFraction(1, numerator, () => 1)
}

export const erf = (x: number): number => Math.sign(x) * gammaTails(0.5, x * x).lower
export const erfc = (x: number): number => (x < 0 ? 1 - erf(x) : gammaTails(0.5, x * x).upper)

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)

export function normalBelow(z: number): number {
  const beyond = gammaTails(0.5, (z * z) / 2).upper / 2
  return z < 0 ? beyond : 1 - beyond
}

export function normalQuantile(p: number): number {
  if (!(p > 0 && p < 1)) return NaN
  if (p >= 0.5) return p === 0.5 ? 0 : -normalQuantile(1 - p)
  // A guess that is good to three places (Abramowitz and Stegun 26.2.22), then Halley's method.
  const t = Math.sqrt(-2 * Math.log(p))
  let z = (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t)) - t
  for (let step = 0; step < 3; step++) {
    const excess = p > 0.25 ? erf(z / Math.SQRT2) / 2 - (p - 0.5) : normalBelow(z) - p
    const newton = excess / normalDensity(z)
    z -= newton / (1 + (z * newton) / 2)
  }
  return z
}

/** `upper` is the chance of Student's t lying beyond ±t. */
export function studentTails(t: number, freedom: number): Tails {
  return fisherTails(t * t, 1, freedom)
}

export function fisherTails(f: number, first: number, second: number): Tails {
  if (f * first === Infinity) return fromLower(1)
  return betaTails(first / 2, second / 2, (first * f) / (first * f + second), second / (first * f + second))
}

/** The x ≥ 0 at which a tail has the chance `p`. */
export function quantile(tailsAt: (x: number) => Tails, side: keyof Tails, p: number): number {
  const wanted = side === 'lower' ? fromLower(p) : swapped(fromLower(p))
  if (wanted.lower === 0) return 0
  if (wanted.upper === 0) return NaN
  const isPast = (x: number): boolean =>
    wanted.lower < 0.5 ? tailsAt(x).lower >= wanted.lower : tailsAt(x).upper <= wanted.upper
  let high = 1
  while (!isPast(high)) {
    high *= 2
    if (high === Infinity) return NaN
  }
  while (high > TINY && isPast(high / 2)) high /= 2
  let low = high / 2
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (isPast(middle)) high = middle
    else low = middle
  }
  return high
}
