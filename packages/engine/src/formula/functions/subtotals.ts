import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { orFail, toNumber } from '../values/coercion.ts'
import { areasOf, firstValue, type Operand } from '../values/operand.ts'
import { countOfNumbers, forEachValue, nth, ofCellValues, sum } from './collect.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import * as summaries from './numeric/summaries.ts'
import { eachReference, integer, list, many } from './parameters.ts'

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

interface Skips {
  readonly subtotals: boolean
  /** Rows that a filter hides are always left out. */
  readonly hiddenRows: boolean
}

function valuesToCount(operands: readonly Operand[], skips: Skips, context: CallContext): CellValue[] {
  const values: CellValue[] = []
  for (const operand of operands) {
    const areas = areasOf(operand)
    if (!areas) forEachValue([operand], (value) => values.push(value))
    for (const area of areas ?? []) {
      const { sheet, range } = area
      // While a filter is at work, Excel takes every hidden row of the sheet for filtered.
      const skipsHidden = skips.hiddenRows || Boolean(sheet.parts.filter?.columns.length)
      area.scan((value, row, col) => {
        if (skipsHidden && sheet.row(range.top + row).hidden) return
        if (!skips.subtotals || !context.holdsSubtotal(sheet, range.top + row, range.left + col)) values.push(value)
      })
    }
  }
  return values
}

function subtotal(code: number, references: Operand[], context: CallContext): number {
  const summary = SUMMARIES[(code > 100 ? code - 100 : code) - 1]
  need(summary !== undefined && code % 100 <= LAST_SUBTOTAL && references.every(areasOf), ERRORS.value)
  return summary(valuesToCount(references, { subtotals: true, hiddenRows: code > 100 }, context), 0)
}

function aggregate(code: number, options: number, operands: Operand[], context: CallContext): number {
  const summary = SUMMARIES[code - 1]
  const takesK = code >= FIRST_WITH_K
  need(summary !== undefined && options >= 0 && options <= 7 && (!takesK || operands.length === 2), ERRORS.value)
  const k = takesK ? orFail(toNumber(firstValue(operands[1] ?? null), context.date1904)) : 0
  const skips = { subtotals: options < 4, hiddenRows: options % 2 === 1 }
  const values = valuesToCount(takesK ? operands.slice(0, 1) : operands, skips, context)
  return summary(options % 4 >= 2 ? values.filter((value) => !isError(value)) : values, k)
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
