import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail, toNumber } from '../values/coercion.ts'
import { Area, areasOf, firstValue, type Operand } from '../values/operand.ts'
import { countOfNumbers, forEachValue, nth, ofCellValues, sum } from './collect.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import * as summaries from './numeric/summaries.ts'
import { eachReference, integer, list, many } from './parameters.ts'
import { type CellFilter, TOTALS, type Total, tallyOfArea } from './running-tally.ts'

type Summary = (values: readonly CellValue[], k: number) => number

const ofSorted = (summary: (sorted: Float64Array, k: number) => number): Summary =>
  ofCellValues((numbers, k: number) => summary(summaries.ascending(numbers), k))

/** By function number, from 1. SUBTOTAL has the first eleven. */
const SUMMARIES: readonly Summary[] = [
  ofCellValues(summaries.mean),
  countOfNumbers,
  (values) => values.length,
  ofCellValues(summaries.greatest),
  ofCellValues(summaries.least),
  ofCellValues(summaries.product),
  ofCellValues(summaries.sampleDeviation),
  ofCellValues(summaries.populationDeviation),
  ofCellValues(sum),
  ofCellValues(summaries.sampleVariance),
  ofCellValues(summaries.populationVariance),
  ofCellValues(summaries.median),
  ofCellValues((numbers) => nth(summaries.modes(numbers), 0)),
  ofSorted(summaries.largest),
  ofSorted(summaries.smallest),
  ofSorted(summaries.percentile),
  ofSorted((sorted, quart) => summaries.percentile(sorted, Math.floor(quart) / 4)),
  ofSorted(summaries.exclusivePercentile),
  ofSorted((sorted, quart) => summaries.exclusivePercentile(sorted, Math.floor(quart) / 4)),
]
const LAST_SUBTOTAL = 11
const FIRST_WITH_K = 14

/** By function number: those that a tally can answer. */
const TALLIED: Readonly<Record<number, Total>> = {
  1: TOTALS.average,
  2: TOTALS.count,
  3: TOTALS.countA,
  4: TOTALS.max,
  5: TOTALS.min,
  9: TOTALS.sum,
}

interface Skips {
  readonly subtotals: boolean
  /** Rows that a filter hides are always left out. */
  readonly hiddenRows: boolean
  readonly errors: boolean
}

function filterFor({ sheet, range }: Area, skips: Skips, context: CallContext): CellFilter {
  // While a filter is at work, Excel takes every hidden row of the sheet for filtered.
  const skipsHidden = skips.hiddenRows || Boolean(sheet.parts.filter?.columns.length)
  return {
    topic: `subtotal ${skips.subtotals} ${skipsHidden} ${skips.errors}`,
    accepts: (value, row, col) =>
      !(skipsHidden && sheet.row(range.top + row).hidden) &&
      !(skips.errors && isError(value)) &&
      !(skips.subtotals && context.holdsSubtotal(sheet, range.top + row, range.left + col)),
  }
}

function summarise(code: number, operands: readonly Operand[], k: number, skips: Skips, context: CallContext): number {
  const [first] = operands
  const total = TALLIED[code]
  if (total && first instanceof Area && operands.length === 1)
    return total(tallyOfArea(first, filterFor(first, skips, context)))
  const values: CellValue[] = []
  const counts = (value: CellValue): boolean => value !== null && !(skips.errors && isError(value))
  for (const operand of operands) {
    const areas = areasOf(operand)
    if (!areas) forEachValue([operand], (value) => counts(value) && values.push(value), counts)
    for (const area of areas ?? []) {
      const { accepts } = filterFor(area, skips, context)
      area.scan((value, row, col) => void (accepts(value, row, col) && values.push(value)))
    }
  }
  return (SUMMARIES[code - 1] as Summary)(values, k)
}

function subtotal(number: number, references: Operand[], context: CallContext): number {
  const code = number > 100 ? number - 100 : number
  need(code >= 1 && code <= LAST_SUBTOTAL && references.every(areasOf), ERRORS.value)
  return summarise(code, references, 0, { subtotals: true, hiddenRows: number > 100, errors: false }, context)
}

function aggregate(code: number, options: number, operands: Operand[], context: CallContext): number {
  const takesK = code >= FIRST_WITH_K
  need(code - 1 in SUMMARIES && options >= 0 && options <= 7 && (!takesK || operands.length === 2), ERRORS.value)
  const k = takesK ? orFail(toNumber(firstValue(operands[1] ?? null), context.date1904)) : 0
  const skips = { subtotals: options < 4, hiddenRows: options % 2 === 1, errors: options % 4 >= 2 }
  return summarise(code, takesK ? operands.slice(0, 1) : operands, k, skips, context)
}

export const SUBTOTALS: readonly FunctionDefinition[] = [
  builtIn(344)(
    'SUBTOTAL',
    [integer('function_num'), many(eachReference('ref'))],
    'A total that leaves out filtered rows and other subtotals.',
    subtotal,
    { dependsOn: 'hiddenRows' },
  ),
  future(
    'AGGREGATE',
    [integer('function_num'), integer('options'), list('ref', 'array')],
    'A total that can leave out errors and hidden rows.',
    aggregate,
    { dependsOn: 'hiddenRows' },
  ),
]
