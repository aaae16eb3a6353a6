import { epochOffset } from '../../model/dates.ts'
import { Basis, basis, CouponSchedule, calendarDay } from './day-count.ts'
import { addIn, type FunctionDefinition, need } from './definition.ts'
import { solveRate } from './numeric/solve.ts'
import { integer, limited, logical, nonNegative, optional, positive } from './parameters.ts'

const TERM = [calendarDay('settlement'), calendarDay('maturity')] as const
const COUPONS = [limited(integer, (count) => [1, 2, 4].includes(count))('frequency'), basis] as const
const rate = nonNegative('rate')
const redemption = positive('redemption')
const FOR_PRICE = [rate, nonNegative('yld'), redemption, ...COUPONS] as const
const FOR_YIELD = [rate, positive('pr'), redemption, ...COUPONS] as const
const ODD_FIRST = [...TERM, calendarDay('issue'), calendarDay('first_coupon')] as const
const ODD_LAST = [...TERM, calendarDay('last_interest')] as const
const FOR_DURATION = [...TERM, nonNegative('coupon'), nonNegative('yld'), ...COUPONS] as const

/** What the buyer of a bond has coming. Times and coupon shares are in periods. */
interface Holding {
  readonly frequency: number
  readonly count: number
  readonly untilFirst: number
  /** The size of the first coupon, and the part of it that the seller has earned. */
  readonly firstShare: number
  readonly accruedShare: number
  /** A last period earns simple interest. */
  readonly isSimple: boolean
}

function scheduleOf(settlement: number, maturity: number, frequency: number, method: number): CouponSchedule {
  need(settlement < maturity)
  return new CouponSchedule(maturity, frequency, method)
}

function regular(settlement: number, maturity: number, frequency: number, method: number): Holding {
  const schedule = scheduleOf(settlement, maturity, frequency, method)
  const index = schedule.indexAt(settlement)
  const accruedShare = schedule.daysSinceCoupon(settlement) / schedule.length(index)
  return { frequency, count: -index, untilFirst: 1 - accruedShare, firstShare: 1, accruedShare, isSimple: index === -1 }
}

function oddFirst(
  settlement: number,
  maturity: number,
  issue: number,
  first: number,
  frequency: number,
  method: number,
): Holding {
  need(issue < settlement && settlement < first)
  const schedule = new CouponSchedule(first, frequency, method)
  const [index, issueIndex] = [schedule.indexAt(settlement), schedule.indexAt(issue)]
  const isFixedYear = method === Basis.actual360 || method === Basis.actual365
  // In a year of fixed length, the days of a whole period need not come to one period.
  const share = (from: number, to: number): number =>
    isFixedYear ? (to - from) / schedule.length(0) : schedule.periods(from, to)
  return {
    frequency,
    count: 1 - scheduleOf(first, maturity, frequency, method).indexAt(first),
    untilFirst: share(settlement, schedule.date(index + 1)) - index - 1,
    firstShare: share(issue, schedule.date(issueIndex + 1)) - issueIndex - 1,
    accruedShare: share(issue, settlement),
    isSimple: false,
  }
}

function oddLast(settlement: number, maturity: number, last: number, frequency: number, method: number): Holding {
  need(last < settlement && settlement < maturity)
  // Here Excel takes each period at its real length, whatever the length of the year.
  const isActual = method === Basis.actual360 || method === Basis.actual365
  const schedule = new CouponSchedule(last, frequency, isActual ? Basis.actual : method)
  return {
    frequency,
    count: 1,
    untilFirst: schedule.periods(settlement, maturity),
    firstShare: schedule.periods(last, maturity),
    accruedShare: schedule.periods(last, settlement),
    isSimple: true,
  }
}

/** The present value of all payments, each times its time to the given power. */
function presentValue(bond: Holding, coupon: number, yearly: number, repaid: number, timePower = 0): number {
  let total = 0
  for (let index = 0; index < bond.count; index++) {
    const time = bond.untilFirst + index
    const paid =
      ((100 * coupon) / bond.frequency) * (index === 0 ? bond.firstShare : 1) + (index === bond.count - 1 ? repaid : 0)
    const growth = bond.isSimple ? 1 + (time * yearly) / bond.frequency : (1 + yearly / bond.frequency) ** time
    total += (paid * time ** timePower) / growth
  }
  return total
}

const accrued = (bond: Holding, coupon: number): number => (100 * coupon * bond.accruedShare) / bond.frequency

const price = (bond: Holding, coupon: number, yearly: number, repaid: number): number =>
  presentValue(bond, coupon, yearly, repaid) - accrued(bond, coupon)

function yieldAt(bond: Holding, coupon: number, cost: number, repaid: number): number {
  if (!bond.isSimple) return solveRate((yearly) => price(bond, coupon, yearly, repaid) - cost, coupon, -bond.frequency)
  return (
    ((presentValue(bond, coupon, 0, repaid) / (cost + accrued(bond, coupon)) - 1) * bond.frequency) / bond.untilFirst
  )
}

