import { type CellValue, type Chart, type ChartSeries, displayValue, type Locale } from '@keepsheet/engine'
import { TYPE_NAMES } from './choices.ts'

/** Past these, a listener is better served by the cells themselves. */
const MOST_SERIES = 8
const MOST_POINTS = 12

/** What a chart shows, for someone who cannot see it: a short series point by point, and a long one by its extremes. */
export function describeChart(chart: Chart, locale: Locale): string {
  const text = (value: CellValue | undefined, format: string): string =>
    displayValue(value ?? null, format, { locale, date1904: chart.date1904 }).text.trim()
  function describeSeries({ name, values, categories, valueFormat, categoryFormat }: ChartSeries): string {
    const plotted = values.flatMap((value, point) => (typeof value === 'number' ? { value, point } : []))
    const [first] = plotted
    if (!first) return `${name}: no values.`
    const told = ({ value, point }: typeof first): string =>
      [text(categories[point], categoryFormat), text(value, valueFormat)].filter(Boolean).join(' ')
    if (plotted.length <= MOST_POINTS) return `${name}: ${plotted.map(told).join(', ')}.`
    const lowest = plotted.reduce((best, next) => (next.value < best.value ? next : best))
    const highest = plotted.reduce((best, next) => (next.value > best.value ? next : best))
    return `${name}: ${plotted.length} points, lowest ${told(lowest)}, highest ${told(highest)}.`
  }
  const [type = 'Empty', ...others] = new Set(chart.series.map((series) => TYPE_NAMES[series.type]))
  const kind = [type, ...others.map((name) => name.toLowerCase())].join(' and ')
  const axes = chart.axes.flatMap(({ title, dimension }) =>
    title ? `${dimension.toUpperCase()} axis: ${title.text}.` : [],
  )
  const more = chart.series.length - MOST_SERIES
  return [
    chart.title ? `${kind} chart: ${chart.title}.` : `${kind} chart.`,
    ...axes,
    ...chart.series.slice(0, MOST_SERIES).map(describeSeries),
    ...(more > 0 ? [`And ${more} more series.`] : []),
  ].join(' ')
}
