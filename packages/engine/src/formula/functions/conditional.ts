import { type CellValue, ERRORS } from '../../model/value.ts'
import { orFail } from '../values/coercion.ts'
import { type Area, sameShape } from '../values/operand.ts'
import { sum } from './collect.ts'
import { type Criterion, parseCriterion } from './criteria.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { indexedPlaces } from './lookup-index.ts'
import { greatest, least, mean } from './numeric/summaries.ts'
import { area, many, orError, scalar, skippable } from './parameters.ts'

type Summary = (numbers: readonly number[]) => number

const ONE_CONDITION = [area('range'), orError(scalar('criteria'))] as const
const CONDITIONS = [many(area('criteria_range')), many(orError(scalar('criteria')))] as const

interface Condition extends Criterion {
  readonly cells: Area
}

function conditionsOf(
  ranges: readonly Area[],
  criteria: readonly CellValue[],
  shape: Area,
  { date1904 }: CallContext,
): Condition[] {
  need(ranges.length === criteria.length && ranges.every((cells) => sameShape(cells, shape)), ERRORS.value)
  return ranges.map((cells, index) => ({ ...parseCriterion(criteria[index] ?? null, date1904), cells }))
}

/** Visits the places in the first `height` rows at which all conditions hold. */
function forEachMatch(
  conditions: readonly Condition[],
  height: number,
  width: number,
  visit: (row: number, col: number) => void,
): void {
  const check = (row: number, col: number): void => {
    if (conditions.every(({ holds, cells }) => holds(cells.at(row, col)))) visit(row, col)
  }
  const [fewest] = conditions
    .map(({ cells, equals, keyOf }) =>
      equals === undefined || !keyOf ? undefined : indexedPlaces(cells, equals, keyOf),
    )
    .filter((places) => places !== undefined)
    .sort((a, b) => a.length - b.length)
  const strict = conditions.find(({ holds }) => !holds(null))
  if (fewest) for (const place of fewest) check(Math.floor(place / width), place % width)
  else if (strict) strict.cells.scan((_, row, col) => check(row, col))
  else for (let row = 0; row < height; row++) for (let col = 0; col < width; col++) check(row, col)
}

function countIf(ranges: Area[], criteria: CellValue[], context: CallContext): number {
  const shape = ranges[0] as Area
  const conditions = conditionsOf(ranges, criteria, shape, context)
  const height = Math.max(...ranges.map((cells) => cells.usedHeight))
  let count = conditions.every(({ holds }) => holds(null)) ? (shape.height - height) * shape.width : 0
  forEachMatch(conditions, height, shape.width, () => count++)
  return count
}

function summariseIfs(
  summary: Summary,
): (values: Area, ranges: Area[], criteria: CellValue[], context: CallContext) => number {
  return (values, ranges, criteria, context) => {
    const numbers: number[] = []
    forEachMatch(conditionsOf(ranges, criteria, values, context), values.usedHeight, values.width, (row, col) => {
      const value = orFail(values.at(row, col))
      if (typeof value === 'number') numbers.push(value)
    })
    return summary(numbers)
  }
}

/** Only the first cell of `values` counts: they take the shape of the tested range. */
function summariseIf(
  summary: Summary,
): (range: Area, criterion: CellValue, values: Area | undefined, context: CallContext) => number {
  const summarise = summariseIfs(summary)
  return (range, criterion, values, context) =>
    summarise(values?.part(0, 0, range.height, range.width) ?? range, [range], [criterion], context)
}

export const CONDITIONAL: readonly FunctionDefinition[] = [
  builtIn(346)('COUNTIF', ONE_CONDITION, 'Counts the cells that meet a condition.', (range, criterion, context) =>
    countIf([range], [criterion], context),
  ),
  builtIn(345)(
    'SUMIF',
    [...ONE_CONDITION, skippable(area('sum_range'))],
    'Adds the cells that meet a condition.',
    summariseIf(sum),
    { dependsOn: 'resizedRange' },
  ),
  future(
    'AVERAGEIF',
    [...ONE_CONDITION, skippable(area('average_range'))],
    'The mean of the cells that meet a condition.',
    summariseIf(mean),
    { dependsOn: 'resizedRange' },
  ),
  future('COUNTIFS', CONDITIONS, 'Counts the cells that meet several conditions.', countIf),
  future(
    'SUMIFS',
    [area('sum_range'), ...CONDITIONS],
    'Adds the cells that meet several conditions.',
    summariseIfs(sum),
  ),
  future(
    'AVERAGEIFS',
    [area('average_range'), ...CONDITIONS],
    'The mean of the cells that meet several conditions.',
    summariseIfs(mean),
  ),
  future(
    'MAXIFS',
    [area('max_range'), ...CONDITIONS],
    'The largest of the cells that meet several conditions.',
    summariseIfs(greatest),
  ),
  future(
    'MINIFS',
    [area('min_range'), ...CONDITIONS],
    'The smallest of the cells that meet several conditions.',
    summariseIfs(least),
  ),
]
