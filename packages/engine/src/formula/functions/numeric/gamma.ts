const LN_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2
/** From here on Stirling's series is good to the last bit. */
const STIRLING_FROM = 12
/** B(2k) / (2k (2k - 1)), for the Bernoulli numbers B. */
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360_360, 1 / 156]
const LARGEST_FACTORIAL = 170

export function factorial(n: number, step = 1): number {
  if (n > LARGEST_FACTORIAL * step) return Infinity
  let result = 1n
  for (let k = n; k > 1; k -= step) result *= BigInt(k)
  return Number(result)
}

export function combinations(n: number, k: number): number {
  if (k > n) return NaN
  let result = 1
  for (let i = 1; i <= Math.min(k, n - k) && result < Infinity; i++) {
    const next = result * (n - i + 1)
    result = next < Infinity ? next / i : (result / i) * (n - i + 1)
  }
  return Math.round(result)
}

/** ln(n!) less Stirling's approximation of it. */
function stirlingError(n: number): number {
  if (n < STIRLING_FROM) return stirlingError(n + 1) + (n + 0.5) * Math.log1p(1 / n) - 1
  return STIRLING_TERMS.reduceRight((total, term) => total / (n * n) + term, 0) / n
}

export function lnGamma(x: number): number {
  if (x < 0.5) return lnGamma(x + 1) - Math.log(x)
  if (x > 2.5) return (x - 0.5) * Math.log(x) - x + LN_ROOT_TWO_PI + stirlingError(x)
  // Near the roots at 1 and 2, every term is made small along with the distance from the root.
  const root = x < 1.5 ? 1 : 2
  const z = x - root
  const n = STIRLING_FROM
  const stirlingChange = STIRLING_TERMS.reduce(
    (total, term, k) => total + (term * Math.expm1(-(2 * k + 1) * Math.log1p(z / n))) / n ** (2 * k + 1),
    0,
  )
  let result = (n - 0.5) * Math.log1p(z / n) + z * (Math.log(n + z) - 1) + stirlingChange
  for (let k = root; k < n; k++) result -= Math.log1p(z / k)
  return result
}

export function gamma(x: number): number {
  if (Number.isInteger(x)) return x > 0 ? factorial(x - 1) : NaN
  if (x < 0) return Math.PI / (Math.sin(Math.PI * (x % 2)) * gamma(1 - x))
  const halfPower = x ** ((x - 0.5) / 2)
  return halfPower * Math.exp(LN_ROOT_TWO_PI + stirlingError(x)) * Math.exp(-x) * halfPower
}

/** x ln(x / mean) + mean - x, without the cancellation near the mean. */
function deviance(x: number, mean: number): number {
  const v = (x - mean) / (x + mean)
  if (!(Math.abs(v) < 0.3)) return x * Math.log(x / mean) + mean - x
  let total = (x - mean) * v
  for (let k = 3; k < 36; k += 2) total += (2 * x * v ** k) / k
  return total
}

/** mean^k e^-mean / k! for any real k, in the saddle-point form that stays exact for large arguments. */
export function poissonTerm(k: number, mean: number): number {
  if (mean === 0) return k === 0 ? 1 : 0
  if (k < 1) return (mean ** k * Math.exp(-mean)) / Math.exp(lnGamma(k + 1))
  return Math.exp(-stirlingError(k) - deviance(k, mean)) / Math.sqrt(2 * Math.PI * k)
}

/** The chance of `hits` and `misses`, which need not be whole, when they have the chances p and q. */
export function binomialTerm(hits: number, misses: number, p: number, q: number): number {
  const n = hits + misses
  const raised = (chance: number, other: number): number =>
    other < 0.1 ? Math.exp(n * Math.log1p(-other)) : chance ** n
  if (hits === 0) return raised(q, p)
  if (misses === 0) return raised(p, q)
  if (p === 0 || q === 0) return 0
  const errors = stirlingError(n) - stirlingError(hits) - stirlingError(misses)
  return (
    Math.exp(errors - deviance(hits, n * p) - deviance(misses, n * q)) * Math.sqrt(n / (2 * Math.PI * hits * misses))
  )
}
