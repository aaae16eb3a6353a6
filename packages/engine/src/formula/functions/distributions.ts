import { ERRORS } from '../../model/value.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { gamma, lnGamma, poissonTerm } from './numeric/gamma.ts'
import {
  betaKernel,
  betaTails,
  erf,
  fisherTails,
  gammaTails,
  normalBelow,
  normalDensity,
  normalQuantile,
  quantile,
  studentTails,
  type Tails,
} from './numeric/tails.ts'
import { counting, limited, logical, nonNegative, num, positive, probability, skippable } from './parameters.ts'

const degrees = limited(counting, (count) => count <= 1e10)
const cumulative = logical('cumulative')
const chance = probability('probability')
const freedom = degrees('deg_freedom')
const FREEDOMS = [degrees('deg_freedom1'), degrees('deg_freedom2')] as const
const NORMAL = [num('mean'), positive('standard_dev')] as const
const SHAPES = [positive('alpha'), positive('beta')] as const
const BOUNDS = [skippable(num('A'), 0), skippable(num('B'), 1)] as const
const CONFIDENCE_ARGUMENTS = [
  limited(num, (alpha) => alpha > 0 && alpha < 1)('alpha'),
  positive('standard_dev'),
  counting('size'),
] as const

function normal(x: number, mean: number, deviation: number, isCumulative: boolean): number {
  const z = (x - mean) / deviation
  return isCumulative ? normalBelow(z) : normalDensity(z) / deviation
}

function gammaDistribution(x: number, shape: number, scale: number, isCumulative: boolean): number {
  if (isCumulative) return gammaTails(shape, x / scale).lower
  if (x === 0) return shape > 1 ? 0 : shape === 1 ? 1 / scale : NaN
  return (poissonTerm(shape, x / scale) * shape) / x
}

function beta(x: number, a: number, b: number, isCumulative: boolean, low: number, high: number): number {
  need(x >= low && x <= high && low < high)
  const [p, q] = [(x - low) / (high - low), (high - x) / (high - low)]
  if (isCumulative) return betaTails(a, b, p, q).lower
  if (p > 0 && q > 0) return betaKernel(a, b, p, q) / (p * q * (high - low))
  const [near, far] = p === 0 ? [a, b] : [b, a]
  return near > 1 ? 0 : near === 1 ? far / (high - low) : NaN
}

function betaQuantile(p: number, a: number, b: number, low: number, high: number): number {
  need(p > 0 && p < 1 && low < high)
  return low + (high - low) * quantile((x) => betaTails(a, b, Math.min(x, 1)), 'lower', p)
}

function fisher(f: number, first: number, second: number, isCumulative: boolean): number {
  if (isCumulative) return fisherTails(f, first, second).lower
  if (f === 0) return first > 2 ? 0 : first === 2 ? 1 : NaN
  const total = first * f + second
  return betaKernel(first / 2, second / 2, (first * f) / total, second / total) / f
}

function student(t: number, count: number, isCumulative: boolean): number {
  const beyond = studentTails(t, count).upper / 2
  if (isCumulative) return t < 0 ? beyond : 1 - beyond
  const atOne = betaKernel(0.5, count / 2, 1 / (count + 1), count / (count + 1))
  return atOne * Math.exp(((count + 1) / 2) * (Math.log1p(1 / count) - Math.log1p((t * t) / count)))
}

/** The t beyond which, on both sides together, lies the chance `p`. */
const studentBound = (p: number, count: number): number => quantile((t) => studentTails(t, count), 'upper', p)

const chiSquareQuantile =
  (side: keyof Tails): ((p: number, count: number) => number) =>
  (p, count) =>
    quantile((x) => gammaTails(count / 2, x / 2), side, p)

const fisherQuantile =
  (side: keyof Tails): ((p: number, first: number, second: number) => number) =>
  (p, first, second) =>
    quantile((f) => fisherTails(f, first, second), side, p)

