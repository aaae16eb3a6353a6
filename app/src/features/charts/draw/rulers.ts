import type { CellValue, ChartAxis, ChartSeries } from '@keepsheet/engine'
import type { Canvas } from './canvas.ts'
import { errorSpans, extentOf, hasXValues, type Layer, trendPoints, xValuesOf } from './plot-data.ts'
import { baseUnitOf, Calendar, dateTicks, linearScale, logarithmicScale, type Scale, steps } from './scales.ts'
import { clamp } from './shapes.ts'
import { lineHeight } from './text.ts'

/** An axis with its scale worked out. Categories are numbered from 1, and dates counted in the axis' base unit. */
export interface Ruler extends Scale {
  readonly axis: ChartAxis
  readonly isHorizontal: boolean
  /** The values that may have a label. Where they are too many, the axis leaves some out. */
  readonly labelled: readonly number[]
  label(value: number): string
  /** How far along a value lies: 0 at the left or the bottom, and 1 at the other end. */
  share(value: number): number
  /** The x of each point of a series as trendlines take it, and where such an x lies on this axis. */
  xValues(series: ChartSeries): number[]
  fromX(x: number): number
  /** Further levels of categories. */
  readonly levels: readonly (readonly CellValue[])[]
}

const sharing = (
  min: number,
  max: number,
  { isReversed }: ChartAxis,
  warp = (value: number): number => value,
): Ruler['share'] => {
  const [from, span] = [warp(min), warp(max) - warp(min) || 1]
  return (value) => (isReversed ? 1 - (warp(value) - from) / span : (warp(value) - from) / span)
}

/** Where the other axis crosses this one, by the settings of `axis`. */
export function crossingOn(ruler: Ruler, { crossedAt, scale, isBetweenMarks }: ChartAxis = ruler.axis): number {
  if (crossedAt === 'max') return ruler.max
  if (crossedAt === undefined) return ruler.axis.scale === 'linear' ? clamp(0, ruler.min, ruler.max) : ruler.min
  const isOnMark = (scale === 'category' || scale === 'date') && isBetweenMarks
  return clamp(ruler.fromX(crossedAt) - (isOnMark ? 0.5 : 0), ruler.min, ruler.max)
}

/** All the numbers that an axis has to make room for, with error bars and trendlines. */
function plottedNumbers(layers: readonly Layer[], dimension: 'x' | 'y'): number[][] {
  return layers.flatMap(({ tracks }) =>
    tracks.flatMap(({ series, tops, bases }) => {
      const needsX = dimension === 'x' || series.trendlines.length > 0
      const xs = needsX ? xValuesOf(hasXValues(series) ? series : { ...series, categories: [] }) : []
      const own = dimension === 'x' ? xs.filter((_, at) => !Number.isNaN(tops[at])) : [...tops]
      const errors = series.errorBars.filter(({ direction }) => direction === dimension)
      const trends = hasXValues(series) ? series.trendlines : []
      return [
        own,
        dimension === 'y' && bases && series.type !== 'line' ? [...bases] : [],
        ...errors.map((bars) => errorSpans(bars, own).map(([, to]) => to)),
        ...trends.map((trend) => trendPoints(trend, xs, tops)[dimension === 'x' ? 0 : 1]),
      ]
    }),
  )
}

function valueRuler(
  canvas: Canvas,
  axis: ChartAxis,
  layers: readonly Layer[],
  length: number,
  isHorizontal: boolean,
): Ruler {
  const isLog = axis.scale === 'logarithmic'
  let extent = extentOf(plottedNumbers(layers, axis.dimension === 'x' ? 'x' : 'y'), isLog)
  const groups = layers.map(({ group }) => group)
  if (groups.some(({ type }) => type === 'bubble') && !isLog && extent.high > extent.low) {
    const margin = (extent.high - extent.low) / 6
    extent = { low: extent.low - margin, high: extent.high + margin }
  }
  // The limits of a 100% axis are stored as percentages.
  const isPercent = axis.dimension === 'y' && groups.some(({ stacking }) => stacking === 'percent')
  const isInHundreds = isPercent && [axis.min, axis.max, axis.majorUnit].some((limit) => Math.abs(limit ?? 0) > 1)
  const [min, max, majorUnit, minorUnit] = [axis.min, axis.max, axis.majorUnit, axis.minorUnit].map((limit) =>
    limit !== undefined && isInHundreds ? limit / 100 : limit,
  )
  const label = (value: number): string => canvas.format(value / axis.displayUnit, axis.formatString)
  const isTight = isPercent || canvas.chart.view3d || groups.some(({ type }) => /radar/i.test(type))
  const padding = isTight ? 'none' : groups.every(hasXValues) ? 'points' : 'bars'
  const scaleFor = (maxSteps: number): Scale =>
    (isLog ? logarithmicScale : linearScale)(extent, { min, max, majorUnit, minorUnit }, { maxSteps, padding })
  const isAlong = isHorizontal && !axis.labelRotation
  const widest = Math.max(...scaleFor(10).majorTicks.map((tick) => canvas.options.textWidth(label(tick), axis.font)), 0)
  const scale = scaleFor(length / (isAlong ? widest + lineHeight(axis.font) * 0.8 : lineHeight(axis.font) * 1.15))
  return {
    ...scale,
    axis,
    isHorizontal,
    labelled: scale.majorTicks,
    label,
    share: sharing(scale.min, scale.max, axis, isLog ? Math.log10 : undefined),
    xValues: xValuesOf,
    fromX: (x) => x,
    levels: [],
  }
}

