import type { ChartPaint, ChartPointStyle, Edges } from '@keepsheet/engine'
import { type Canvas, CRISP, ROUND, shaded, styleOf } from './canvas.ts'
import { addLabel, LABEL_GAP, labelBlock } from './labels.ts'
import type { Plot } from './plot.ts'
import type { Layer, Track } from './plot-data.ts'
import {
  boxBetween,
  centerOf,
  clamp,
  cornersOf,
  grown,
  holds,
  moved,
  type Point,
  polygon,
  polyline,
  rectangle,
} from './shapes.ts'
import { beside } from './text.ts'

interface Bar {
  readonly track: Track
  readonly point: number
  readonly box: Edges
  /** The middles of the edge that it grows from and of the one that it ends in. */
  readonly base: Point
  readonly end: Point
  readonly paint: ChartPaint
  readonly front: number
}

/** Where a series lies between the front and the back of a 3-D plot. */
export function depthSpan(canvas: Canvas, layer: Layer, place: number): [front: number, back: number] {
  const { view3d } = canvas.chart
  if (!view3d) return [0, 0]
  const rows = view3d.isDeep ? layer.tracks.length : 1
  const half = 0.5 / (1 + view3d.gapDepth / 100)
  const middle = (view3d.isDeep ? place : 0) + 0.5
  return [(middle - half) / rows, (middle + half) / rows]
}

/** A bar's width, and how far the middle of a series' bars is from that of their category, in categories. */
export function barPlace(canvas: Canvas, { group, tracks }: Layer, place: number): { width: number; offset: number } {
  const { view3d } = canvas.chart
  const isInLine = view3d && (view3d.isDeep || group.stacking !== 'none')
  const step = isInLine ? 0 : 1 - (view3d ? 0 : group.overlap / 100)
  const width = 1 / (1 + (tracks.length - 1) * step + group.gap / 100)
  return { width, offset: (place - (tracks.length - 1) / 2) * step * width }
}

const inverted = ({ line }: ChartPointStyle): ChartPaint => ({ line, fill: { color: '#FFFFFF', opacity: 1 } })

function barsOf(canvas: Canvas, plot: Plot, layer: Layer, place: number): Bar[] {
  const track = layer.tracks[place] as Track
  const { series, tops, bases } = track
  const { width, offset } = barPlace(canvas, layer, place)
  const [front] = depthSpan(canvas, layer, place)
  const xs = plot.x.xValues(series)
  const { baseline } = plot
  const along = (x: number): number => clamp(x, plot.x.min, plot.x.max)
  const up = (y: number): number => clamp(y, plot.y.min, plot.y.max)
  return tops.flatMap((top, point): Bar[] => {
    const x = plot.x.fromX(xs[point] ?? Number.NaN) + offset
    if (Number.isNaN(top) || !(x + width / 2 > plot.x.min && x - width / 2 < plot.x.max)) return []
    const [from, to] = [up(bases?.[point] || baseline), up(top)]
    const style = styleOf(series, point)
    return [
      {
        track,
        point,
        box: boxBetween(plot.point(along(x - width / 2), from, front), plot.point(along(x + width / 2), to, front)),
        base: plot.point(x, from, front),
        end: plot.point(x, to, front),
        paint: style.invertsIfNegative && top < 0 ? inverted(style) : style,
        front,
      },
    ]
  })
}

function labelBar(canvas: Canvas, plot: Plot, { track: { series, bases, tops }, point, base, end, box }: Bar): void {
  const block = labelBlock(canvas, series, point)
  if (!block) return
  const stated = styleOf(series, point).label?.position
  const position = /^(?:center|inside)/.test(stated ?? '') ? stated : bases ? 'center' : 'outsideEnd'
  const sign = (tops[point] as number) < (bases?.[point] ?? plot.baseline) ? -1 : 1
  const [out, back] = [moved([0, 0], plot.rising, sign), moved([0, 0], plot.rising, -sign)]
  const places: Partial<Record<string, Point>> = {
    outsideEnd: beside(block, moved(end, plot.depth, sign > 0 ? 0.3 : 0), out, LABEL_GAP - 1),
    insideEnd: beside(block, end, back, LABEL_GAP),
    insideBase: beside(block, base, out, LABEL_GAP),
  }
  addLabel(canvas, series, point, block, places[position ?? ''] ?? centerOf(box))
}

