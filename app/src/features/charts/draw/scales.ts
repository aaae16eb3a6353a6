import type { ChartAxis, ChartDateUnit } from '@keepsheet/engine'

/** The numbers that an axis runs over. */
export interface Scale {
  readonly min: number
  readonly max: number
  readonly majorTicks: readonly number[]
  readonly minorTicks: readonly number[]
}

/** The least and the most of what is plotted. With nothing to plot they are infinite, the wrong way round. */
export interface Extent {
  readonly low: number
  readonly high: number
}

export interface ScaleHints {
  /** How many steps have room for their labels. */
  readonly maxSteps: number
  /** Bars and lines keep more room below their least value than scattered points. 3-D charts keep none. */
  readonly padding: 'bars' | 'points' | 'none'
}

type Limits = Pick<ChartAxis, 'min' | 'max' | 'majorUnit' | 'minorUnit'>

const MAX_TICKS = 500
const exact = (value: number): number => Number(value.toPrecision(14))

export function steps(from: number, to: number, step: number): number[] {
  const count = Math.floor((to - from) / step + 1e-9)
  if (!(count >= 0 && count <= MAX_TICKS)) return []
  return Array.from({ length: count + 1 }, (_, index) => {
    const value = from + index * step
    return Math.abs(value) < step * 1e-9 ? 0 : exact(value)
  })
}

/**
 * Excel's rule. An axis starts at zero unless the values lie within a sixth of the largest, and reaches 5% beyond them.
 * Its step is the smallest of 1, 2 or 5 times a power of ten that makes at most ten steps with room for their labels.
 */
export function linearScale(extent: Extent, limits: Limits, { maxSteps, padding }: ScaleHints): Scale {
  const hasData = extent.low <= extent.high
  let low = limits.min ?? (hasData ? extent.low : 0)
  let high = limits.max ?? (hasData ? extent.high : 0)
  if (limits.min === undefined && low > 0 && (low >= high || high - low > high / 6)) low = 0
  if (limits.max === undefined && high < 0 && (low >= high || high - low > -low / 6)) high = 0
  const isEmpty = !(high > low)
  if (isEmpty && limits.max !== undefined && limits.min === undefined) low = high - (Math.abs(high) || 1)
  else if (isEmpty) high = low + (Math.abs(low) || 1)
  const span = high - low
  const margin = (isTowardsZero: boolean): number =>
    padding === 'none' || isEmpty ? 0 : span * (isTowardsZero && padding === 'bars' ? 0.5 : 0.05)
  if (limits.min === undefined && low !== 0) low -= margin(low > 0)
  if (limits.max === undefined && high !== 0) high += margin(high < 0)

  const endsFor = (unit: number): [number, number] => {
    const min = limits.min ?? exact(Math.floor(low / unit + 1e-9) * unit)
    const origin = limits.min ?? 0
    const isFixed = limits.max !== undefined && limits.max > min
    return [min, isFixed ? (limits.max as number) : exact(origin + Math.ceil((high - origin) / unit - 1e-9) * unit)]
  }
  const power = 10 ** Math.floor(Math.log10((high - low) / 10))
  const fitting = [1, 2, 5, 10, 20, 50, 100]
    .map((factor) => exact(factor * power))
    .find((unit) => (high - low) / unit <= Math.min(10, Math.max(1, maxSteps)) + 1e-9)
  const isUsable = (unit: number | undefined): unit is number => unit !== undefined && unit > (high - low) / MAX_TICKS
  const unit = isUsable(limits.majorUnit) ? limits.majorUnit : (fitting ?? high - low)
  const [min, max] = endsFor(unit)
  const minor = isUsable(limits.minorUnit) ? limits.minorUnit : unit / 5
  return { min, max, majorTicks: steps(min, max, unit), minorTicks: steps(min, max, minor) }
}

