import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, f64, i32, u8, u16, u32 } from '../../binary/bytes.ts'
import { writeRange } from '../../binary/ranges.ts'
import { readBareText, writeBareText } from '../../binary/text.ts'
import { hasWildcards } from '../../formula/values/wildcards.ts'
import { displayText } from '../../model/display/index.ts'
import { type FilterCondition, type FilterCriterion, MAX_FILTER_TEXT } from '../../model/filter.ts'
import { FormatStrings, type FormatTable } from '../../model/format.ts'
import type { CellRange } from '../../model/range.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import { decodeRk } from '../cells/rk.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { readDifferentialFormat } from '../rules/differential-format.ts'

/** An AutoFilter record up to its two conditions ([MS-XLS] 2.4.6). */
const HEAD = bitLayout({
  offset: [0, 0, 16],
  isOr: [2, 0, 1],
  firstIsValue: [2, 2, 1],
  secondIsValue: [2, 3, 1],
  isRank: [2, 4, 1],
  isTop: [2, 5, 1],
  isPercent: [2, 6, 1],
  count: [2, 7, 9],
})
const HEAD_SIZE = 4
const CONDITION_SIZE = 10

/** AutoFilter12 ([MS-XLS] 2.4.7), which Excel 2007 adds for what the older record cannot say. */
const HEAD_12 = bitLayout({
  offset: [12, 0, 16],
  by: [18, 0, 32],
  rule: [22, 0, 32],
  valueCount: [26, 0, 32],
  dateCount: [30, 0, 32],
  isOfSheet: [34, 3, 1],
  table: [40, 0, 32],
})
const HEAD_12_SIZE = 60
const FUTURE_HEADER_SIZE = 12
const By = { value: 0, fill: 1, font: 2 } as const

/** The type of a condition's value ([MS-XLS] 2.5.5). */
const Type = { none: 0, rk: 2, number: 4, text: 6, booleanOrError: 8, blanks: 0xc, nonBlanks: 0xe } as const
const OPERATORS = ['=', '<', '=', '<=', '>', '<>', '>='] as const
const EQUALS = 2

/** Year, month, day, hour, minute and second in an AF12DateInfo ([MS-XLS] 2.5.4), and then how many of them count. */
const DATE_FIELDS_AT = [0, 2, 4, 8, 10, 12]
const DATE_DEPTH_AT = 20

export const offsetOf = ({ id, data }: BiffRecord): number => (id === Id.autoFilter ? HEAD : HEAD_12).read(data).offset

function readCondition(data: Uint8Array, at: number, text: () => string): FilterCondition | undefined {
  const operator = OPERATORS[u8(data, at + 1)] ?? '='
  const comparing = (value: CellValue): FilterCondition => ({ operator, value })
  switch (u8(data, at)) {
    case Type.rk:
      return comparing(decodeRk(i32(data, at + 2)))
    case Type.number:
      return comparing(f64(data, at + 2))
    case Type.text:
      return comparing(text())
    case Type.booleanOrError:
      return comparing(u8(data, at + 2) ? errorFromNumber(u8(data, at + 3)) : u8(data, at + 3) !== 0)
    case Type.blanks:
      return { operator: '=', value: null }
    case Type.nonBlanks:
      return { operator: '<>', value: null }
    default:
      return undefined
  }
}

function readOldCriterion({ data }: BiffRecord): FilterCriterion | undefined {
  const { isOr, isRank, isTop, isPercent, count } = HEAD.read(data)
  if (isRank) return { kind: 'rank', end: isTop ? 'top' : 'bottom', count, percent: isPercent === 1 }
  let textAt = HEAD_SIZE + 2 * CONDITION_SIZE
  const conditions = [HEAD_SIZE, HEAD_SIZE + CONDITION_SIZE].flatMap(
    (at) =>
      readCondition(data, at, () => {
        const { text, end } = readBareText(data, textAt, u8(data, at + 6))
        textAt = end
        return text
      }) ?? [],
  )
  if (conditions.length === 0) return undefined
  const values = conditions.flatMap(({ operator, value }) =>
    operator === '=' && (value === null || (typeof value === 'string' && !hasWildcards(value))) ? (value ?? '') : [],
  )
  if (values.length === conditions.length && (isOr || values.length === 1)) return { kind: 'values', values, dates: [] }
  return { kind: 'conditions', conditions, join: isOr ? 'or' : 'and' }
}

