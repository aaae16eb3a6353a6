import type { ChartTrendline } from '@keepsheet/engine'
import { barPlace } from './bars.ts'
import { type Canvas, CRISP, ROUND } from './canvas.ts'
import type { Plot } from './plot.ts'
import { errorSpans, type Layer, trendPoints } from './plot-data.ts'
import { centerOf, grown, moved, type Point, polyline, thinned } from './shapes.ts'
import { beside, drawBlock, keptInside, layOutText } from './text.ts'

const RAISED = ['', '', '²', '³', '⁴', '⁵', '⁶']
const CAP = 3.5
const MAX_BARS = 2000

/** With the digits that Excel shows. */
function equationOf({ type, fit }: ChartTrendline, format: (value: number) => string): string {
  const coefficients = fit?.coefficients ?? []
  const [a = 0, b = 0] = coefficients
  const short = (value: number): string => {
    const size = Math.abs(value)
    return format(
      size < 1e-4
        ? Number(value.toPrecision(1))
        : Number(value.toPrecision(size < 1 ? Math.max(1, 5 + Math.floor(Math.log10(size))) : 5)),
    )
  }
  if (type === 'exponential') return `y = ${short(a)}e^(${short(b)}x)`
  if (type === 'power') return `y = ${short(a)}x^${short(b)}`
  const noise = Math.max(...coefficients.map(Math.abs)) * 1e-13
  const terms = coefficients.map((factor, power) => {
    const variable = power === 0 ? '' : type === 'logarithmic' ? 'ln(x)' : `x${RAISED[power]}`
    const digits = short(Math.abs(factor))
    return Math.abs(factor) <= noise
      ? ''
      : `${factor < 0 ? ' - ' : ' + '}${digits === '1' && variable ? '' : digits}${variable}`
  })
  return `y = ${terms.toReversed().join('').replace(/^ \+ /, '').replace(/^ - /, '-') || 0}`
}

function labelTrend(canvas: Canvas, trend: ChartTrendline, end: Point): void {
  const { label, fit } = trend
  if (!label || !fit) return
  const format = (value: number): string => canvas.format(value, 'General')
  const lines = [
    trend.showsEquation && equationOf(trend, format),
    trend.showsRSquared && `R² = ${format(Number(fit.rSquared.toFixed(4)))}`,
  ]
  const block = layOutText(canvas, label.text || lines.filter(Boolean).join('\n'), label.font)
  const center = label.frame ? centerOf(canvas.place(label.frame)) : beside(block, end, [-1, -1], 4)
  canvas.overlays.push(() => drawBlock(canvas, block, keptInside(block, center, canvas.box), 'middle', label))
}

/** Trendlines and error bars. */
export function drawStatistics(canvas: Canvas, plot: Plot, layer: Layer): void {
  const isPlaced = ([x, y]: Point): boolean => Number.isFinite(x + y)
  for (const [place, { series, tops }] of layer.tracks.entries()) {
    if (series.trendlines.length + series.errorBars.length === 0) continue
    const xs = plot.x.xValues(series).slice(0, tops.length)
    const offset = series.type === 'bar' || series.type === 'column' ? barPlace(canvas, layer, place).offset : 0
    canvas.clipped(grown(plot.box, 1), () => {
      for (const trend of series.trendlines) {
        const [along, up] = trendPoints(trend, xs, tops)
        const points = along.map((x, at) => plot.point(plot.x.fromX(x), up[at] ?? Number.NaN)).filter(isPlaced)
        canvas.stroke(polyline(thinned(points)), trend.line, ROUND)
        labelTrend(canvas, trend, points.at(-1) ?? centerOf(plot.box))
      }
      for (const bars of series.errorBars) {
        const isAlongX = bars.direction === 'x'
        const across: Point = isAlongX === plot.x.isHorizontal ? [0, CAP] : [CAP, 0]
        const paths = errorSpans(bars, isAlongX ? xs : tops).map((span, point) => {
          const x = plot.x.fromX(xs[point] ?? Number.NaN) + offset
          const [from, to] = span.map((end) =>
            isAlongX ? plot.point(end, tops[point] ?? Number.NaN) : plot.point(x, end),
          ) as [Point, Point]
          if (!isPlaced(from) || !isPlaced(to) || point % Math.ceil(tops.length / MAX_BARS) > 0) return ''
          return polyline([from, to]) + (bars.hasCaps ? polyline([moved(to, across), moved(to, across, -1)]) : '')
        })
        canvas.stroke(paths.join(''), bars.line, CRISP)
      }
    })
  }
}
