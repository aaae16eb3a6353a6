import { addMonths } from '../../model/dates.ts'
import { basis, calendarDay, daysBetween, daysInYear, yearFraction } from './day-count.ts'
import { addIn, type FunctionDefinition, need } from './definition.ts'
import { nonNegative, positive } from './parameters.ts'

const TERM = [calendarDay('settlement'), calendarDay('maturity')] as const
const HALF_YEAR = 182

/** A function of two amounts and the years from settlement to maturity. */
function overTerm(
  name: string,
  amounts: [string, string],
  summary: string,
  answer: (first: number, second: number, years: number) => number,
): FunctionDefinition {
  return addIn(
    name,
    [...TERM, positive(amounts[0]), positive(amounts[1]), basis],
    summary,
    (settlement, maturity, first, second, method) => {
      need(settlement < maturity)
      return answer(first, second, yearFraction(settlement, maturity, method))
    },
  )
}

function treasuryBill(
  name: string,
  amount: string,
  summary: string,
  answer: (amount: number, days: number) => number,
): FunctionDefinition {
  return addIn(name, [...TERM, positive(amount)], summary, (settlement, maturity, value) => {
    need(settlement < maturity && maturity <= addMonths(settlement, 12, false))
    return answer(value, maturity - settlement)
  })
}

function billPrice(discount: number, days: number): number {
  const price = 100 * (1 - (discount * days) / 360)
  need(price > 0)
  return price
}

function bondEquivalentYield(discount: number, days: number): number {
  const gain = 100 / billPrice(discount, days) - 1
  const years = days / (days === 366 ? 366 : 365)
  // Over a longer term a bond would have paid a coupon, which earns interest itself.
  return days <= HALF_YEAR ? gain / years : (Math.sqrt(years * years + (2 * years - 1) * gain) - years) / (years - 0.5)
}

/** The years from issue to settlement and to maturity, in years of one length. */
function sinceIssue(
  settlement: number,
  maturity: number,
  issue: number,
  method: number,
): [held: number, whole: number] {
  need(issue <= settlement && settlement < maturity)
  const year = daysInYear(issue, settlement, method)
  return [daysBetween(issue, settlement, method) / year, daysBetween(issue, maturity, method) / year]
}

const growthRate = (start: number, end: number, years: number): number => (end / start - 1) / years

export const BILLS: readonly FunctionDefinition[] = [
  overTerm(
    'DISC',
    ['pr', 'redemption'],
    'The discount rate of a security.',
    (price, repaid, years) => (1 - price / repaid) / years,
  ),
  overTerm(
    'PRICEDISC',
    ['discount', 'redemption'],
    'The price of a discounted security.',
    (discount, repaid, years) => repaid * (1 - discount * years),
  ),
  overTerm('YIELDDISC', ['pr', 'redemption'], 'The yield of a discounted security.', growthRate),
  overTerm('INTRATE', ['investment', 'redemption'], 'The interest rate of a fully invested security.', growthRate),
  overTerm(
    'RECEIVED',
    ['investment', 'discount'],
    'What a fully invested security pays at maturity.',
    (invested, discount, years) => (discount * years < 1 ? invested / (1 - discount * years) : NaN),
  ),
  addIn(
    'ACCRINTM',
    [calendarDay('issue'), calendarDay('settlement'), positive('rate'), positive('par'), basis],
    'The interest on a security that pays at maturity.',
    (issue, settlement, rate, par, method) =>
      issue > settlement ? NaN : par * rate * yearFraction(issue, settlement, method),
  ),
  addIn(
    'PRICEMAT',
    [...TERM, calendarDay('issue'), nonNegative('rate'), nonNegative('yld'), basis],
    'The price of a security that pays interest at maturity.',
    (settlement, maturity, issue, rate, yearly, method) => {
      const [held, whole] = sinceIssue(settlement, maturity, issue, method)
      return 100 * ((1 + whole * rate) / (1 + (whole - held) * yearly) - held * rate)
    },
  ),
  addIn(
    'YIELDMAT',
    [...TERM, calendarDay('issue'), nonNegative('rate'), positive('pr'), basis],
    'The yield of a security that pays interest at maturity.',
    (settlement, maturity, issue, rate, price, method) => {
      const [held, whole] = sinceIssue(settlement, maturity, issue, method)
      return growthRate(price / 100 + held * rate, 1 + whole * rate, whole - held)
    },
  ),
  treasuryBill('TBILLPRICE', 'discount', 'The price of a Treasury bill, per 100.', billPrice),
  treasuryBill('TBILLYIELD', 'pr', 'The yield of a Treasury bill.', (price, days) =>
    growthRate(price, 100, days / 360),
  ),
  treasuryBill('TBILLEQ', 'discount', 'The bond-equivalent yield of a Treasury bill.', bondEquivalentYield),
]