/** Rules 8 to 22 are the next, the present and the last of each of these. */
const PERIODS = ['day', 'week', 'month', 'quarter', 'year'] as const
const Rule = { aboveAverage: 1, belowAverage: 2, periods: 8, yearToDate: 23, quarters: 24, months: 28 } as const

function readRule(rule: number): FilterCriterion {
  if (rule < Rule.periods) return { kind: 'average', side: rule === Rule.aboveAverage ? 'above' : 'below' }
  if (rule >= Rule.months) return { kind: 'months', first: rule - Rule.months + 1, last: rule - Rule.months + 1 }
  if (rule >= Rule.quarters)
    return { kind: 'months', first: 3 * (rule - Rule.quarters) + 1, last: 3 * (rule - Rule.quarters) + 3 }
  const unit = PERIODS[Math.floor((rule - Rule.periods) / 3)]
  return unit
    ? { kind: 'period', unit, offset: 1 - ((rule - Rule.periods) % 3) }
    : { kind: 'period', unit: 'yearToDate', offset: 0 }
}

function readNewCriterion(data: Uint8Array, items: readonly Uint8Array[], formats: FormatTable): FilterCriterion {
  const { by, rule, valueCount } = HEAD_12.read(data)
  if (by === By.fill || by === By.font) {
    const { fill, font } = readDifferentialFormat(data.subarray(HEAD_12_SIZE), formats, 'ink')
    // Excel may give a font's colour as a fill too.
    return {
      kind: 'color',
      of: by === By.fill ? 'fill' : 'font',
      color: ((by === By.font && font?.color) || fill?.color) ?? 'auto',
    }
  }
  if (by !== By.value) return { kind: 'icon' }
  if (rule > 0) return readRule(rule)
  const values = items.slice(0, valueCount).map((item) => {
    const value = readCondition(item, 0, () => readBareText(item, CONDITION_SIZE, u8(item, 2)).text)?.value ?? null
    return displayText(value, FormatStrings.general, false)
  })
  const dates = items
    .slice(valueCount)
    .map((item) => DATE_FIELDS_AT.slice(0, u32(item, DATE_DEPTH_AT) + 1).map((at) => u16(item, at)))
  return { kind: 'values', values, dates }
}

/** What one column's records say. The newer record overrides the older, which then is only a stand-in. */
export function readCriterion(records: readonly BiffRecord[], formats: FormatTable): FilterCriterion | undefined {
  const newer = records.find(({ id }) => id === Id.autoFilter12)
  if (!newer) return records[0] && readOldCriterion(records[0])
  const items = records.filter(({ id }) => id === Id.continueFrt12).map(({ data }) => data.subarray(FUTURE_HEADER_SIZE))
  return readNewCriterion(newer.data, items, formats)
}

const futureHeader = (id: number, range: CellRange): ByteWriter => writeRange(new ByteWriter().u16(id).u16(1), range)

/** A column's records for another place in the filter, or another range. */
export function movedCriterion(records: readonly BiffRecord[], offset: number, range: CellRange): BiffRecord[] {
  return records.map((record) => {
    const { id, data } = record
    if (id === Id.autoFilter) return { ...record, data: HEAD.write(data, { offset }) }
    const moved = futureHeader(id, range).bytes(data.subarray(FUTURE_HEADER_SIZE)).finish()
    return { ...record, data: id === Id.autoFilter12 ? HEAD_12.write(moved, { offset }) : moved }
  })
}

/** The two records keep a text's length in different places. */
function writeEquals(out: ByteWriter, value: string, lengthAt: 0 | 4): ByteWriter {
  if (value === '') return out.u8(Type.blanks).u8(EQUALS).zeros(8)
  return out
    .u8(Type.text)
    .u8(EQUALS)
    .zeros(lengthAt)
    .u8(value.length)
    .u8(1)
    .zeros(6 - lengthAt)
}

