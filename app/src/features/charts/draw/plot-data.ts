import type { CellValue, Chart, ChartErrorBars, ChartGroup, ChartSeries, ChartTrendline } from '@keepsheet/engine'
import type { Extent } from './scales.ts'

/** A series as numbers. NaN stands for a point that is left out. */
export interface Track {
  readonly series: ChartSeries
  /** Where each point ends, and where it begins if it stands on others. */
  readonly tops: readonly number[]
  readonly bases: readonly number[] | undefined
}

export interface Layer {
  readonly group: ChartGroup
  readonly tracks: readonly Track[]
}

export const hasXValues = ({ type }: { readonly type: string }): boolean => type === 'scatter' || type === 'bubble'

export const isNotAvailable = (value: CellValue | undefined): boolean =>
  typeof value === 'object' && value?.code === '#N/A'

/** Text and errors are plotted as zero, except for #N/A. */
export function plottedValue(value: CellValue | undefined, chart: Chart): number {
  if (typeof value === 'number') return value
  if (value === null || value === undefined) return chart.emptyCells === 'zero' ? 0 : Number.NaN
  return isNotAvailable(value) ? Number.NaN : Number(value === true)
}

export function layersOf(chart: Chart): Layer[] {
  return chart.groups.map((group, index) => {
    const all = chart.series.filter((series) => series.group === index)
    const count = all.reduce((most, { values }) => Math.max(most, values.length), 0)
    const numbers = all.map(({ values }) => values.map((value) => plottedValue(value, chart)))
    if (group.stacking === 'none')
      return { group, tracks: all.map((series, at) => ({ series, tops: numbers[at] ?? [], bases: undefined })) }
    const totals = Array.from({ length: count }, (_, point) =>
      group.stacking === 'percent' ? numbers.reduce((sum, own) => sum + Math.abs(own[point] || 0), 0) || 1 : 1,
    )
    // Bars pile up on both sides of zero. Lines and areas have one running total.
    const isBars = group.type === 'bar' || group.type === 'column'
    const piles = [new Float64Array(count), new Float64Array(count)] as const
    const tracks = all.map((series, at) => {
      const bases: number[] = []
      const tops = totals.map((total, point) => {
        const value = (numbers[at]?.[point] ?? Number.NaN) / total
        const pile = piles[isBars && value < 0 ? 1 : 0]
        bases.push(pile[point] as number)
        pile[point] = (pile[point] as number) + (value || 0)
        return isBars && Number.isNaN(value) ? value : (pile[point] as number)
      })
      return { series, tops, bases }
    })
    return { group, tracks }
  })
}

/** One piece of text among a series' x values makes Excel number its points instead. */
export function xValuesOf({ categories, values }: ChartSeries): number[] {
  const isNumeric = categories.some((x) => typeof x === 'number') && !categories.some((x) => typeof x === 'string')
  return values.map((_, point) => {
    const x = categories[point]
    return isNumeric ? (typeof x === 'number' ? x : Number.NaN) : point + 1
  })
}

export function extentOf(lists: readonly (readonly number[])[], isPositive: boolean): Extent {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]
  for (const list of lists)
    for (const value of list) {
      if (!(Math.abs(value) < 1e300) || (isPositive && value <= 0)) continue
      if (value < low) low = value
      if (value > high) high = value
    }
  return { low, high }
}

/** Where each error bar starts and ends. Those of standard deviations all start at the mean. */
export function errorSpans(bars: ChartErrorBars, values: readonly number[]): [from: number, to: number][] {
  const known = values.filter(Number.isFinite)
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length
  const deviation = Math.sqrt(known.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (known.length - 1))
  return values.map((value, point) => {
    const own = bars.values[bars.values.length === 1 ? 0 : point]
    const length = {
      percent: (Math.abs(value) * bars.amount) / 100,
      fixed: bars.amount,
      standardDeviation: bars.amount * deviation,
      standardError: deviation / Math.sqrt(known.length),
      custom: typeof own === 'number' ? own : Number.NaN,
    }[bars.type]
    const from = bars.type === 'standardDeviation' && Number.isFinite(value) ? mean : value
    return [from, from + (bars.side === 'plus' ? length : -length)]
  })
}

const CURVE_STEPS = 120

/** The x and y values that a trendline runs through. */
export function trendPoints(trend: ChartTrendline, xs: readonly number[], ys: readonly number[]): [number[], number[]] {
  if (trend.type === 'movingAverage') {
    const period = Math.max(2, trend.order)
    const means = ys.slice(period - 1).map((_, at) => {
      const window = ys.slice(at, at + period).filter(Number.isFinite)
      return window.reduce((sum, value) => sum + value, 0) / window.length
    })
    return [xs.slice(period - 1), means]
  }
  if (!trend.fit) return [[], []]
  const { coefficients } = trend.fit
  const [a = 0, b = 0] = coefficients
  const { low, high } = extentOf([xs.filter((_, at) => Number.isFinite(ys[at]))], false)
  const [from, to] = [low - trend.backward, high + trend.forward]
  const along = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => from + ((to - from) * step) / CURVE_STEPS)
  const curve = (x: number): number => {
    if (trend.type === 'exponential') return a * Math.exp(b * x)
    if (trend.type === 'logarithmic') return a + b * Math.log(x)
    return trend.type === 'power' ? a * x ** b : coefficients.reduceRight((sum, factor) => sum * x + factor, 0)
  }
  return [along, along.map(curve)]
}
