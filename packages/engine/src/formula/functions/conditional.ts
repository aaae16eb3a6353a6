import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { STRIDE } from '../values/checkpoints.ts'
import { originKey } from '../values/keys.ts'
import { type Area, sameShape } from '../values/operand.ts'
import { Tally } from '../values/tally.ts'
import { type Criterion, parseCriterion } from './criteria.ts'
import { builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { type KnownPlaces, knownPlaces } from './lookup-index.ts'
import { tallyInOrder } from './ordered-matches.ts'
import { area, many, orError, scalar, skippable } from './parameters.ts'
import { type Fold, Question, TOTALS, type Total } from './running-tally.ts'

const FEW_QUESTIONS = 1024
const CRITERION = { ...orError(scalar('criteria')), isCriterion: true }
const ONE_CONDITION = [area('range'), CRITERION] as const
const CONDITIONS = [many(area('criteria_range')), many(CRITERION)] as const

interface Condition extends Criterion {
  readonly cells: Area
}

/** The tally of `values` where all conditions hold. Without `values`, each match counts as filled. */
function tallyMatches(
  conditions: readonly Condition[],
  values: Area | undefined,
  height: number,
  question?: Question,
): Tally {
  const first = conditions[0] as Condition
  const { width } = first.cells
  if (conditions.length === 1 && first.ordering) return tallyInOrder(first.cells, first, first.ordering, values)
  const check = (tally: Tally, row: number, col: number): void => {
    for (const { holds, cells } of conditions) if (!holds(cells.at(row, col))) return
    tally.add(values ? values.at(row, col) : true)
  }
  const strict = conditions.find(({ holds }) => !holds(null))
  const checkRows: Fold<Tally> = (tally, from, to) => {
    if (strict) strict.cells.part(from, 0, to - from, width).scan((_, row, col) => check(tally, from + row, col))
    else for (let row = from; row < to; row++) for (let col = 0; col < width; col++) check(tally, row, col)
  }
  const known = question && fewestPlaces(conditions)
  const tally = known
    ? question.walk(known.list, known.count, (sum, from, to) => {
        for (const place of known.places.slice(from, to)) check(sum, Math.floor(place / width), place % width)
      })
    : (question?.walk(conditions.length, height, checkRows) ?? new Tally())
  if (known || !question) checkRows(tally, known?.rows ?? 0, height)
  // Below the cells that are in use, every row is like any other.
  if (!values && !strict) tally.filled += (first.cells.height - height) * width
  return tally
}

/** The places that meet the condition which an index narrows down most, and which one that is. */
function fewestPlaces(conditions: readonly Condition[]): (KnownPlaces & { readonly list: number }) | undefined {
  let fewest: ReturnType<typeof fewestPlaces>
  for (const [list, { cells, equals, keyOf }] of conditions.entries()) {
    const known = equals !== undefined && keyOf && knownPlaces(cells, equals, keyOf)
    if (known && (!fewest || known.count < fewest.count))
      fewest = { places: known.places, count: known.count, rows: known.rows, list }
  }
  return fewest
}

const areaKey = ({ sheet, range }: Area): string => `${sheet.index}!${originKey(range)}`

const criterionKey = (value: CellValue = null): string =>
  typeof value === 'string' ? `${value.length}"${value}` : isError(value) ? value.code : `${value}`

function tallyIfs(values: Area | undefined, ranges: Area[], criteria: CellValue[], { date1904 }: CallContext): Tally {
  const shape = values ?? (ranges[0] as Area)
  need(ranges.length === criteria.length && ranges.every((cells) => sameShape(cells, shape)), ERRORS.value)
  const height = ranges.reduce((most, cells) => Math.max(most, cells.usedHeight), shape.usedHeight)
  const compute = (question?: Question): Tally => {
    const conditions = ranges.map((cells, index): Condition => {
      const { holds, equals, keyOf, ordering } = parseCriterion(criteria[index] ?? null, date1904)
      return { holds, equals, keyOf, ordering, cells }
    })
    return tallyMatches(conditions, values, height, question)
  }
  if (height * shape.width <= 2 * STRIDE) return compute()
  const questions = shape.reader.stateOf(shape, values ? tallyIfs : countIfs, () => new Map<string, Question>())
  const key = ranges.reduce((text, cells, index) => `${text}${areaKey(cells)} ${criterionKey(criteria[index])} `, '')
  const known = questions.get(key)
  const question = known ?? new Question(shape.reader)
  const tally = question.answer(shape.height, () => compute(question))
  // Where every formula has a criterion of its own, keeping the quick answers would cost more than it saves.
  if (!known && (questions.size < FEW_QUESTIONS || question.hasWalkedFar)) {
    questions.set(key, question)
    shape.reader.hold(STRIDE)
  }
  return tally
}

const countIfs = (ranges: Area[], criteria: CellValue[], context: CallContext): number =>
  tallyIfs(undefined, ranges, criteria, context).filled

function summariseIfs(
  total: Total,
): (values: Area, ranges: Area[], criteria: CellValue[], context: CallContext) => number {
  return (values, ranges, criteria, context) => total(tallyIfs(values, ranges, criteria, context))
}

/** Only the first cell of `values` counts: they take the shape of the tested range. */
function summariseIf(
  total: Total,
): (range: Area, criterion: CellValue, values: Area | undefined, context: CallContext) => number {
  const summarise = summariseIfs(total)
  return (range, criterion, values, context) =>
    summarise(values?.part(0, 0, range.height, range.width) ?? range, [range], [criterion], context)
}

export const CONDITIONAL: readonly FunctionDefinition[] = [
  builtIn(346)('COUNTIF', ONE_CONDITION, 'Counts the cells that meet a condition.', (range, criterion, context) =>
    countIfs([range], [criterion], context),
  ),
  builtIn(345)(
    'SUMIF',
    [...ONE_CONDITION, skippable(area('sum_range'))],
    'Adds the cells that meet a condition.',
    summariseIf(TOTALS.sum),
    { dependsOn: 'resizedRange' },
  ),
  future(
    'AVERAGEIF',
    [...ONE_CONDITION, skippable(area('average_range'))],
    'The mean of the cells that meet a condition.',
    summariseIf(TOTALS.average),
    { dependsOn: 'resizedRange' },
  ),
  future('COUNTIFS', CONDITIONS, 'Counts the cells that meet several conditions.', countIfs),
  future(
    'SUMIFS',
    [area('sum_range'), ...CONDITIONS],
    'Adds the cells that meet several conditions.',
    summariseIfs(TOTALS.sum),
  ),
  future(
    'AVERAGEIFS',
    [area('average_range'), ...CONDITIONS],
    'The mean of the cells that meet several conditions.',
    summariseIfs(TOTALS.average),
  ),
  future(
    'MAXIFS',
    [area('max_range'), ...CONDITIONS],
    'The largest of the cells that meet several conditions.',
    summariseIfs(TOTALS.max),
  ),
  future(
    'MINIFS',
    [area('min_range'), ...CONDITIONS],
    'The smallest of the cells that meet several conditions.',
    summariseIfs(TOTALS.min),
  ),
]
