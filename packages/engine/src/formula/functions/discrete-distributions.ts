import { ERRORS } from '../../model/value.ts'
import { compareNumbers } from '../values/comparison.ts'
import { nth, numberPairs, sum, sumOver } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { binomialTerm, poissonTerm } from './numeric/gamma.ts'
import { betaTails, gammaTails } from './numeric/tails.ts'
import { array, counting, limited, logical, natural, nonNegative, num, optional, probability } from './parameters.ts'

const cumulative = logical('cumulative')
const success = probability('probability_s')
const uncertain = limited(num, (p) => p > 0 && p < 1)
const NEGATIVE_BINOMIAL = [natural('number_f'), counting('number_s'), uncertain('probability_s')] as const
const HYPERGEOMETRIC = [
  natural('sample_s'),
  natural('number_sample'),
  natural('population_s'),
  limited(counting, (size) => size < 2 ** 53)('number_pop'),
] as const

function binomial(hits: number, trials: number, p: number, isCumulative: boolean): number {
  need(hits <= trials)
  if (!isCumulative) return binomialTerm(hits, trials - hits, p, 1 - p)
  return hits === trials ? 1 : betaTails(hits + 1, trials - hits, p).upper
}

/** The fewest successes whose cumulative chance reaches `alpha`. */
function binomialQuantile(trials: number, p: number, alpha: number): number {
  need(trials < 2 ** 52)
  let [low, high] = [0, trials]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (compareNumbers(binomial(middle, trials, p, true), alpha) >= 0) high = middle
    else low = middle + 1
  }
  return low
}

function negativeBinomial(misses: number, hits: number, p: number, isCumulative: boolean): number {
  return isCumulative
    ? betaTails(hits, misses + 1, p).lower
    : (binomialTerm(hits, misses, p, 1 - p) * hits) / (hits + misses)
}

function hypergeometric(hits: number, draws: number, marked: number, size: number, isCumulative: boolean): number {
  const fewest = Math.max(0, draws - size + marked)
  need(draws <= size && marked <= size && hits >= fewest && hits <= Math.min(draws, marked))
  const term = (k: number, n: number): number => binomialTerm(k, n - k, draws / size, (size - draws) / size)
  const exactly = (k: number): number => (term(k, marked) * term(draws - k, size - marked)) / term(draws, size)
  if (!isCumulative) return exactly(hits)
  // Terms fall away from the mean, so the shorter tail is summed outwards until they no longer count.
  const isLower = hits < (draws * marked) / size
  let tail = 0
  for (let k = isLower ? hits : hits + 1; k >= fewest && k <= Math.min(draws, marked); k += isLower ? -1 : 1) {
    const next = exactly(k)
    tail += next
    if (next <= tail * 1e-17) break
  }
  return isLower ? tail : 1 - tail
}

export const DISCRETE_DISTRIBUTIONS: readonly FunctionDefinition[] = [
  builtIn(273)(
    'BINOMDIST',
    [natural('number_s'), natural('trials'), success, cumulative],
    'The binomial distribution.',
    binomial,
  ),
  future(
    'BINOM.DIST.RANGE',
    [natural('trials'), success, natural('number_s'), optional(natural('number_s2'))],
    'The binomial chance of a range of successes.',
    (trials, p, from, to) => {
      if (to === undefined) return binomial(from, trials, p, false)
      need(from <= to && to <= trials)
      // The difference is taken in the smaller tail, where it keeps its digits.
      if (from > trials * p)
        return (
          binomial(trials - from, trials, 1 - p, true) -
          (to === trials ? 0 : binomial(trials - to - 1, trials, 1 - p, true))
        )
      return binomial(to, trials, p, true) - (from === 0 ? 0 : binomial(from - 1, trials, p, true))
    },
  ),
  builtIn(278)(
    'CRITBINOM',
    [natural('trials'), uncertain('probability_s'), uncertain('alpha')],
    'The inverse of the binomial distribution.',
    binomialQuantile,
  ),
  builtIn(292)(
    'NEGBINOMDIST',
    NEGATIVE_BINOMIAL,
    'The chance of so many failures before a number of successes.',
    (misses, hits, p) => negativeBinomial(misses, hits, p, false),
  ),
  future('NEGBINOM.DIST', [...NEGATIVE_BINOMIAL, cumulative], 'The negative binomial distribution.', negativeBinomial),
  builtIn(289)(
    'HYPGEOMDIST',
    HYPERGEOMETRIC,
    'The chance of so many successes in a sample.',
    (hits, draws, marked, size) => hypergeometric(hits, draws, marked, size, false),
  ),
  future('HYPGEOM.DIST', [...HYPERGEOMETRIC, cumulative], 'The hypergeometric distribution.', hypergeometric),
  builtIn(300)(
    'POISSON',
    [natural('x'), nonNegative('mean'), cumulative],
    'The Poisson distribution.',
    (count, mean, isCumulative) => (isCumulative ? gammaTails(count + 1, mean).upper : poissonTerm(count, mean)),
  ),
  builtIn(317)(
    'PROB',
    [array('x_range'), array('prob_range'), num('lower_limit'), optional(num('upper_limit'))],
    'The chance of a value between two limits.',
    (values, weights, low, high) => {
      const [xs, chances] = numberPairs(values, weights)
      need(xs.length > 0, ERRORS.div0)
      need(chances.every((p) => p >= 0 && p <= 1) && Math.abs(sum(chances) - 1) < 1e-7)
      return sumOver(xs, (x, index) => (x >= low && x <= (high ?? low) ? nth(chances, index) : 0))
    },
  ),
]
