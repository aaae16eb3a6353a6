import type { ChartLine, ChartMarker, ChartPaint, ChartSeries } from '@keepsheet/engine'
import { depthSpan } from './bars.ts'
import { type Canvas, CRISP, ROUND, shaded, styleOf } from './canvas.ts'
import { addLabel, labelBlock, labelPoint } from './labels.ts'
import type { Plot } from './plot.ts'
import { extentOf, hasXValues, isNotAvailable, type Layer, plottedValue, type Track } from './plot-data.ts'
import {
  boxBetween,
  circle,
  clamp,
  grown,
  heightOf,
  holds,
  moved,
  PIXELS_PER_POINT,
  type Point,
  polygon,
  polyline,
  rectangle,
  spline,
  thinned,
  widthOf,
} from './shapes.ts'

/** A point that has a place. */
export interface Vertex {
  readonly point: number
  readonly at: Point
}

function verticesOf(plot: Plot, { series, tops }: Track, z = 0): Vertex[] {
  const xs = plot.x.xValues(series)
  const vertices: Vertex[] = []
  for (const [point, top] of tops.entries()) {
    const at = plot.point(plot.x.fromX(xs[point] ?? Number.NaN), top, z)
    if (Number.isFinite(at[0] + at[1])) vertices.push({ point, at })
  }
  const isByDate = plot.x.axis.scale === 'date' && !hasXValues(series)
  return isByDate ? vertices.sort((a, b) => (xs[a.point] as number) - (xs[b.point] as number)) : vertices
}

/** Cuts a line at empty cells, unless the chart spans them. It always spans #N/A. */
function runsOf(canvas: Canvas, series: ChartSeries, vertices: readonly Vertex[]): Vertex[][] {
  const placed = new Set(vertices.length < series.values.length ? vertices.map(({ point }) => point) : [])
  const runs: Vertex[][] = []
  for (const vertex of vertices) {
    let before = vertex.point - 1
    while (isNotAvailable(series.values[before])) before--
    const isCut = placed.size > 0 && before >= 0 && !placed.has(before) && canvas.chart.emptyCells !== 'span'
    if (isCut || runs.length === 0) runs.push([])
    runs.at(-1)?.push(vertex)
  }
  return runs
}

/** The line through some points. Each piece has the looks of the point that it leads to. */
export function drawLine(canvas: Canvas, series: ChartSeries, vertices: readonly Vertex[]): void {
  const paths = new Map<string, { line: ChartLine | undefined; d: string }>()
  const add = (points: readonly Point[], line: ChartLine | undefined): void => {
    const key = JSON.stringify(line ?? null)
    const shown = thinned(points)
    const d = series.isSmooth && shown === points ? spline(shown) : polyline(shown)
    paths.set(key, { line, d: (paths.get(key)?.d ?? '') + d })
  }
  const isAlike = (a: ChartLine | undefined, b: ChartLine | undefined): boolean =>
    a === b || JSON.stringify(a) === JSON.stringify(b)
  for (const run of runsOf(canvas, series, vertices)) {
    const lineTo = (index: number): ChartLine | undefined => styleOf(series, (run[index] as Vertex).point).line
    for (let start = 0, end = 1; end < run.length; end++) {
      if (end + 1 < run.length && isAlike(lineTo(end), lineTo(end + 1))) continue
      add(
        run.slice(start, end + 1).map(({ at }) => at),
        lineTo(end),
      )
      start = end
    }
  }
  for (const { line, d } of paths.values()) canvas.stroke(d, line, ROUND)
}

/** Markers, labels and the spots that the pointer finds. */
export function drawPoints(
  canvas: Canvas,
  series: ChartSeries,
  vertices: readonly Vertex[],
  outwards?: (at: Point) => Point,
): void {
  const byMarker = new Map<ChartMarker | undefined, Point[]>()
  for (const { point, at } of vertices) {
    const { marker, label } = styleOf(series, point)
    const points = byMarker.get(marker) ?? []
    byMarker.set(marker, points)
    points.push(at)
    canvas.spots.push({ series, point, at })
    if (label) labelPoint(canvas, series, point, at, ((marker?.size ?? 2) * PIXELS_PER_POINT) / 2, outwards?.(at))
  }
  for (const [marker, points] of byMarker) canvas.markers(points, marker)
}

const MAX_FACES = 1000

/** The band that a line makes when it is given depth. */
function drawRibbon(canvas: Canvas, points: readonly Point[], depth: Point, paint: ChartPaint): void {
  const shown =
    points.length > MAX_FACES ? points.filter((_, at) => at % Math.ceil(points.length / MAX_FACES) === 0) : points
  for (const [index, to] of shown.slice(1).entries()) {
    const from = shown[index] as Point
    canvas.shape(
      polygon([from, to, moved(to, depth), moved(from, depth)]),
      shaded(paint, to[1] > from[1] ? 0.66 : 0.85),
      ROUND,
    )
  }
}