function duration(
  settlement: number,
  maturity: number,
  coupon: number,
  yearly: number,
  frequency: number,
  method: number,
): number {
  const bond = regular(settlement, maturity, frequency, method)
  return presentValue(bond, coupon, yearly, 100, 1) / presentValue(bond, coupon, yearly, 100) / frequency
}

function aboutCoupons(
  name: string,
  summary: string,
  answer: (schedule: CouponSchedule, settlement: number, epoch: number) => number,
): FunctionDefinition {
  return addIn(name, [...TERM, ...COUPONS], summary, (settlement, maturity, frequency, method, { date1904 }) =>
    answer(scheduleOf(settlement, maturity, frequency, method), settlement, epochOffset(date1904)),
  )
}

export const BONDS: readonly FunctionDefinition[] = [
  aboutCoupons('COUPDAYBS', 'The days from the last coupon to settlement.', (schedule, at) =>
    schedule.daysSinceCoupon(at),
  ),
  aboutCoupons('COUPDAYS', 'The days in the coupon period of settlement.', (schedule, at) =>
    schedule.length(schedule.indexAt(at)),
  ),
  aboutCoupons('COUPDAYSNC', 'The days from settlement to the next coupon.', (schedule, at) =>
    schedule.daysToCoupon(at),
  ),
  aboutCoupons('COUPNUM', 'The number of coupons still to come.', (schedule, at) => -schedule.indexAt(at)),
  aboutCoupons(
    'COUPPCD',
    'The date of the last coupon.',
    (schedule, at, epoch) => schedule.date(schedule.indexAt(at)) - epoch,
  ),
  aboutCoupons(
    'COUPNCD',
    'The date of the next coupon.',
    (schedule, at, epoch) => schedule.date(schedule.indexAt(at) + 1) - epoch,
  ),
  addIn(
    'ACCRINT',
    [
      calendarDay('issue'),
      calendarDay('first_interest'),
      calendarDay('settlement'),
      positive('rate'),
      positive('par'),
      ...COUPONS,
      optional(logical('calc_method'), true),
    ],
    'The interest accrued on a bond.',
    (issue, first, settlement, coupon, par, frequency, method, fromIssue) => {
      need(issue < settlement)
      return (
        (par * coupon * new CouponSchedule(first, frequency, method).accrual(issue, settlement, fromIssue)) / frequency
      )
    },
  ),
  addIn(
    'PRICE',
    [...TERM, ...FOR_PRICE],
    'The price of a bond, per 100.',
    (settlement, maturity, coupon, yearly, repaid, frequency, method) =>
      price(regular(settlement, maturity, frequency, method), coupon, yearly, repaid),
  ),
  addIn(
    'YIELD',
    [...TERM, ...FOR_YIELD],
    'The yield of a bond.',
    (settlement, maturity, coupon, cost, repaid, frequency, method) =>
      yieldAt(regular(settlement, maturity, frequency, method), coupon, cost, repaid),
  ),
  addIn(
    'ODDFPRICE',
    [...ODD_FIRST, ...FOR_PRICE],
    'The price of a bond with an odd first period.',
    (settlement, maturity, issue, first, coupon, yearly, repaid, frequency, method) =>
      price(oddFirst(settlement, maturity, issue, first, frequency, method), coupon, yearly, repaid),
  ),
  addIn(
    'ODDFYIELD',
    [...ODD_FIRST, ...FOR_YIELD],
    'The yield of a bond with an odd first period.',
    (settlement, maturity, issue, first, coupon, cost, repaid, frequency, method) =>
      yieldAt(oddFirst(settlement, maturity, issue, first, frequency, method), coupon, cost, repaid),
  ),
  addIn(
    'ODDLPRICE',
    [...ODD_LAST, ...FOR_PRICE],
    'The price of a bond with an odd last period.',
    (settlement, maturity, last, coupon, yearly, repaid, frequency, method) =>
      price(oddLast(settlement, maturity, last, frequency, method), coupon, yearly, repaid),
  ),
  addIn(
    'ODDLYIELD',
    [...ODD_LAST, ...FOR_YIELD],
    'The yield of a bond with an odd last period.',
    (settlement, maturity, last, coupon, cost, repaid, frequency, method) =>
      yieldAt(oddLast(settlement, maturity, last, frequency, method), coupon, cost, repaid),
  ),
  addIn('DURATION', FOR_DURATION, "A bond's Macaulay duration, in years.", duration),
  addIn(
    'MDURATION',
    FOR_DURATION,
    "A bond's modified duration.",
    (settlement, maturity, coupon, yearly, frequency, method) =>
      duration(settlement, maturity, coupon, yearly, frequency, method) / (1 + yearly / frequency),
  ),
]
