import { ERRORS } from '../../model/value.ts'
import { Matrix, type Operand, summarised } from '../values/operand.ts'
import { roundTo } from '../values/rounding.ts'
import { nth, numbersIn } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { ascending, countBelow, exclusivePercentile, largest, mean, percentile, smallest } from './numeric/summaries.ts'
import { anything, counting, limited, logical, natural, num, optional, refined } from './parameters.ts'

const sortedNumbers = (operand: Operand): Float64Array => ascending(numbersIn([operand]))
const sorted = refined(anything, (operand) => summarised(operand, sortedNumbers))
const RANK_ARGUMENTS = [
  num('number'),
  { ...sorted('ref', 'keep'), takes: 'area' },
  optional(logical('order'), false),
] as const
const PERCENT_RANK_ARGUMENTS = [sorted('array'), num('x'), optional(counting('significance'), 3)] as const

/** The first and last rank of the numbers that equal `x`. */
function ranksOf(x: number, numbers: Float64Array, rising: boolean): [first: number, last: number] {
  const [below, notAbove] = [countBelow(numbers, x), countBelow(numbers, x, true)]
  need(notAbove > below, ERRORS.na)
  return rising ? [below + 1, notAbove] : [numbers.length - notAbove + 1, numbers.length - below]
}

/** The place of `x` among the numbers, from 0, and between two places if it is not one of them. */
function placeOf(numbers: Float64Array, x: number): number {
  need(numbers.length > 0 && x >= nth(numbers, 0) && x <= nth(numbers, numbers.length - 1), ERRORS.na)
  const below = countBelow(numbers, x)
  const [previous, next] = [nth(numbers, below - 1), nth(numbers, below)]
  return next === x ? below : below - (next - x) / (next - previous)
}

function trimmedMean(numbers: Float64Array, share: number): number {
  need(numbers.length > 0)
  const cut = roundTo((numbers.length * share) / 2, 0, Math.floor)
  return mean([...numbers.subarray(cut, numbers.length - cut)])
}

function frequency(numbers: Float64Array, bins: Operand): Matrix {
  const limits = numbersIn([bins])
  if (limits.length === 0) limits.push(0)
  const order = ascending(limits)
  const upTo = (limit: number | undefined): number => (limit === undefined ? 0 : countBelow(numbers, limit, true))
  const seen = new Set<number>()
  const counts = limits.map((limit) => {
    if (seen.has(limit)) return 0
    seen.add(limit)
    return upTo(limit) - upTo(order[countBelow(order, limit) - 1])
  })
  return new Matrix(counts.length + 1, 1, [...counts, numbers.length - upTo(order.at(-1))])
}

export const RANKS: readonly FunctionDefinition[] = [
  builtIn(325)('LARGE', [sorted('array'), num('k')], 'The k-th largest number.', largest),
  builtIn(326)('SMALL', [sorted('array'), num('k')], 'The k-th smallest number.', smallest),
  builtIn(216)(
    'RANK',
    RANK_ARGUMENTS,
    'The rank of a number in a list.',
    (x, numbers, rising) => ranksOf(x, numbers, rising)[0],
  ),
  future('RANK.AVG', RANK_ARGUMENTS, 'The rank of a number in a list, averaged over ties.', (x, numbers, rising) =>
    mean(ranksOf(x, numbers, rising)),
  ),
  builtIn(328)(
    'PERCENTILE',
    [sorted('array'), num('k')],
    'The value below which a share of the numbers lies.',
    percentile,
  ),
  future('PERCENTILE.EXC', [sorted('array'), num('k')], 'A percentile, leaving out 0 and 1.', exclusivePercentile),
  builtIn(327)('QUARTILE', [sorted('array'), natural('quart')], 'A quartile, from 0 to 4.', (numbers, quart) =>
    percentile(numbers, quart / 4),
  ),
  future('QUARTILE.EXC', [sorted('array'), natural('quart')], 'A quartile, from 1 to 3.', (numbers, quart) =>
    exclusivePercentile(numbers, quart / 4),
  ),
  builtIn(329)(
    'PERCENTRANK',
    PERCENT_RANK_ARGUMENTS,
    'The share of the numbers that lies below a value.',
    (numbers, x, digits) => {
      const place = placeOf(numbers, x)
      return numbers.length === 1 ? 1 : roundTo(place / (numbers.length - 1), digits, Math.floor)
    },
  ),
  future(
    'PERCENTRANK.EXC',
    PERCENT_RANK_ARGUMENTS,
    'The rank of a value as a share, leaving out 0 and 1.',
    (numbers, x, digits) => roundTo((placeOf(numbers, x) + 1) / (numbers.length + 1), digits, Math.floor),
  ),
  builtIn(331)(
    'TRIMMEAN',
    [sorted('array'), limited(num, (share) => share >= 0 && share < 1)('percent')],
    'The mean without the highest and lowest numbers.',
    trimmedMean,
  ),
  builtIn(252)(
    'FREQUENCY',
    [sorted('data_array', 'array'), anything('bins_array', 'array')],
    'Counts the numbers that fall into each interval.',
    frequency,
    { returns: 'array' },
  ),
]
