import { f64, i32, u8, u16, u32 } from '../../binary/bytes.ts'
import { readBareText } from '../../binary/text.ts'
import { hasWildcards } from '../../formula/values/wildcards.ts'
import { displayText } from '../../model/display/index.ts'
import type { FilterCondition, FilterCriterion } from '../../model/filter.ts'
import { FormatStrings, type FormatTable } from '../../model/format.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import { decodeRk } from '../cells/rk.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { readDifferentialFormat } from '../rules/differential-format.ts'
import {
  By,
  CONDITION_SIZE,
  FUTURE_HEADER_SIZE,
  HEAD,
  HEAD_12,
  HEAD_12_SIZE,
  HEAD_SIZE,
  OPERATORS,
  PERIODS,
  Rule,
  Type,
} from './layouts.ts'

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
