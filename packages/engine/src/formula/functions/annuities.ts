import { ERRORS } from '../../model/value.ts'
import { divide } from '../values/arithmetic.ts'
import { orFail } from '../values/coercion.ts'
import { type Operand, toGrid, toMatrix } from '../values/operand.ts'
import { blanksAsZeros, nth, numbersIn, sumOver, toolPakNumbers } from './collect.ts'
import { addIn, builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { asBisected, solveRate } from './numeric/solve.ts'
import {
  anything,
  counting,
  limited,
  list,
  nonNegative,
  num,
  optional,
  positive,
  refined,
  skippable,
} from './parameters.ts'

const rate = num('rate')
const periods = num('nper')
const presentValue = num('pv')
const finalValue = optional(num('fv'), 0)
/** 1 if payments fall at the start of each period. */
const timing = optional(refined(num, (type) => Number(type !== 0))('type'), 0)
const guess = skippable(limited(num, (value) => value > -1)('guess'), 0.1)
const PERIOD_OF_LOAN = [rate, num('per'), periods, presentValue, finalValue, timing] as const
const PERIODS_OF_LOAN = [
  positive('rate'),
  positive('nper'),
  positive('pv'),
  refined(
    limited(num, (period) => period >= 1),
    Math.ceil,
  )('start_period'),
  counting('end_period'),
  limited(num, (type) => type === 0 || type === 1)('type'),
] as const
const FRACTIONAL = [num('dollar'), refined(nonNegative, Math.trunc)('fraction')] as const

/** What a payment of 1 in each period has grown to at the end. */
function annuityFactor(r: number, n: number, due: number): number {
  if (r === 0) return n
  return ((Math.abs(r) < 1e-3 ? Math.expm1(n * Math.log1p(r)) : (1 + r) ** n - 1) / r) * (1 + r * due)
}

const futureValue = (r: number, n: number, pmt: number, pv: number, due: number): number =>
  -(pv * (1 + r) ** n + pmt * annuityFactor(r, n, due))

function payment(r: number, n: number, pv: number, fv: number, due: number): number {
  need(r > -1)
  return -(pv * (1 + r) ** n + fv) / annuityFactor(r, n, due)
}

function interestPart(r: number, period: number, n: number, pv: number, fv: number, due: number): number {
  need(period >= 1 && period < n + 1)
  if (due === 1 && period === 1) return 0
  return (futureValue(r, period - 1, payment(r, n, pv, fv, due), pv, due) * r) / (1 + r * due)
}

function periodCount(r: number, pmt: number, pv: number, fv: number, due: number): number {
  if (r === 0) return -(pv + fv) / pmt
  const perpetuity = (pmt * (1 + r * due)) / r
  return Math.log((perpetuity - fv) / (perpetuity + pv)) / Math.log1p(r)
}

function cumulativePrincipal(r: number, n: number, pv: number, first: number, last: number, due: number): number {
  need(first <= last && last <= n)
  // The first payment in advance is all principal. After it, the principal grows by the rate in each period.
  if (due === 1 && first === 1)
    return payment(r, n, pv, 0, due) + (last > 1 ? cumulativePrincipal(r, n, pv, 2, last, due) : 0)
  const growth = Math.log1p(r)
  return (-pv * Math.exp((last - n - due) * growth) * Math.expm1((first - last - 1) * growth)) / Math.expm1(-n * growth)
}

/** The flows at the time of the first, which are at `times` or one period apart. */
function discounted(r: number, flows: readonly number[], times?: readonly number[]): number {
  return sumOver(flows, (flow, index) => flow && flow / (1 + r) ** (times?.[index] ?? index))
}

function internalRate(flows: readonly number[], start: number, times?: readonly number[]): number {
  need(flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0))
  return solveRate((r) => discounted(r, flows, times), start)
}

function modifiedRate(values: Operand, financeRate: number, reinvestRate: number): Operand {
  const flows = numbersIn([values])
  const gains = discounted(
    reinvestRate,
    flows.map((flow) => Math.max(flow, 0)),
  )
  const costs = discounted(
    financeRate,
    flows.map((flow) => Math.min(flow, 0)),
  )
  return costs === 0 ? ERRORS.div0 : (-gains / costs) ** (1 / (flows.length - 1)) * (1 + reinvestRate) - 1
}

function datedFlows(values: Operand, dates: Operand, { date1904 }: CallContext): [flows: number[], years: number[]] {
  const flows = toolPakNumbers([blanksAsZeros(values)], date1904)
  const days = toolPakNumbers([dates], date1904).map(Math.floor)
  need(flows.length === days.length && days.every((serial) => serial >= Math.max(0, nth(days, 0))))
  return [flows, days.map((serial) => (serial - nth(days, 0)) / 365)]
}

/** Rescales the part after the point, which in 1.02 at 16ths is read as 2 over 16. */
function rescaled(amount: number, denominator: number, direction: 1 | -1): number {
  need(denominator > 0, ERRORS.div0)
  return Math.trunc(amount) + (amount % 1) * (10 ** Math.ceil(Math.log10(denominator)) / denominator) ** direction
}

