import { type CalendarDate, dateFromSerial, daysInMonth, epochOffset, serialFromDate } from '../../model/dates.ts'
import { day, limited, natural, optional, refined } from './parameters.ts'

/** How days and years are counted, by Excel's numbers. */
export const Basis = { us360: 0, actual: 1, actual360: 2, actual365: 3, european360: 4 } as const

export const basis = optional(limited(natural, (code) => code <= Basis.european360)('basis'), Basis.us360)

/** A date in the 1900 system, whichever the workbook uses. All dates in this file are such. */
export const calendarDay = refined(day, (serial, { date1904 }) => serial + epochOffset(date1904))

const dateOf = (serial: number): CalendarDate => dateFromSerial(serial, false)
const isMonthEnd = (date: CalendarDate): boolean => date.day === daysInMonth(date.year, date.month)
const isFebruaryEnd = (date: CalendarDate): boolean => date.month === 2 && isMonthEnd(date)
const yearStart = (year: number): number => serialFromDate(year, 1, 1, false)

/** The methods differ in which last days of a month count as the 30th. 'excel' is DAYS360's own American one. */
export function days360(
  start: CalendarDate,
  end: CalendarDate,
  method: 'us' | 'excel' | 'european' | 'bothEnds',
): number {
  const first = method !== 'european' && isFebruaryEnd(start) ? 30 : Math.min(start.day, 30)
  const trims31st = { us: start.day >= 30, excel: first === 30, european: true, bothEnds: true }[method]
  const padsFebruary = method === 'bothEnds' || (method === 'us' && isFebruaryEnd(start))
  const last = (end.day === 31 && trims31st) || (padsFebruary && isFebruaryEnd(end)) ? 30 : end.day
  return (end.year - start.year) * 360 + (end.month - start.month) * 30 + last - first
}

export function daysBetween(start: number, end: number, method: number): number {
  if (method !== Basis.us360 && method !== Basis.european360) return end - start
  return days360(dateOf(start), dateOf(end), method === Basis.us360 ? 'us' : 'european')
}

export function daysInYear(start: number, end: number, method: number): number {
  if (method !== Basis.actual) return method === Basis.actual365 ? 365 : 360
  const [from, to] = [dateOf(start), dateOf(end)]
  const isWithinYear =
    end <= serialFromDate(from.year + 1, from.month, Math.min(from.day, daysInMonth(from.year + 1, from.month)), false)
  if (from.year === to.year || !isWithinYear)
    return (yearStart(to.year + 1) - yearStart(from.year)) / (to.year - from.year + 1)
  const spansLeapDay = [from.year, to.year].some((year) => {
    const leapDay = serialFromDate(year, 2, 29, false)
    return daysInMonth(year, 2) === 29 && start <= leapDay && leapDay <= end
  })
  return spansLeapDay ? 366 : 365
}

export function yearFraction(start: number, end: number, method: number): number {
  return daysBetween(start, end, method) / daysInYear(start, end, method)
}

/** The coupon dates that fall in step with `anchor`, both before and after it. */
export class CouponSchedule {
  private readonly anchor: CalendarDate
  readonly frequency: number
  private readonly method: number

  constructor(anchor: number, frequency: number, method: number) {
    this.anchor = dateOf(anchor)
    this.frequency = frequency
    this.method = method
  }

  /** The date of coupon `index`; the anchor is coupon 0. */
  date(index: number): number {
    const { year, month, day: dayOfMonth } = this.anchor
    const target = month + (index * 12) / this.frequency
    const last = daysInMonth(year, target)
    return serialFromDate(year, target, isMonthEnd(this.anchor) ? last : Math.min(dayOfMonth, last), false)
  }

  /** The last coupon on or before a date. */
  indexAt(serial: number): number {
    const { year, month } = dateOf(serial)
    const index = Math.floor((((year - this.anchor.year) * 12 + month - this.anchor.month) * this.frequency) / 12)
    return this.date(index) > serial ? index - 1 : index
  }

  /** The days from coupon `index` to the next, as the basis has them. */
  length(index: number): number {
    const [start, end] = [this.date(index), this.date(index + 1)]
    return this.method === Basis.actual ? end - start : daysInYear(start, end, this.method) / this.frequency
  }

  daysSinceCoupon(serial: number): number {
    return daysBetween(this.date(this.indexAt(serial)), serial, this.method)
  }

  daysToCoupon(serial: number): number {
    const index = this.indexAt(serial)
    if (this.method !== Basis.us360) return daysBetween(serial, this.date(index + 1), this.method)
    return days360(dateOf(this.date(index)), dateOf(this.date(index + 1)), 'bothEnds') - this.daysSinceCoupon(serial)
  }

  /**
   * The periods of interest that ACCRINT counts, with the anchor as the first coupon. Excel measures from the start of
   * one period, even backwards, and adds those before it: whole ones only if the interest runs `fromIssue`.
   */
  accrual(issue: number, settlement: number, fromIssue: boolean): number {
    const { method } = this
    const index = fromIssue ? Math.max(-1, this.indexAt(settlement - 1)) : -1
    const last = daysBetween(Math.max(issue, this.date(index)), settlement, method) / this.length(-1)
    const first = this.indexAt(issue)
    if (first >= index) return last
    const [start, end] = [this.date(first), this.date(first + 1)]
    const whole = Number(fromIssue)
    const broken = issue === start ? whole : daysBetween(issue, end, method) / this.length(first)
    return broken + (index - first - 1) * whole + last
  }

  /** The time between two dates in coupon periods, with each broken period counted against its own length. */
  periods(start: number, end: number): number {
    const [first, last] = [this.indexAt(start), this.indexAt(end)]
    const share = (from: number, to: number, index: number): number =>
      daysBetween(from, to, this.method) / this.length(index)
    if (first === last) return share(start, end, first)
    const head = start === this.date(first) ? 1 : share(start, this.date(first + 1), first)
    return head + (last - first - 1) + share(this.date(last), end, last)
  }
}