/** Drop lines, high-low lines, and the bars between the first and the last series of a stock chart. */
function drawConnections(canvas: Canvas, plot: Plot, { group, tracks }: Layer): void {
  const [first, last] = [tracks[0], tracks.at(-1)]
  if (!first || !last || !(group.dropLines ?? group.highLowLines ?? group.upDownBars)) return
  const xs = plot.x.xValues(first.series).map((x) => plot.x.fromX(x))
  const nth = Math.ceil(xs.length / 2000)
  const spans = xs.flatMap((x, point) => {
    const { low, high } = extentOf([tracks.map(({ tops }) => tops[point] ?? Number.NaN)], false)
    return low <= high && point % nth === 0 && Number.isFinite(x) ? { x, point, low, high } : []
  })
  const line = (x: number, from: number, to: number): string => polyline([plot.point(x, from), plot.point(x, to)])
  const drops = spans.map(({ x, low, high }) => line(x, Math.min(low, plot.baseline), Math.max(high, plot.baseline)))
  canvas.stroke(drops.join(''), group.dropLines, CRISP)
  canvas.stroke(spans.map(({ x, low, high }) => line(x, low, high)).join(''), group.highLowLines, CRISP)
  if (!group.upDownBars) return
  const half = 0.5 / (1 + group.upDownBars.gap / 100)
  const bars = { up: '', down: '' }
  for (const { x, point } of spans) {
    const [open = Number.NaN, close = Number.NaN] = [first.tops[point], last.tops[point]]
    if (Number.isFinite(open + close))
      bars[close >= open ? 'up' : 'down'] += rectangle(
        boxBetween(plot.point(x - half, open), plot.point(x + half, close)),
      )
  }
  canvas.shape(bars.up, group.upDownBars.up, CRISP)
  canvas.shape(bars.down, group.upDownBars.down, CRISP)
}

/** The plot, and what lies behind it in 3-D. */
const reachOf = ({ box, depth }: Plot): Plot['box'] => ({
  ...box,
  top: box.top + depth[1],
  right: box.right + depth[0],
})

export function drawLines(canvas: Canvas, plot: Plot, layer: Layer): void {
  const reach = reachOf(plot)
  canvas.clipped(grown(reach, 1), () => drawConnections(canvas, plot, layer))
  const order = [...layer.tracks.entries()]
  for (const [place, track] of canvas.chart.view3d ? order.toReversed() : order) {
    const { series } = track
    const [front, back] = depthSpan(canvas, layer, place)
    const vertices = verticesOf(plot, track, front)
    canvas.clipped(grown(reach, 2), () => {
      if (back === 0) return drawLine(canvas, series, vertices)
      for (const run of runsOf(canvas, series, vertices))
        drawRibbon(
          canvas,
          run.map(({ at }) => at),
          moved([0, 0], plot.depth, back - front),
          series.style,
        )
    })
    const near = grown(reach, 1)
    drawPoints(
      canvas,
      series,
      vertices.filter(({ at }) => holds(near, at)),
    )
  }
}

export function drawAreas(canvas: Canvas, plot: Plot, layer: Layer): void {
  const order = [...layer.tracks.entries()]
  const { baseline } = plot
  const within = (value: number): number => clamp(value, plot.y.min, plot.y.max)
  canvas.clipped(grown(reachOf(plot), 0.5), () => {
    for (const [place, { series, tops, bases }] of canvas.chart.view3d?.isDeep ? order.toReversed() : order) {
      const [front, back] = depthSpan(canvas, layer, place)
      const edge = (values: readonly number[]): Vertex[] =>
        verticesOf(plot, { series, tops: values.map(within), bases }, front)
      const upper = edge(tops.map((top) => top || 0))
      const lower = edge(tops.map((_, point) => (bases && place > 0 ? (bases[point] as number) : baseline)))
      const [top = [], bottom = []] = [upper, lower].map((vertices) => thinned(vertices.map(({ at }) => at)))
      const side = [...top, ...bottom.slice(-1)]
      if (back > 0) drawRibbon(canvas, side, moved([0, 0], plot.depth, back - front), series.style)
      canvas.shape(polygon([...top, ...bottom.toReversed()]), series.style, ROUND)
      const isNamed = series.style.label?.parts.join() === 'seriesName'
      for (const [index, { point, at }] of upper.entries()) {
        canvas.spots.push({ series, point, at })
        const block = (!isNamed || index === upper.length >> 1) && labelBlock(canvas, series, point)
        if (block) addLabel(canvas, series, point, block, [at[0], (at[1] + (lower[index]?.at[1] ?? at[1])) / 2])
      }
    }
    drawConnections(canvas, plot, layer)
  })
}

/** At a scale of 100%, the largest bubble is a quarter as wide as the plot's shorter side. */
export function drawBubbles(canvas: Canvas, plot: Plot, { group, tracks }: Layer): void {
  const { scale, sizeIs, showsNegative } = group.bubbles
  const sizes = tracks.map(({ series }) =>
    series.values.map((_, point) => (series.sizes.length > 0 ? plottedValue(series.sizes[point], canvas.chart) : 1)),
  )
  const { low, high } = extentOf(sizes, false)
  const largest = Math.max(high, showsNegative ? -low : 0) || 1
  const fullRadius = (Math.min(widthOf(plot.box), heightOf(plot.box)) * scale) / 800
  for (const [place, track] of tracks.entries()) {
    const { series } = track
    const crowd: string[] = []
    for (const { point, at } of verticesOf(plot, track)) {
      const size = sizes[place]?.[point] ?? 0
      if (!(size > 0 || (showsNegative && size < 0)) || !holds(grown(plot.box, 1), at)) continue
      const radius = fullRadius * (Math.abs(size) / largest) ** (sizeIs === 'area' ? 0.5 : 1)
      const style = styleOf(series, point)
      if (series.values.length > MAX_FACES) crowd.push(circle(at, radius))
      else canvas.shape(circle(at, radius), size < 0 ? { ...style, fill: { color: '#FFFFFF', opacity: 1 } } : style)
      canvas.spots.push({ series, point, at, covers: ([x, y]) => Math.hypot(x - at[0], y - at[1]) <= radius })
      labelPoint(canvas, series, point, at, radius)
    }
    canvas.shape(crowd.join(''), series.style)
  }
}