export const DISTRIBUTIONS: readonly FunctionDefinition[] = [
  builtIn(293)('NORMDIST', [num('x'), ...NORMAL, cumulative], 'The normal distribution.', normal),
  builtIn(295)(
    'NORMINV',
    [chance, ...NORMAL],
    'The inverse of the normal distribution.',
    (p, mean, deviation) => mean + deviation * normalQuantile(p),
  ),
  builtIn(294)('NORMSDIST', [num('z')], 'The cumulative standard normal distribution.', normalBelow),
  future('NORM.S.DIST', [num('z'), cumulative], 'The standard normal distribution.', (z, isCumulative) =>
    normal(z, 0, 1, isCumulative),
  ),
  builtIn(296)('NORMSINV', [chance], 'The inverse of the standard normal distribution.', normalQuantile),
  future('PHI', [num('x')], 'The density of the standard normal distribution.', normalDensity),
  future('GAUSS', [num('z')], 'The standard normal chance of lying between 0 and z.', (z) => erf(z / Math.SQRT2) / 2),
  builtIn(297)(
    'STANDARDIZE',
    [num('x'), ...NORMAL],
    'The standard score of a value.',
    (x, mean, deviation) => (x - mean) / deviation,
  ),
  builtIn(277)(
    'CONFIDENCE',
    CONFIDENCE_ARGUMENTS,
    'Half the confidence interval of a mean.',
    (alpha, deviation, size) => (-normalQuantile(alpha / 2) * deviation) / Math.sqrt(size),
  ),
  future(
    'CONFIDENCE.T',
    CONFIDENCE_ARGUMENTS,
    "Half the confidence interval of a mean, by Student's t.",
    (alpha, deviation, size) =>
      size === 1 ? ERRORS.div0 : (studentBound(alpha, size - 1) * deviation) / Math.sqrt(size),
  ),
  builtIn(290)(
    'LOGNORMDIST',
    [positive('x'), ...NORMAL],
    'The cumulative log-normal distribution.',
    (x, mean, deviation) => normal(Math.log(x), mean, deviation, true),
  ),
  future(
    'LOGNORM.DIST',
    [positive('x'), ...NORMAL, cumulative],
    'The log-normal distribution.',
    (x, mean, deviation, isCumulative) => normal(Math.log(x), mean, deviation, isCumulative) / (isCumulative ? 1 : x),
  ),
  builtIn(291)('LOGINV', [chance, ...NORMAL], 'The inverse of the log-normal distribution.', (p, mean, deviation) =>
    Math.exp(mean + deviation * normalQuantile(p)),
  ),

  future('GAMMA', [num('number')], 'The gamma function.', gamma),
  builtIn(271)('GAMMALN', [positive('x')], 'The natural logarithm of the gamma function.', lnGamma),
  builtIn(286)('GAMMADIST', [nonNegative('x'), ...SHAPES, cumulative], 'The gamma distribution.', gammaDistribution),
  builtIn(287)(
    'GAMMAINV',
    [chance, ...SHAPES],
    'The inverse of the gamma distribution.',
    (p, shape, scale) => scale * quantile((x) => gammaTails(shape, x), 'lower', p),
  ),
  builtIn(280)(
    'EXPONDIST',
    [nonNegative('x'), positive('lambda'), cumulative],
    'The exponential distribution.',
    (x, rate, isCumulative) => (isCumulative ? -Math.expm1(-rate * x) : rate * Math.exp(-rate * x)),
  ),
  builtIn(302)(
    'WEIBULL',
    [nonNegative('x'), ...SHAPES, cumulative],
    'The Weibull distribution.',
    (x, shape, scale, isCumulative) => {
      const exponent = -((x / scale) ** shape)
      return isCumulative ? -Math.expm1(exponent) : (shape / scale) * (x / scale) ** (shape - 1) * Math.exp(exponent)
    },
  ),
  builtIn(270)(
    'BETADIST',
    [num('x'), ...SHAPES, ...BOUNDS],
    'The cumulative beta distribution.',
    (x, a, b, low, high) => beta(x, a, b, true, low, high),
  ),
  future('BETA.DIST', [num('x'), ...SHAPES, cumulative, ...BOUNDS], 'The beta distribution.', beta),
  builtIn(272)('BETAINV', [chance, ...SHAPES, ...BOUNDS], 'The inverse of the beta distribution.', betaQuantile),

  builtIn(274)(
    'CHIDIST',
    [nonNegative('x'), freedom],
    'The right tail of the chi-squared distribution.',
    (x, count) => gammaTails(count / 2, x / 2).upper,
  ),
  future(
    'CHISQ.DIST',
    [nonNegative('x'), freedom, cumulative],
    'The chi-squared distribution.',
    (x, count, isCumulative) => gammaDistribution(x, count / 2, 2, isCumulative),
  ),
  builtIn(275)(
    'CHIINV',
    [chance, freedom],
    'The inverse of the right tail of the chi-squared distribution.',
    chiSquareQuantile('upper'),
  ),
  future('CHISQ.INV', [chance, freedom], 'The inverse of the chi-squared distribution.', chiSquareQuantile('lower')),
  builtIn(281)(
    'FDIST',
    [nonNegative('x'), ...FREEDOMS],
    'The right tail of the F distribution.',
    (f, first, second) => fisherTails(f, first, second).upper,
  ),
  future('F.DIST', [nonNegative('x'), ...FREEDOMS, cumulative], 'The F distribution.', fisher),
  builtIn(282)(
    'FINV',
    [chance, ...FREEDOMS],
    'The inverse of the right tail of the F distribution.',
    fisherQuantile('upper'),
  ),
  future('F.INV', [chance, ...FREEDOMS], 'The inverse of the F distribution.', fisherQuantile('lower')),
  builtIn(301)(
    'TDIST',
    [nonNegative('x'), freedom, limited(counting, (tails) => tails <= 2)('tails')],
    "One tail or both of Student's t distribution.",
    (t, count, tails) => (studentTails(t, count).upper * tails) / 2,
  ),
  future('T.DIST', [num('x'), freedom, cumulative], "Student's t distribution.", student),
  future('T.DIST.RT', [num('x'), freedom], "The right tail of Student's t distribution.", (t, count) =>
    student(-t, count, true),
  ),
  future(
    'T.DIST.2T',
    [nonNegative('x'), freedom],
    "Both tails of Student's t distribution.",
    (t, count) => studentTails(t, count).upper,
  ),
  builtIn(332)('TINV', [chance, freedom], "The inverse of both tails of Student's t distribution.", studentBound),
  future(
    'T.INV',
    [chance, freedom],
    "The inverse of Student's t distribution.",
    (p, count) => Math.sign(p - 0.5) * studentBound(2 * Math.min(p, 1 - p), count),
  ),
  builtIn(283)('FISHER', [num('x')], 'The Fisher transformation.', Math.atanh),
  builtIn(284)('FISHERINV', [num('y')], 'The inverse of the Fisher transformation.', Math.tanh),
]
