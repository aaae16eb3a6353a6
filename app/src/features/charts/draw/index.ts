import type { Chart, Edges } from '@keepsheet/engine'
import { Canvas, CRISP, type DrawOptions, type Spot } from './canvas.ts'
import { drawCartesian, hasAxes } from './cartesian.ts'
import { Frame } from './frame.ts'
import { categoryText } from './labels.ts'
import { legendEntries } from './legend.ts'
import { drawPies } from './pies.ts'
import { hasXValues, type Layer, layersOf, xValuesOf } from './plot-data.ts'
import { drawRadar } from './radar.ts'
import { grown, heightOf, type Point, rectangle, type SvgNode, widthOf } from './shapes.ts'
import { bandEntries, drawSurface } from './surface.ts'

export type { DrawOptions } from './canvas.ts'
export type { Point, SvgNode } from './shapes.ts'

/** What the pointer is on. */
export interface PointInfo {
  readonly at: Point
  readonly series: string
  readonly category: string
  readonly value: string
}

export interface ChartDrawing {
  readonly svg: SvgNode
  pointAt(pointer: Point): PointInfo | undefined
}

/** How near the pointer must come to a point of a line. */
const REACH = 12

/** A point of a line that is near wins over the bar or slice behind it. */
function spotAt(spots: readonly Spot[], pointer: Point): Spot | undefined {
  let [nearest, distance]: [Spot | undefined, number] = [undefined, REACH]
  for (const spot of spots) {
    const own = spot.covers ? REACH + 1 : Math.hypot(spot.at[0] - pointer[0], spot.at[1] - pointer[1])
    if (own <= distance) [nearest, distance] = [spot, own]
  }
  return nearest ?? spots.findLast(({ covers }) => covers?.(pointer))
}

function describeSpot(canvas: Canvas, { series, point, at }: Spot): PointInfo {
  const value = series.values[point]
  const texts = [canvas.format(value ?? 0, series.valueFormat)]
  if (series.sizes.length > 0) texts.push(`size ${canvas.format(series.sizes[point], 'General')}`)
  if (/pie|doughnut/i.test(series.type) && typeof value === 'number') {
    const total = series.values.reduce<number>(
      (sum, other) => sum + (typeof other === 'number' ? Math.abs(other) : 0),
      0,
    )
    texts.push(canvas.format(Math.abs(value) / total, '0%'))
  }
  const x = hasXValues(series) && typeof series.categories[point] !== 'string' && xValuesOf(series)[point]
  const category = typeof x === 'number' ? canvas.format(x, series.categoryFormat) : categoryText(canvas, series, point)
  return { at, series: series.name, category, value: texts.length > 1 ? `${texts[0]} (${texts[1]})` : (texts[0] ?? '') }
}

/** The room of a plot without axes. It leaves some for the labels around it. */
function roomFor({ storedPlot, free }: Frame, { group, tracks }: Layer): Edges {
  const hasLabels = tracks.some(({ series }) => series.style.label) && group.type !== 'doughnut'
  const shorter = Math.min(widthOf(free), heightOf(free))
  if (group.type === 'surface') {
    const box = storedPlot ?? free
    return {
      ...box,
      left: box.left + 8,
      right: box.right - widthOf(box) / 6,
      bottom: box.bottom - Math.min(20, shorter / 4),
    }
  }
  return storedPlot ?? grown(free, -shorter * (hasLabels || /radar/i.test(group.type) ? 0.12 : 0.02))
}

/** Draws a chart. It depends on nothing but its arguments, so the screen, the printer and a saved picture agree. */
export function drawChart(chart: Chart, options: DrawOptions): ChartDrawing {
  const canvas = new Canvas(chart, options)
  const layers = layersOf(chart)
  const frame = new Frame(canvas)
  canvas.shape(rectangle(grown(canvas.box, -0.5)), chart.area, CRISP)
  frame.addTitle(chart.titleText, 'top', () => canvas.box)
  const surface = layers.find(({ group }) => group.type === 'surface')
  if (chart.legend)
    frame.addLegend(chart.legend, surface ? bandEntries(canvas, surface) : legendEntries(canvas, chart.legend))
  const outermost = canvas.overlays.splice(0)
  const withAxes = chart.series.length > 0 ? layers.filter(hasAxes) : []
  if (withAxes.length > 0) drawCartesian(canvas, withAxes, frame)
  for (const [index, layer] of layers.filter((one) => !hasAxes(one)).entries()) {
    const box = roomFor(frame, layer)
    if (index === 0 && withAxes.length === 0) canvas.shape(rectangle(box), chart.plotArea, CRISP)
    const draw = layer === surface ? drawSurface : /radar/i.test(layer.group.type) ? drawRadar : drawPies
    draw(canvas, layer, box)
  }
  for (const draw of [...canvas.overlays, ...outermost]) draw()
  return {
    svg: canvas.finish(),
    pointAt(pointer) {
      const spot = spotAt(canvas.spots, pointer)
      return spot && describeSpot(canvas, spot)
    },
  }
}
