import { addMonths, dateFromSerial, daysInMonth } from '../../model/dates.ts'

/** A series by position: its seeds stand at 0, 1, … and it runs on both ways. */
export type Trend<T> = (position: number) => T

const HOUR = 1 / 24

/** Drops the noise that binary arithmetic leaves beyond the 15th digit of `scale`. */
function tidied(value: number, scale: number): number {
  const places = 14 - Math.floor(Math.log10(Math.max(Math.abs(value), Math.abs(scale))))
  return (places >= 0 && places <= 100 ? Number(value.toFixed(places)) : Number(value.toPrecision(15))) + 0
}

/** The one step between all neighbours, if there is one; 1 for a lone seed. */
export function evenStep(seeds: readonly number[], period = Infinity): number | undefined {
  const steps = seeds.slice(1).map((seed, index) => {
    const step = seed - (seeds[index] as number)
    return Number.isFinite(period) ? (step + period) % period : step
  })
  const [first = 1] = steps
  return steps.every((step) => Math.abs(step - first) < 1e-9) ? first : undefined
}

/** The straight line that fits the seeds best; a lone seed counts up by one. */
export function linearTrend(seeds: readonly number[]): Trend<number> {
  const middle = (seeds.length - 1) / 2
  const mean = seeds.reduce((sum, seed) => sum + seed / seeds.length, 0)
  const spread = seeds.reduce((sum, _, index) => sum + (index - middle) ** 2, 0)
  const slope =
    spread === 0 ? 1 : seeds.reduce((sum, seed, index) => sum + (index - middle) * (seed - mean), 0) / spread
  const [first = 0, second = first + 1] = seeds
  const step = tidied(second - first, first)
  const isEven = seeds.every((seed, index) => tidied(first + step * index, first) === seed)
  // Stepping from the first seed keeps 0.1, 0.2 exact for thousands of cells, which the fitted slope would not.
  if (isEven) return (position) => tidied(first + step * position, first)
  return (position) => tidied(mean + slope * (position - middle), mean)
}

/** What a lone date or time goes on by. */
export type DateUnit = 'hour' | 'day' | 'month'

/** Dates go on by months if they share a day of the month or all end one, and otherwise by their even step. */
export function dateTrend(seeds: readonly number[], unit: DateUnit, date1904: boolean): Trend<number> | undefined {
  const [first = 0] = seeds
  if (seeds.length === 1 && unit !== 'month') return (position) => first + position * (unit === 'hour' ? HOUR : 1)
  const dates = seeds.map((seed) => dateFromSerial(seed, date1904))
  const months = evenStep(dates.map(({ year, month }) => year * 12 + month))
  const time = first % 1
  if (months && seeds.every((seed) => seed % 1 === time)) {
    const monthsOn = (position: number): number => addMonths(first, months * position, date1904) + time
    if (seeds.every((seed, index) => seed === monthsOn(index))) return monthsOn
    if (dates.every(({ year, month, day }) => day === daysInMonth(year, month))) {
      const nextMonth = Math.floor(first) + 1
      return (position) => addMonths(nextMonth, months * position, date1904) - 1 + time
    }
  }
  const step = evenStep(seeds)
  return step === undefined ? undefined : (position) => first + step * position
}
