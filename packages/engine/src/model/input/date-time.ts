import { calendarNames } from '../calendar-names.ts'
import { daysInMonth, isDateSerial, serialFromDate, serialFromTime } from '../dates.ts'
import { FormatStrings } from '../format.ts'
import type { Locale } from '../locale.ts'
import type { TypedNumber } from './numbers.ts'

const CLOCK = /(?:^|\s+|(?<=\d)T)(\d{1,4})(?::(\d{0,4})(?::(\d{1,4}))?(?:[.,](\d+))?)?(?:\s*([ap])\.?m\.?|\s+([ap]))?$/i
const FIELD = '(\\d{1,4}|\\p{L}[\\p{L}\\p{M}]+)'
const GAP = '(\\s*[/-]\\s*|\\.[\\s-]*|,?\\s+|,|(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d))'
const DATE = new RegExp(`^${FIELD}${GAP}${FIELD}(?:${GAP}${FIELD})?(\\.)?$`, 'u')
const EAST_ASIAN_DATE = /^(\d{4})[年년]\s*(\d\d?)[月월]\s*(\d\d?)[日일]$/

type Fields = readonly [year: string | undefined, month: string | undefined, day: string | undefined]

/** Reads a date, a time, or a date and then a time. */
export function parseDateTime(text: string, locale: Locale, date1904: boolean): TypedNumber | undefined {
  const clock = CLOCK.exec(text)
  if (!clock || (clock[2] ?? clock[5] ?? clock[6]) === undefined) return parseDate(text, locale, date1904)
  const time = timeOf(clock)
  if (!time || clock.index === 0) return time
  const date = parseDate(text.slice(0, clock.index).replace(/,$/, ''), locale, date1904)
  return date && { value: date.value + time.value, formatString: FormatStrings.dateTime }
}

function timeOf([, first, second, third, fraction, long, short]: RegExpExecArray): TypedNumber | undefined {
  const fields = fraction && !third ? [0, first, second] : [first, second, third]
  const [hour = 0, minute = 0, seconds = 0] = fields.map((field) => Number(field ?? 0))
  const half = (long ?? short)?.toLowerCase()
  // One field may run over, as in 25:00 or 0:90.
  const overruns = [hour > 23, minute > 59, seconds > 59].filter(Boolean).length
  if (overruns > 1 || (half && (overruns > 0 || hour > 12))) return undefined
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour
  const value = serialFromTime(hours, minute, seconds + Number(`0.${fraction ?? 0}`))
  if (value >= 1) return { value, formatString: '[h]:mm:ss' }
  if (fraction) return { value, formatString: third ? 'h:mm:ss.000' : 'mm:ss.0' }
  return { value, formatString: (third ? 'h:mm:ss' : 'h:mm') + (half ? ' AM/PM' : '') }
}

function parseDate(text: string, locale: Locale, date1904: boolean): TypedNumber | undefined {
  const [, first, gap = '', second, nextGap, third, stop] = DATE.exec(text.replace(EAST_ASIAN_DATE, '$1-$2-$3')) ?? []
  if (!first || !second) return undefined
  const fields = third ? [first, second, third] : [first, second]
  const nameAt = fields.findIndex((field) => !/^\d/.test(field))
  const month = nameAt < 0 ? undefined : monthNumber(fields[nameAt] ?? '', locale)
  if (nameAt < 0 && ![gap, nextGap ?? gap, stop ?? gap].every((mark) => separatesDate(mark, fields, locale))) return
  const readings = nameAt < 0 ? numericReadings(fields, locale) : namedReadings(fields, nameAt, month)
  for (const reading of readings) {
    const value = serialOf(reading, date1904)
    if (value === undefined) continue
    const whole = nameAt < 0 ? FormatStrings.date : 'd-mmm-yy'
    return { value, formatString: third ? whole : reading[0] === undefined ? 'd-mmm' : 'mmm-yy' }
  }
  return undefined
}

/** Points make a date only where that is the custom, and then not of what could be a number from abroad, like 1.50. */
function separatesDate(mark: string, fields: readonly string[], locale: Locale): boolean {
  if (!mark.startsWith('.')) return /[/-]/.test(mark)
  if (locale.dateSeparator !== '.') return false
  return fields.length === 3 || (locale.decimal === ',' && (Number(fields[1]) <= 12 || fields[1]?.length === 4))
}

function numericReadings([a = '', b, c]: readonly string[], { dateOrder }: Locale): Fields[] {
  if (a.length > 2) return [[a, b, c ?? '1']]
  if (c) return [dateOrder === 'mdy' ? [c, a, b] : dateOrder === 'dmy' ? [c, b, a] : [a, b, c]]
  return [dateOrder === 'dmy' ? [undefined, b, a] : [undefined, a, b], [b, a, '1']]
}

function namedReadings([a = '', b, c]: readonly string[], nameAt: number, month: string | undefined): Fields[] {
  if (nameAt === 2) return []
  const number = nameAt === 0 ? b : a
  if (c) return [nameAt === 1 && a.length > 2 ? [a, month, c] : [c, month, number]]
  const asDay: Fields = [undefined, month, number]
  return nameAt === 0 || a.length > 2 ? [asDay, [number, month, '1']] : [asDay]
}

function serialOf([yearText, monthText, dayText]: Fields, date1904: boolean): number | undefined {
  if (!/^\d\d?$/.test(monthText ?? '') || !/^\d\d?$/.test(dayText ?? '')) return undefined
  const [year, month, day] = [fullYear(yearText), Number(monthText), Number(dayText)]
  if (!(year >= 1900) || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined
  const serial = serialFromDate(year, month, day, date1904)
  return isDateSerial(serial, date1904) ? serial : undefined
}

/** 00 to 29 are in this century and 30 to 99 in the last. */
function fullYear(text: string | undefined): number {
  if (text === undefined) return new Date().getFullYear()
  const year = Number(text)
  return text.length > 2 ? year : year + (year < 30 ? 2000 : 1900)
}

/** The first letters of every name that `monthNumber` knows. */
export function monthPrefixes(language: string): string[] {
  return [calendarNames(language), calendarNames('en')]
    .flatMap(({ mmm, mmmm }) => [...mmm, ...mmmm])
    .flatMap((name) => /^[\p{L}\p{M}]{1,3}/u.exec(name)?.[0] ?? [])
}

/** A month goes by its short name, or by three or more letters of its long one. */
function monthNumber(name: string, { language }: Locale): string | undefined {
  const typed = name.toLowerCase()
  for (const { mmm, mmmm } of [calendarNames(language), calendarNames('en')]) {
    const short = mmm.findIndex((month) => month.toLowerCase().replace('.', '') === typed)
    const index =
      short < 0 && typed.length > 2 ? mmmm.findIndex((month) => month.toLowerCase().startsWith(typed)) : short
    if (index >= 0) return String(index + 1)
  }
  return undefined
}