/** `extent` is that of the values above zero. */
export function logarithmicScale({ low, high }: Extent, limits: Limits, { maxSteps }: ScaleHints): Scale {
  const log = (value: number | undefined): number | undefined =>
    value !== undefined && value > 0 && Number.isFinite(value) ? Math.log10(value) : undefined
  const [least, most] = [log(low) ?? 0, log(high) ?? 1]
  const from = log(limits.min) ?? (least > 0 && most - least > most / 6 ? 0 : Math.floor(least))
  const wanted = log(limits.max) ?? Math.ceil(most)
  const to = wanted > from ? wanted : from + 1
  const unit = Math.max(log(limits.majorUnit) ?? 0, 0) || Math.ceil((to - from) / Math.max(1, maxSteps))
  const majorTicks = steps(from, to, unit).map((power) => exact(10 ** power))
  const minors = steps(from, to, 1).flatMap((power) => [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => digit * 10 ** power))
  return { min: 10 ** from, max: 10 ** to, majorTicks, minorTicks: minors.filter((value) => value <= 10 ** to) }
}

const DAY = 86_400_000

/** Counts dates in days, months or years, which is how a date axis spaces its points. */
export class Calendar {
  readonly unit: ChartDateUnit
  private readonly epoch: number

  constructor(unit: ChartDateUnit, date1904: boolean) {
    this.unit = unit
    this.epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)
  }

  count(serial: number): number {
    if (this.unit === 'days') return Math.floor(serial)
    const date = new Date(this.epoch + serial * DAY)
    return this.unit === 'years' ? date.getUTCFullYear() : date.getUTCFullYear() * 12 + date.getUTCMonth()
  }

  serial(count: number): number {
    if (this.unit === 'days') return count
    return (Date.UTC(2000, (this.unit === 'years' ? count * 12 : count) - 24_000, 1) - this.epoch) / DAY
  }

  /** The same day of the month, so many days, months or years on. */
  later(serial: number, amount: number, unit: ChartDateUnit): number {
    if (unit === 'days') return serial + amount
    const date = new Date(this.epoch + serial * DAY)
    date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'years' ? 12 : 1))
    return (date.getTime() - this.epoch) / DAY
  }
}

/** The unit that the two nearest dates are apart. */
export function baseUnitOf(serials: readonly number[]): ChartDateUnit {
  const sorted = Float64Array.from(serials).sort()
  let nearest = Number.POSITIVE_INFINITY
  for (let at = 1; at < sorted.length; at++)
    nearest = Math.min(nearest, (sorted[at] as number) - (sorted[at - 1] as number) || nearest)
  return nearest < 28 || !Number.isFinite(nearest) ? 'days' : nearest < 365 ? 'months' : 'years'
}

const DAYS_IN = { days: 1, months: 30.4, years: 365.25 }

/** The ticks of a date axis, in the calendar's counts. An automatic step is the shortest whose labels have room. */
export function dateTicks(
  calendar: Calendar,
  first: number,
  last: number,
  axis: ChartAxis,
  maxSteps: number,
): number[] {
  const days = (last - first) * DAYS_IN[calendar.unit]
  const room = Math.max(1, maxSteps)
  const candidates: [number, ChartDateUnit][] = [
    ...[1, 2, 7, 14].map((amount): [number, ChartDateUnit] => [amount, 'days']),
    ...[1, 2, 3, 4, 6].map((amount): [number, ChartDateUnit] => [amount, 'months']),
  ]
  const fits = ([amount, unit]: [number, ChartDateUnit], most: number): boolean =>
    DAYS_IN[unit] >= DAYS_IN[calendar.unit] && days / (amount * DAYS_IN[unit]) <= most
  const own: [number, ChartDateUnit] = [axis.majorUnit ?? 0, axis.dateUnits.major ?? calendar.unit]
  const [amount, unit] = (own[0] > 0 && fits(own, MAX_TICKS) ? own : candidates.find((step) => fits(step, room))) ?? [
    Math.max(1, Math.ceil(days / DAYS_IN.years / room)),
    'years',
  ]
  const ticks: number[] = []
  for (let step = 0; step <= MAX_TICKS; step++) {
    const count = calendar.count(calendar.later(calendar.serial(first), step * amount, unit))
    if (!(count <= last)) break
    ticks.push(count)
  }
  return ticks
}