export function categoryRuler(
  canvas: Canvas,
  axis: ChartAxis,
  layers: readonly Layer[],
  length: number,
  isHorizontal: boolean,
): Ruler {
  const all = layers.flatMap(({ tracks }) => tracks.map(({ series }) => series))
  const [first] = all.filter((series) => !hasXValues(series))
  const categories = first?.categories ?? []
  const count = all.reduce(
    (most, series) => (hasXValues(series) ? most : Math.max(most, series.values.length)),
    Math.max(1, categories.length),
  )
  const dates = axis.scale === 'date' ? categories.filter((value) => typeof value === 'number') : []
  const calendar = dates.length > 0 && new Calendar(axis.dateUnits.base ?? baseUnitOf(dates), canvas.chart.date1904)
  const { low, high } = extentOf([dates], false)
  const from = calendar ? calendar.count(axis.min ?? low) : 1
  const to = calendar ? Math.max(from, calendar.count(axis.max ?? high)) : count
  const margin = axis.isBetweenMarks || from === to ? 0.5 : 0
  const [min, max] = [from - margin, to + margin]
  const common = { axis, isHorizontal, min, max, share: sharing(min, max, axis) }
  if (calendar) {
    const ticks = dateTicks(calendar, from, to, axis, length / (lineHeight(axis.font) * 1.35))
    const serials = categories.map((value) => (typeof value === 'number' ? value : Number.NaN))
    return {
      ...common,
      majorTicks: ticks.map((tick) => tick - margin),
      minorTicks: steps(min, max, 1),
      labelled: ticks,
      label: (value) => canvas.format(calendar.serial(value), axis.formatString),
      xValues: (series) => (hasXValues(series) ? xValuesOf(series) : serials),
      fromX: (x) => calendar.count(x),
      levels: [],
    }
  }
  const unit = Math.max(axis.majorUnit ?? 1, Math.ceil((count * 2) / Math.max(length, 2)), Math.ceil(count / 400))
  return {
    ...common,
    majorTicks: steps(min, max, unit),
    minorTicks: steps(min, max, unit / 2),
    labelled: Array.from({ length: count }, (_, index) => index + 1),
    label: (value) => (categories.length > 0 ? canvas.format(categories[value - 1], axis.formatString) : String(value)),
    xValues: (series) => (hasXValues(series) ? xValuesOf(series) : Array.from({ length: count }, (_, at) => at + 1)),
    fromX: (x) => x,
    levels: first?.outerCategories ?? [],
  }
}

export function rulerFor(
  canvas: Canvas,
  axis: ChartAxis,
  layers: readonly Layer[],
  length: number,
  isHorizontal: boolean,
): Ruler {
  const isValues = axis.scale === 'linear' || axis.scale === 'logarithmic'
  return (isValues ? valueRuler : categoryRuler)(canvas, axis, layers, length, isHorizontal)
}

/** The axis of a chart, or a stand-in where its writer left it out. */
export function axisOf(
  canvas: Canvas,
  dimension: 'x' | 'y',
  isSecondary: boolean,
  layers: readonly Layer[],
): ChartAxis {
  const own = canvas.chart.axes.find((axis) => axis.dimension === dimension && axis.isSecondary === isSecondary)
  if (own) return own
  const none = undefined
  return {
    dimension,
    isSecondary,
    scale: dimension === 'y' || layers.every(({ group }) => hasXValues(group)) ? 'linear' : 'category',
    ...{ isShown: false, isReversed: false, isBetweenMarks: true, isFormatLinked: true, formatString: 'General' },
    ...{ min: none, max: none, majorUnit: none, minorUnit: none, crossedAt: none, labelInterval: none },
    ...{ dateUnits: { base: none, major: none, minor: none }, labelPosition: 'none', labelRotation: none },
    ...{ displayUnit: 1, displayUnitLabel: none, majorMarks: 'none', minorMarks: 'none', title: none },
    ...{ line: none, majorGridlines: none, minorGridlines: none, font: PLAIN_FONT },
  }
}

const PLAIN_FONT: ChartAxis['font'] = {
  name: 'Arial',
  height: 200,
  weight: 400,
  options: { italic: false, struckOut: false, outline: false, shadow: false },
  color: 'auto',
  escapement: 'none',
  underline: 'none',
  family: 'swiss',
  characterSet: 'ansi',
}
