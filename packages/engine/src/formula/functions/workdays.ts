import { isDateSerial, weekdayOf } from '../../model/dates.ts'
import { ERRORS } from '../../model/value.ts'
import type { PlainValue } from '../values/comparison.ts'
import type { Operand } from '../values/operand.ts'
import { toolPakNumbers } from './collect.ts'
import { addIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { anything, day, num, refined, scalar, skippable } from './parameters.ts'

/** By day of the week, from Sunday. */
type Weekend = readonly boolean[]

const weekendOn = (...days: number[]): Weekend => Array.from({ length: 7 }, (_, weekday) => days.includes(weekday))
const SATURDAY_AND_SUNDAY = weekendOn(6, 0)

/** A code for two days (1 to 7) or one (11 to 17), or seven digits that start on Monday. */
function readWeekend(code: PlainValue): Weekend {
  if (typeof code === 'string') {
    need(/^[01]{7}$/.test(code), ERRORS.value)
    return [...(code.slice(6) + code.slice(0, 6))].map((digit) => digit === '1')
  }
  const number = Math.trunc(Number(code))
  need((number >= 1 && number <= 7) || (number >= 11 && number <= 17))
  return number > 10 ? weekendOn(number - 11) : weekendOn((number + 5) % 7, number - 1)
}

const weekend = skippable(refined(scalar, readWeekend)('weekend'), SATURDAY_AND_SUNDAY)
const holidays = skippable(anything('holidays', 'keep'), null)
const PERIOD = [day('start_date'), day('end_date')] as const
const DAYS_ON = [day('start_date'), refined(num, Math.floor)('days')] as const

function workdayTest(daysOff: Weekend, dates: Operand, { date1904 }: CallContext): (serial: number) => boolean {
  const closed = new Set(toolPakNumbers([dates], date1904).map(Math.floor))
  need([...closed].every((serial) => isDateSerial(serial, date1904)))
  return (serial) => !daysOff[weekdayOf(serial, date1904)] && !closed.has(serial)
}

function countWorkdays(start: number, end: number, daysOff: Weekend, dates: Operand, context: CallContext): number {
  const isWorkday = workdayTest(daysOff, dates, context)
  let count = 0
  for (let serial = Math.min(start, end); serial <= Math.max(start, end); serial++) if (isWorkday(serial)) count++
  return start > end ? -count : count
}

function addWorkdays(start: number, count: number, daysOff: Weekend, dates: Operand, context: CallContext): number {
  need(daysOff.includes(false), ERRORS.value)
  const isWorkday = workdayTest(daysOff, dates, context)
  let serial = start
  for (let left = Math.abs(count); left > 0; ) {
    serial += Math.sign(count)
    need(isDateSerial(serial, context.date1904))
    if (isWorkday(serial)) left--
  }
  return serial
}

export const WORKDAYS: readonly FunctionDefinition[] = [
  addIn(
    'NETWORKDAYS',
    [...PERIOD, holidays],
    'The working days from one date to another.',
    (start, end, dates, context) => countWorkdays(start, end, SATURDAY_AND_SUNDAY, dates, context),
  ),
  future(
    'NETWORKDAYS.INTL',
    [...PERIOD, weekend, holidays],
    'The working days from one date to another, with any weekend.',
    countWorkdays,
  ),
  addIn('WORKDAY', [...DAYS_ON, holidays], 'The date some working days on.', (start, count, dates, context) =>
    addWorkdays(start, count, SATURDAY_AND_SUNDAY, dates, context),
  ),
  future(
    'WORKDAY.INTL',
    [...DAYS_ON, weekend, holidays],
    'The date some working days on, with any weekend.',
    addWorkdays,
  ),
]
