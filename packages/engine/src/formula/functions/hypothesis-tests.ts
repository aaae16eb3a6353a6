import { ERRORS } from '../../model/value.ts'
import type { Grid, Operand } from '../values/operand.ts'
import { nth, numberPairs, numbersIn, sumOver } from './collect.ts'
import { builtIn, type FunctionDefinition, need } from './definition.ts'
import { mean, sampleDeviation, sampleVariance, squaredDeviations } from './numeric/summaries.ts'
import { fisherTails, gammaTails, normalBelow, studentTails } from './numeric/tails.ts'
import { anything, array, counting, num, optional, positive } from './parameters.ts'

const TWO_ARRAYS = [array('array1'), array('array2')] as const

/** A difference of means, its variance, and the degrees of freedom of that. */
type Comparison = [difference: number, variance: number, freedom: number]

function paired(first: Grid, second: Grid): Comparison {
  const [xs, ys] = numberPairs(first, second)
  const differences = xs.map((x, index) => x - nth(ys, index))
  return [mean(differences), sampleVariance(differences) / xs.length, xs.length - 1]
}

function pooled(first: Grid, second: Grid): Comparison {
  const [xs, ys] = [numbersIn([first]), numbersIn([second])]
  const freedom = xs.length + ys.length - 2
  const variance = (squaredDeviations(xs) + squaredDeviations(ys)) / freedom
  return [mean(xs) - mean(ys), variance * (1 / xs.length + 1 / ys.length), freedom]
}

function unpooled(first: Grid, second: Grid): Comparison {
  const [xs, ys] = [numbersIn([first]), numbersIn([second])]
  const [a, b] = [sampleVariance(xs) / xs.length, sampleVariance(ys) / ys.length]
  return [mean(xs) - mean(ys), a + b, (a + b) ** 2 / ((a * a) / (xs.length - 1) + (b * b) / (ys.length - 1))]
}

function tTest(first: Grid, second: Grid, tails: number, type: number): number {
  const compare = [paired, pooled, unpooled][type - 1]
  need(compare !== undefined && tails <= 2)
  const [difference, variance, freedom] = compare(first, second)
  need(variance > 0, ERRORS.div0)
  return (studentTails(difference / Math.sqrt(variance), freedom).upper * tails) / 2
}

function fTest(first: Grid, second: Grid): number {
  const [xs, ys] = [numbersIn([first]), numbersIn([second])]
  const [a, b] = [sampleVariance(xs), sampleVariance(ys)]
  need(a > 0 && b > 0, ERRORS.div0)
  const { lower, upper } = fisherTails(a / b, xs.length - 1, ys.length - 1)
  return 2 * Math.min(lower, upper)
}

function chiSquareTest(actual: Grid, expected: Grid): number {
  const { height, width } = actual
  const freedom = height > 1 && width > 1 ? (height - 1) * (width - 1) : height * width - 1
  const [counts, norms] = numberPairs(actual, expected)
  need(freedom > 0, ERRORS.na)
  need(norms.length > 0 && !norms.includes(0), ERRORS.div0)
  const statistic = sumOver(norms, (norm, index) => (nth(counts, index) - norm) ** 2 / norm)
  need(statistic >= 0)
  return gammaTails(freedom / 2, statistic / 2).upper
}

function zTest(sample: Operand, expected: number, sigma: number | undefined): number {
  const numbers = numbersIn([sample])
  need(numbers.length > 0, ERRORS.na)
  const deviation = sigma ?? sampleDeviation(numbers)
  need(deviation > 0, ERRORS.div0)
  return normalBelow(((expected - mean(numbers)) * Math.sqrt(numbers.length)) / deviation)
}

export const HYPOTHESIS_TESTS: readonly FunctionDefinition[] = [
  builtIn(316)(
    'TTEST',
    [...TWO_ARRAYS, counting('tails'), counting('type')],
    "The p-value of Student's t-test.",
    tTest,
  ),
  builtIn(310)('FTEST', TWO_ARRAYS, 'The p-value of an F-test of two variances.', fTest),
  builtIn(306)(
    'CHITEST',
    [array('actual_range'), array('expected_range')],
    'The p-value of a chi-squared test.',
    chiSquareTest,
  ),
  builtIn(324)(
    'ZTEST',
    [anything('array'), num('x'), optional(positive('sigma'))],
    'The one-tailed p-value of a z-test.',
    zTest,
  ),
]