/** The records for a choice of values. Up to two fit in the record that every Excel reads. */
function valuesRecords(
  { values: whole, dates }: Extract<FilterCriterion, { kind: 'values' }>,
  offset: number,
  range: CellRange,
): BiffRecord[] {
  const values = whole.map((value) => value.slice(0, MAX_FILTER_TEXT))
  const withText = (out: ByteWriter, value: string): ByteWriter => (value === '' ? out : writeBareText(out, value))
  if (dates.length === 0 && values.length <= 2 && !values.some(hasWildcards)) {
    const two = values.length === 2
    const out = new ByteWriter().bytes(
      HEAD.write(HEAD_SIZE, { offset, isOr: two, firstIsValue: true, secondIsValue: two }),
    )
    for (const value of values) writeEquals(out, value, 4)
    return [{ id: Id.autoFilter, data: values.reduce(withText, out.zeros(two ? 0 : CONDITION_SIZE)).finish() }]
  }
  const counts = { valueCount: values.length, dateCount: dates.length }
  const item = (): ByteWriter => futureHeader(Id.continueFrt12, range)
  const items = [
    ...values.map((value) => withText(writeEquals(item(), value, 0), value)),
    ...dates.map((date) => {
      const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = date
      return item()
        .u16(year)
        .u16(month)
        .u32(day)
        .u16(hour)
        .u16(minute)
        .u16(second)
        .zeros(6)
        .u32(date.length - 1)
    }),
  ]
  return [...newerRecords(offset, range, counts), ...items.map((out) => ({ id: Id.continueFrt12, data: out.finish() }))]
}

/** An AutoFilter12, after an AutoFilter that stands in for it. */
function newerRecords(offset: number, range: CellRange, fields: Parameters<typeof HEAD_12.write>[1]): BiffRecord[] {
  const standIn = new ByteWriter()
    .bytes(HEAD.write(HEAD_SIZE, { offset, isOr: true }))
    .u8(Type.none)
    .u8(EQUALS)
  const head = futureHeader(Id.autoFilter12, range)
    .zeros(HEAD_12_SIZE - FUTURE_HEADER_SIZE)
    .finish()
  return [
    { id: Id.autoFilter, data: standIn.zeros(2 * CONDITION_SIZE - 2).finish() },
    { id: Id.autoFilter12, data: HEAD_12.write(head, { offset, ...fields, isOfSheet: true, table: -1 }) },
  ]
}

function conditionsRecord(head: Uint8Array, conditions: readonly FilterCondition[]): BiffRecord {
  const [out, texts] = [new ByteWriter().bytes(head), new ByteWriter()]
  for (const { operator, value } of conditions) {
    const code = OPERATORS.lastIndexOf(operator)
    const text = String(value ?? '').slice(0, MAX_FILTER_TEXT)
    if (typeof value === 'number') out.u8(Type.number).u8(code).f64(value)
    else if (text === '')
      out
        .u8(operator === '<>' ? Type.nonBlanks : Type.blanks)
        .u8(code)
        .zeros(8)
    else {
      out
        .u8(Type.text)
        .u8(code)
        .zeros(4)
        .u8(text.length)
        .u8(Number(!hasWildcards(text)))
        .zeros(2)
      writeBareText(texts, text)
    }
  }
  return {
    id: Id.autoFilter,
    data: out
      .zeros((2 - conditions.length) * CONDITION_SIZE)
      .bytes(texts.finish())
      .finish(),
  }
}

/** The records of a new criterion. Those by colour or icon have none. */
export function criterionRecords(criterion: FilterCriterion, offset: number, range: CellRange): BiffRecord[] {
  if (criterion.kind === 'values') return valuesRecords(criterion, offset, range)
  if (criterion.kind === 'conditions')
    return [conditionsRecord(HEAD.write(HEAD_SIZE, { offset, isOr: criterion.join === 'or' }), criterion.conditions)]
  if (criterion.kind === 'rank') {
    const [isTop, { count, percent }] = [criterion.end === 'top', criterion]
    // The value at which the ranks end is worked out anew whenever the filter is applied.
    const head = HEAD.write(HEAD_SIZE, { offset, isRank: true, isTop, isPercent: percent, count })
    return [conditionsRecord(head, [{ operator: isTop ? '>=' : '<=', value: 0 }])]
  }
  const rules = Array.from({ length: Rule.months + 11 }, (_, at) => at + 1)
  const rule = rules.find((one) => JSON.stringify(readRule(one)) === JSON.stringify(criterion))
  return rule ? newerRecords(offset, range, { rule }) : []
}
