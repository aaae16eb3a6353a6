import { ERRORS } from '../../model/value.ts'
import { Area, Matrix, type Operand, summarised } from '../values/operand.ts'
import { nth, numbersIn, sumOver, valuesAsNumbers } from './collect.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import {
  deviations,
  greatest,
  least,
  mean,
  median,
  modes,
  populationDeviation,
  populationVariance,
  product,
  sampleDeviation,
  sampleVariance,
  squaredDeviations,
} from './numeric/summaries.ts'
import { area, array, list, many } from './parameters.ts'
import { TOTALS, type Total, tallyOf } from './running-tally.ts'

type Summary = (numbers: readonly number[]) => Operand
type Body = (operands: Operand[], context: CallContext) => Operand

const NUMBERS = [list('number')] as const
const VALUES = [list('value')] as const
const ANY_VALUES = [{ ...list('value'), acceptsErrors: true }] as const

function ofNumbers(summary: Summary): Body {
  const ofArea = (area: Operand): Operand => summary(numbersIn([area]))
  return (operands, { date1904 }) =>
    operands.length === 1 && operands[0] instanceof Area
      ? summarised(operands[0], ofArea)
      : summary(numbersIn(operands, date1904))
}

const ofValues =
  (summary: Summary): Body =>
  (operands, { date1904 }) =>
    summary(valuesAsNumbers(operands, date1904))

/** These go on from what other formulas have found out about the same cells. */
const ofTally =
  (total: Total): Body =>
  (operands, { date1904 }) =>
    total(tallyOf(operands, date1904, total === TOTALS.sum || total === TOTALS.average))

function countBlank(cells: Area): number {
  let count = cells.height * cells.width
  cells.scan((value) => {
    if (value !== '') count--
  })
  return count
}

/** The sum of a power of the standard scores. */
function moment(numbers: readonly number[], power: number, deviation: number): number {
  need(numbers.length >= power && deviation > 0, ERRORS.div0)
  return sumOver(deviations(numbers), (x) => (x / deviation) ** power)
}

function skewness(numbers: readonly number[]): number {
  const n = numbers.length
  return (n / ((n - 1) * (n - 2))) * moment(numbers, 3, sampleDeviation(numbers))
}

function kurtosis(numbers: readonly number[]): number {
  const n = numbers.length
  const fourth = moment(numbers, 4, sampleDeviation(numbers))
  return ((n * (n + 1) * fourth) / (n - 1) - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3))
}

/** These give #NUM! for no numbers at all, where AVERAGE gives #DIV/0!. */
function ofSome(summary: Summary): Body {
  return ofNumbers((numbers) => (numbers.length > 0 ? summary(numbers) : ERRORS.num))
}

function ofPositive(summary: Summary): Body {
  return ofSome((numbers) => (least(numbers) > 0 ? summary(numbers) : ERRORS.num))
}

const MODE_ARGUMENTS = [many(array('number'))] as const

export const STATISTICS: readonly FunctionDefinition[] = [
  builtIn(4)('SUM', NUMBERS, 'Adds numbers.', ofTally(TOTALS.sum)),
  builtIn(183)('PRODUCT', NUMBERS, 'Multiplies numbers.', ofNumbers(product)),
  builtIn(321)(
    'SUMSQ',
    NUMBERS,
    'Adds the squares of numbers.',
    ofNumbers((numbers) => sumOver(numbers, (x) => x * x)),
  ),
  builtIn(0)('COUNT', ANY_VALUES, 'Counts numbers.', ofTally(TOTALS.count)),
  builtIn(169)('COUNTA', ANY_VALUES, 'Counts the cells that are not empty.', ofTally(TOTALS.countA)),
  builtIn(347)('COUNTBLANK', [area('range')], 'Counts empty cells.', countBlank),
  builtIn(5)('AVERAGE', NUMBERS, 'The mean of numbers.', ofTally(TOTALS.average)),
  builtIn(361)('AVERAGEA', VALUES, 'The mean, taking text for 0 and TRUE for 1.', ofValues(mean)),
  builtIn(6)('MIN', NUMBERS, 'The smallest number.', ofTally(TOTALS.min)),
  builtIn(363)('MINA', VALUES, 'The smallest value, taking text for 0 and TRUE for 1.', ofValues(least)),
  builtIn(7)('MAX', NUMBERS, 'The largest number.', ofTally(TOTALS.max)),
  builtIn(362)('MAXA', VALUES, 'The largest value, taking text for 0 and TRUE for 1.', ofValues(greatest)),
  builtIn(227)('MEDIAN', NUMBERS, 'The middle number.', ofSome(median)),
  builtIn(330)(
    'MODE',
    MODE_ARGUMENTS,
    'The most frequent number.',
    ofNumbers((numbers) => nth(modes(numbers), 0)),
  ),
  future(
    'MODE.MULT',
    MODE_ARGUMENTS,
    'All of the most frequent numbers.',
    ofNumbers((numbers) => Matrix.fromRows(modes(numbers).map((mode) => [mode]))),
    { returns: 'array' },
  ),
  builtIn(319)(
    'GEOMEAN',
    NUMBERS,
    'The geometric mean.',
    ofPositive((numbers) => Math.exp(mean(numbers.map(Math.log)))),
  ),
  builtIn(320)(
    'HARMEAN',
    NUMBERS,
    'The harmonic mean.',
    ofPositive((numbers) => 1 / mean(numbers.map((x) => 1 / x))),
  ),
  builtIn(269)(
    'AVEDEV',
    NUMBERS,
    'The mean distance from the mean.',
    ofSome((numbers) => mean(deviations(numbers).map(Math.abs))),
  ),
  builtIn(318)('DEVSQ', NUMBERS, 'The sum of squared distances from the mean.', ofSome(squaredDeviations)),
  builtIn(46)('VAR', NUMBERS, 'The variance of a sample.', ofNumbers(sampleVariance)),
  builtIn(367)('VARA', VALUES, 'The variance of a sample, taking text for 0 and TRUE for 1.', ofValues(sampleVariance)),
  builtIn(194)('VARP', NUMBERS, 'The variance of a population.', ofNumbers(populationVariance)),
  builtIn(365)(
    'VARPA',
    VALUES,
    'The variance of a population, taking text for 0 and TRUE for 1.',
    ofValues(populationVariance),
  ),
  builtIn(12)('STDEV', NUMBERS, 'The standard deviation of a sample.', ofNumbers(sampleDeviation)),
  builtIn(366)(
    'STDEVA',
    VALUES,
    'The standard deviation of a sample, taking text for 0 and TRUE for 1.',
    ofValues(sampleDeviation),
  ),
  builtIn(193)('STDEVP', NUMBERS, 'The standard deviation of a population.', ofNumbers(populationDeviation)),
  builtIn(364)(
    'STDEVPA',
    VALUES,
    'The standard deviation of a population, taking text for 0 and TRUE for 1.',
    ofValues(populationDeviation),
  ),
  builtIn(323)('SKEW', NUMBERS, 'The skewness of a sample.', ofNumbers(skewness)),
  future(
    'SKEW.P',
    NUMBERS,
    'The skewness of a population.',
    ofNumbers((numbers) => moment(numbers, 3, populationDeviation(numbers)) / numbers.length),
  ),
  builtIn(322)('KURT', NUMBERS, 'The kurtosis of a sample.', ofNumbers(kurtosis)),
]
