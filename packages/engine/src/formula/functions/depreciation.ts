import { divide } from '../values/arithmetic.ts'
import { roundTo } from '../values/rounding.ts'
import { Basis, basis, calendarDay, daysBetween, daysInYear } from './day-count.ts'
import { addIn, builtIn, type FunctionDefinition, need } from './definition.ts'
import { counting, limited, logical, natural, nonNegative, num, optional, positive, skippable } from './parameters.ts'

/** Methods that go period by period refuse a longer life. */
const MAX_LIFE = 1e6

const life = limited(positive, (periods) => periods <= MAX_LIFE)('life')
const ASSET = [nonNegative('cost'), nonNegative('salvage'), life] as const
const factor = skippable(positive('factor'), 2)
const FRENCH_ASSET = [
  positive('cost'),
  calendarDay('date_purchased'),
  calendarDay('first_period'),
  nonNegative('salvage'),
  natural('period'),
  positive('rate'),
  basis,
] as const

function fixedDeclining(cost: number, salvage: number, periods: number, period: number, months: number): number {
  need(months <= 12 && period <= periods + (months < 12 ? 1 : 0))
  if (cost === 0) return 0
  const rate = roundTo(1 - (salvage / cost) ** (1 / periods), 3)
  const first = (cost * rate * months) / 12
  if (period < 2) return first
  const full = (cost - first) * (1 - rate) ** (Math.floor(period) - 2) * rate
  return Math.floor(period) > periods ? (full * (12 - months)) / 12 : full
}

function doubleDeclining(cost: number, salvage: number, periods: number, period: number, speed: number): number {
  need(period <= periods)
  const rate = Math.min(1, speed / periods)
  const before = cost * (1 - rate) ** Math.max(0, period - 1)
  return Math.max(0, Math.min(before * rate, before - salvage))
}

function variableDeclining(
  cost: number,
  salvage: number,
  periods: number,
  start: number,
  end: number,
  speed: number,
  neverSwitches: boolean,
): number {
  need(start <= end && end <= periods)
  let [value, total] = [cost, 0]
  for (let period = 0; period < end; period++) {
    const declining = Math.max(0, Math.min((value * speed) / periods, value - salvage))
    const amount = neverSwitches ? declining : Math.max(declining, (value - salvage) / (periods - period))
    total += amount * Math.max(0, Math.min(end, period + 1) - Math.max(start, period))
    value -= amount
  }
  return total
}

interface FrenchAsset {
  readonly cost: number
  readonly salvage: number
  readonly period: number
  readonly rate: number
  /** The share of a year from the purchase to the end of the first period. */
  readonly share: number
}

function french(name: string, summary: string, depreciate: (asset: FrenchAsset) => number): FunctionDefinition {
  return addIn(name, FRENCH_ASSET, summary, (cost, purchased, firstEnd, salvage, period, rate, method) => {
    need(purchased <= firstEnd && salvage <= cost && method !== Basis.actual360)
    const share = daysBetween(purchased, firstEnd, method) / daysInYear(purchased, purchased, method) || 1
    return depreciate({ cost, salvage, period, rate, share })
  })
}

function frenchLinear({ cost, salvage, period, rate, share }: FrenchAsset): number {
  const first = Math.min(cost * rate * share, cost - salvage)
  return period === 0 ? first : Math.max(0, Math.min(cost * rate, cost - salvage - first - cost * rate * (period - 1)))
}

function frenchDeclining({ cost, salvage, period, rate, share }: FrenchAsset): number {
  const years = Math.ceil(1 / rate)
  need(1 / rate > 2 && years <= MAX_LIFE)
  let speed = rate * (years <= 4 ? 1.5 : years <= 6 ? 2 : 2.5)

  const lastPeriod = share === 1 ? years - 1 : years
  if (period > lastPeriod) return 0
  let amount = Math.min(roundTo(cost * speed * share, 0), cost - salvage)
  let value = cost - amount
  for (let current = 1; current <= period; current++) {
    // What is left goes in two halves at the end.
    if (current >= lastPeriod - 2) speed = current === lastPeriod - 2 ? 0.5 : 1
    amount = value < salvage ? 0 : value * speed
    value -= amount
  }
  return roundTo(amount, 0)
}

export const DEPRECIATION: readonly FunctionDefinition[] = [
  builtIn(142)(
    'SLN',
    [num('cost'), num('salvage'), num('life')],
    'Straight-line depreciation for one period.',
    (cost, salvage, periods) => divide(cost - salvage, periods),
  ),
  builtIn(143)(
    'SYD',
    [num('cost'), nonNegative('salvage'), life, positive('per')],
    "Depreciation by the sum of the years' digits.",
    (cost, salvage, periods, period) =>
      period > periods ? NaN : ((cost - salvage) * (periods - period + 1) * 2) / (periods * (periods + 1)),
  ),
  builtIn(247)(
    'DB',
    [...ASSET, positive('period'), skippable(counting('month'), 12)],
    'Depreciation at a fixed rate on the declining balance.',
    fixedDeclining,
  ),
  builtIn(144)(
    'DDB',
    [...ASSET, positive('period'), factor],
    'Depreciation by the double-declining balance.',
    doubleDeclining,
  ),
  builtIn(222)(
    'VDB',
    [...ASSET, nonNegative('start_period'), nonNegative('end_period'), factor, optional(logical('no_switch'), false)],
    'Declining-balance depreciation over any span of time.',
    variableDeclining,
  ),
  french('AMORLINC', 'Straight-line depreciation in French accounting.', frenchLinear),
  french('AMORDEGRC', 'Declining depreciation in French accounting.', frenchDeclining),
]