export const ANNUITIES: readonly FunctionDefinition[] = [
  builtIn(57)(
    'FV',
    [rate, periods, num('pmt'), optional(presentValue, 0), timing],
    'What an investment will be worth.',
    (r, n, pmt, pv, due) => (r === -1 && n < 0 ? ERRORS.div0 : futureValue(r, n, pmt, pv, due)),
  ),
  builtIn(56)(
    'PV',
    [rate, periods, num('pmt'), finalValue, timing],
    'What future payments are worth today.',
    (r, n, pmt, fv, due) => divide(-(fv + pmt * annuityFactor(r, n, due)), (1 + r) ** n),
  ),
  builtIn(59)('PMT', [rate, periods, presentValue, finalValue, timing], 'The regular payment on a loan.', payment),
  builtIn(58)(
    'NPER',
    [rate, num('pmt'), presentValue, finalValue, timing],
    'The number of payments on a loan.',
    periodCount,
  ),
  builtIn(60)(
    'RATE',
    [positive('nper'), num('pmt'), presentValue, finalValue, timing, guess],
    'The interest rate of a loan, per period.',
    (n, pmt, pv, fv, due, start) =>
      solveRate((r) => (fv - futureValue(r, n, pmt, pv, due)) / annuityFactor(r, n, 0), start),
  ),
  builtIn(167)('IPMT', PERIOD_OF_LOAN, 'The interest in one payment on a loan.', interestPart),
  builtIn(168)(
    'PPMT',
    PERIOD_OF_LOAN,
    'The principal in one payment on a loan.',
    (r, period, n, pv, fv, due) => payment(r, n, pv, fv, due) - interestPart(r, period, n, pv, fv, due),
  ),
  builtIn(350)(
    'ISPMT',
    [rate, num('per'), periods, presentValue],
    'The interest of one period on a loan repaid in equal parts.',
    (r, period, n, pv) => divide(pv * r * (period - n), n),
  ),
  addIn('CUMPRINC', PERIODS_OF_LOAN, 'The principal repaid over several periods.', cumulativePrincipal),
  addIn(
    'CUMIPMT',
    PERIODS_OF_LOAN,
    'The interest paid over several periods.',
    (r, n, pv, first, last, due) =>
      payment(r, n, pv, 0, due) * (last - first + 1) - cumulativePrincipal(r, n, pv, first, last, due),
  ),
  builtIn(11)('NPV', [rate, list('value')], 'The net present value of regular cash flows.', (r, values, { date1904 }) =>
    divide(discounted(r, numbersIn(values, date1904)), 1 + r),
  ),
  builtIn(62)(
    'IRR',
    [anything('values', 'array'), skippable(limited(num, (value) => value > -1, ERRORS.value)('guess'), 0.1)],
    'The internal rate of return of regular cash flows.',
    (values, start) => internalRate(numbersIn([values]), start),
  ),
  builtIn(61)(
    'MIRR',
    [anything('values', 'array'), num('finance_rate'), num('reinvest_rate')],
    'The rate of return, with rates for borrowing and reinvesting.',
    modifiedRate,
  ),
  addIn(
    'XNPV',
    [positive('rate'), anything('values'), anything('dates')],
    'The net present value of dated cash flows.',
    (r, values, dates, context) => {
      need(toMatrix(toGrid(values)).values.every((value) => typeof orFail(value) === 'number'))
      return discounted(r, ...datedFlows(values, dates, context))
    },
  ),
  addIn(
    'XIRR',
    [anything('values'), anything('dates'), guess],
    'The internal rate of return of dated cash flows.',
    (values, dates, start, context) => {
      const [flows, years] = datedFlows(values, dates, context)
      return asBisected(internalRate(flows, start, years), start)
    },
  ),
  addIn(
    'FVSCHEDULE',
    [num('principal'), anything('schedule')],
    'What a sum grows to at a series of rates.',
    (principal, schedule, { date1904 }) =>
      toolPakNumbers([schedule], date1904).reduce((value, r) => value * (1 + r), principal),
  ),
  addIn(
    'EFFECT',
    [positive('nominal_rate'), counting('npery')],
    'The effective yearly rate of a nominal one.',
    (r, n) => Math.expm1(n * Math.log1p(r / n)),
  ),
  addIn(
    'NOMINAL',
    [positive('effect_rate'), counting('npery')],
    'The nominal yearly rate of an effective one.',
    (r, n) => n * Math.expm1(Math.log1p(r) / n),
  ),
  future(
    'RRI',
    [positive('nper'), presentValue, num('fv')],
    'The rate at which one sum grows to another.',
    (n, pv, fv) => (fv / pv) ** (1 / n) - 1,
  ),
  future(
    'PDURATION',
    [positive('rate'), positive('pv'), positive('fv')],
    'The periods in which one sum grows to another.',
    (r, pv, fv) => Math.log(fv / pv) / Math.log1p(r),
  ),
  addIn('DOLLARDE', FRACTIONAL, 'Turns a price in fractions into a decimal.', (amount, denominator) =>
    rescaled(amount, denominator, 1),
  ),
  addIn('DOLLARFR', FRACTIONAL, 'Turns a decimal price into fractions.', (amount, denominator) =>
    rescaled(amount, denominator, -1),
  ),
]
