import {
  addMonths,
  dateFromSerial,
  daysInMonth,
  isDateSerial,
  SECONDS_PER_DAY,
  serialFromDate,
  serialFromMoment,
  timeFromSerial,
  weekdayOf,
} from '../../model/dates.ts'
import { parseDateTime } from '../../model/input/date-time.ts'
import { US_LOCALE } from '../../model/locale.ts'
import { ERRORS } from '../../model/value.ts'
import { basis, calendarDay, days360, yearFraction } from './day-count.ts'
import { addIn, builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { day, integer, limited, logical, moment, num, optional, refined, scalar, text } from './parameters.ts'

const PERIOD = [day('start_date'), day('end_date')] as const
const MONTHS_ON = [day('start_date'), integer('months')] as const
const MONDAY = 1
const ISO_WEEKS = 21

/** The last half second of a day counts as the next. */
const nearestDate = refined(moment, (serial, { date1904 }) => dateFromSerial(serial + 0.5 / SECONDS_PER_DAY, date1904))
const calendarDate = nearestDate('serial_number')
const clockTime = refined(moment, timeFromSerial)('serial_number')
const timePart = limited(integer, (count) => count <= 32_767)
const floored = refined(num, Math.floor)
const spelledMoment = refined(scalar, (value, { date1904 }) => {
  const parsed = typeof value === 'string' ? parseDateTime(value.trim(), US_LOCALE, date1904) : undefined
  need(parsed !== undefined, ERRORS.value)
  return parsed.value
})

function checked(serial: number, date1904: boolean): number {
  need(isDateSerial(serial, date1904))
  return serial
}

function date(year: number, month: number, dayOfMonth: number, { date1904 }: CallContext): number {
  need(year >= 0 && year < 10_000 && year + (month - 1) / 12 < 10_000)
  return checked(serialFromDate(year < 1900 ? year + 1900 : year, month, dayOfMonth, date1904), date1904)
}

function time(hour: number, minute: number, second: number): number {
  const seconds = hour * 3600 + minute * 60 + second
  need(seconds >= 0)
  return (seconds % SECONDS_PER_DAY) / SECONDS_PER_DAY
}

/** Type 1 starts the week on Sunday, 2 on Monday, and 11 to 17 on Monday to Sunday. */
function daysIntoWeek(serial: number, type: number, date1904: boolean): number {
  need(type === 1 || type === 2 || (type >= 11 && type <= 17))
  return (weekdayOf(serial, date1904) - (type > 10 ? type - 10 : type - 1) + 7) % 7
}

const newYear = (serial: number, date1904: boolean): number =>
  serialFromDate(dateFromSerial(serial, date1904).year, 1, 1, date1904)

function isoWeek(serial: number, date1904: boolean): number {
  const thursday = serial - daysIntoWeek(serial, 10 + MONDAY, date1904) + 3
  return Math.floor((thursday - newYear(thursday, date1904)) / 7) + 1
}

function weekNumber(serial: number, type: number, { date1904 }: CallContext): number {
  if (type === ISO_WEEKS) return isoWeek(serial, date1904)
  const first = newYear(serial, date1904)
  return Math.floor((serial - first + daysIntoWeek(first, type, date1904)) / 7) + 1
}

function dateDifference(start: number, end: number, unit: string, { date1904 }: CallContext): number {
  need(start <= end)
  const [from, to] = [dateFromSerial(start, date1904), dateFromSerial(end, date1904)]
  const borrowed = to.day < from.day ? 1 : 0
  const months = (to.year - from.year) * 12 + to.month - from.month - borrowed
  const years = Math.floor(months / 12)
  const results: Record<string, number> = {
    D: end - start,
    M: months,
    Y: years,
    YM: months % 12,
    MD: end - serialFromDate(to.year, to.month - borrowed, from.day, date1904),
    YD: end - serialFromDate(from.year + years, from.month, from.day, date1904),
  }
  return results[unit.toUpperCase()] ?? NaN
}

function endOfMonth(start: number, months: number, { date1904 }: CallContext): number {
  const { year, month } = dateFromSerial(start, date1904)
  return checked(serialFromDate(year, month + months, daysInMonth(year, month + months), date1904), date1904)
}

export const DATES: readonly FunctionDefinition[] = [
  builtIn(74)('NOW', [], 'The present date and time.', ({ date1904 }) => serialFromMoment(new Date(), date1904), {
    volatile: true,
    dependsOn: 'time',
  }),
  builtIn(221)('TODAY', [], "Today's date.", ({ date1904 }) => Math.floor(serialFromMoment(new Date(), date1904)), {
    volatile: true,
    dependsOn: 'day',
  }),
  builtIn(65)(
    'DATE',
    [floored('year'), floored('month'), floored('day')],
    'The date with a year, month and day.',
    date,
  ),
  builtIn(66)(
    'TIME',
    [timePart('hour'), timePart('minute'), timePart('second')],
    'The time with an hour, minute and second.',
    time,
  ),
  builtIn(140)('DATEVALUE', [spelledMoment('date_text')], 'The date that a text spells.', Math.floor),
  builtIn(141)(
    'TIMEVALUE',
    [spelledMoment('time_text')],
    'The time of day that a text spells.',
    (serial) => serial % 1,
  ),
  builtIn(69)('YEAR', [calendarDate], 'The year of a date.', ({ year }) => year),
  builtIn(68)('MONTH', [calendarDate], 'The month of a date, from 1 to 12.', ({ month }) => month),
  builtIn(67)('DAY', [calendarDate], 'The day of the month of a date.', (calendar) => calendar.day),
  builtIn(71)('HOUR', [clockTime], 'The hour of a time, from 0 to 23.', ({ hour }) => hour),
  builtIn(72)('MINUTE', [clockTime], 'The minute of a time.', ({ minute }) => minute),
  builtIn(73)('SECOND', [clockTime], 'The second of a time.', ({ second }) => second),
  builtIn(70)(
    'WEEKDAY',
    [day('serial_number'), optional(integer('return_type'), 1)],
    'The day of the week of a date.',
    (serial, type, { date1904 }) =>
      type === 3 ? daysIntoWeek(serial, 10 + MONDAY, date1904) : daysIntoWeek(serial, type, date1904) + 1,
  ),
  addIn(
    'WEEKNUM',
    [day('serial_number'), optional(integer('return_type'), 1)],
    'The week of the year of a date.',
    weekNumber,
  ),
  future('ISOWEEKNUM', [day('date')], 'The ISO week of a date.', (serial, { date1904 }) => isoWeek(serial, date1904)),
  addIn('EDATE', MONTHS_ON, 'The same day some months on.', (start, months, { date1904 }) =>
    checked(addMonths(start, months, date1904), date1904),
  ),
  addIn('EOMONTH', MONTHS_ON, 'The last day of the month some months on.', endOfMonth),
  future('DAYS', [day('end_date'), day('start_date')], 'The days between two dates.', (end, start) => end - start),
  builtIn(220)(
    'DAYS360',
    [nearestDate('start_date'), nearestDate('end_date'), optional(logical('method'), false)],
    'The days between two dates in a year of 360.',
    (start, end, isEuropean) => days360(start, end, isEuropean ? 'european' : 'excel'),
  ),
  builtIn(351)(
    'DATEDIF',
    [...PERIOD, text('unit')],
    'The whole days, months or years between two dates.',
    dateDifference,
  ),
  addIn(
    'YEARFRAC',
    [calendarDay('start_date'), calendarDay('end_date'), basis],
    'The years between two dates.',
    (start, end, method) => yearFraction(Math.min(start, end), Math.max(start, end), method),
  ),
]