/** Bars that are thinner than a pixel become one for each pixel, without outlines. */
function drawThinBars(canvas: Canvas, plot: Plot, bars: readonly Bar[]): void {
  const columns = new Map<number, Edges>()
  const [start, end] = plot.x.isHorizontal ? (['left', 'right'] as const) : (['top', 'bottom'] as const)
  for (const { box } of bars) {
    const pixel = Math.floor(box[start])
    const { top, left, bottom, right } = columns.get(pixel) ?? box
    const both = boxBetween(
      [Math.min(left, box.left), Math.min(top, box.top)],
      [Math.max(right, box.right), Math.max(bottom, box.bottom)],
    )
    columns.set(pixel, { ...both, [start]: pixel, [end]: pixel + 1 })
  }
  const style = bars[0]?.track.series.style
  const fill = style?.fill ?? (style?.line && { color: style.line.color, opacity: 1 })
  canvas.shape([...columns.values()].map(rectangle).join(''), { fill, line: undefined }, CRISP)
}

function drawBlock3d(canvas: Canvas, { box, paint }: Bar, depth: Point): void {
  const [topLeft, topRight, bottomRight] = cornersOf(box)
  const face = (from: Point, to: Point): string => polygon([from, to, moved(to, depth), moved(from, depth)])
  canvas.shape(face(topRight, bottomRight), shaded(paint, 0.62), ROUND)
  canvas.shape(face(topLeft, topRight), shaded(paint, 0.82), ROUND)
  canvas.shape(rectangle(box), paint, ROUND)
}

const MAX_SEPARATE_BARS = 1500

export function drawBars(canvas: Canvas, plot: Plot, layer: Layer): void {
  const rows = layer.tracks.map((_, place) => barsOf(canvas, plot, layer, place))
  const all = rows.flat()
  if (canvas.chart.view3d && all.length <= MAX_SEPARATE_BARS) {
    const [front, back] = depthSpan(canvas, layer, 0)
    // From the back to the front, and then towards the top right, which is the way that the faces look.
    const sorted = all.toSorted(
      (a, b) => b.front - a.front || Math.round(a.box.left - b.box.left) || b.box.bottom - a.box.bottom,
    )
    for (const bar of sorted) drawBlock3d(canvas, bar, moved([0, 0], plot.depth, back - front))
  } else
    for (const bars of rows)
      if (bars.length > MAX_SEPARATE_BARS) drawThinBars(canvas, plot, bars)
      else for (const { box, paint } of bars) canvas.shape(rectangle(box), paint, CRISP)
  for (const bar of all) {
    canvas.spots.push({
      series: bar.track.series,
      point: bar.point,
      at: bar.end,
      covers: (at) => holds(grown(bar.box, 1), at),
    })
    labelBar(canvas, plot, bar)
  }
  if (!layer.group.seriesLines || all.length > MAX_SEPARATE_BARS) return
  const edge = ({ box, end }: Bar, towards: Point): Point => [
    clamp(plot.x.isHorizontal ? towards[0] : end[0], box.left, box.right),
    clamp(plot.x.isHorizontal ? end[1] : towards[1], box.top, box.bottom),
  ]
  const joins = rows.flatMap((bars) =>
    bars.slice(1).map((bar, at) => polyline([edge(bars[at] as Bar, bar.end), edge(bar, (bars[at] as Bar).end)])),
  )
  canvas.stroke(joins.join(''), layer.group.seriesLines)
}
