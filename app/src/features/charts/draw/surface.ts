import type { ChartPaint, Edges } from '@keepsheet/engine'
import { type Canvas, CRISP, ROUND } from './canvas.ts'
import type { LegendEntry } from './legend.ts'
import type { Layer } from './plot-data.ts'
import { axisOf, categoryRuler, type Ruler, rulerFor } from './rulers.ts'
import { heightOf, type Point, polygon, rectangle, widthOf } from './shapes.ts'
import { beside, drawBlock, keptInside, layOutText, lineHeight } from './text.ts'

/** A corner of the mesh. */
type Corner = readonly [x: number, y: number, value: number]

const MAX_MESH = 64

function bandRuler(canvas: Canvas, layer: Layer): Ruler {
  const axis = axisOf(canvas, 'y', false, [layer])
  return rulerFor(canvas, axis, [layer], lineHeight(axis.font) * 7, false)
}

function bandPaint({ group }: Layer, band: number): ChartPaint {
  const color = group.bands[band % group.bands.length] ?? '#808080'
  // The outline closes the seams between a band's triangles.
  const line = { color, width: group.isWireframe ? 1 : 0.25, dash: 'solid', opacity: 1 } as const
  return { fill: group.isWireframe ? undefined : { color, opacity: 1 }, line }
}

export function bandEntries(canvas: Canvas, layer: Layer): LegendEntry[] {
  const { majorTicks, label } = bandRuler(canvas, layer)
  return majorTicks
    .slice(1)
    .map((top, band) => ({
      text: `${label(majorTicks[band] as number)}-${label(top)}`,
      style: bandPaint(layer, band),
      isLine: false,
    }))
    .toReversed()
}

/** The part of a polygon that lies above a level, or with a `side` of -1 below it. */
function cutAt(corners: readonly Corner[], level: number, side: number): Corner[] {
  return corners.flatMap((to, index): Corner[] => {
    const from = corners.at(index - 1) as Corner
    const [wasIn, isIn] = [(from[2] - level) * side >= 0, (to[2] - level) * side >= 0]
    const share = (level - from[2]) / (to[2] - from[2])
    const crossing: Corner = [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share, level]
    return [...(wasIn === isIn ? [] : [crossing]), ...(isIn ? [to] : [])]
  })
}

/** A surface as a contour plot: categories run across, series upwards, and each band of values has a colour. */
export function drawSurface(canvas: Canvas, layer: Layer, box: Edges): void {
  const { tracks } = layer
  const across = categoryRuler(canvas, axisOf(canvas, 'x', false, [layer]), [layer], widthOf(box), true)
  const sampled = (count: number): number[] =>
    Array.from({ length: Math.min(count, MAX_MESH) }, (_, at) =>
      count > MAX_MESH ? Math.round((at * (count - 1)) / (MAX_MESH - 1)) : at,
    )
  const [columns, rows] = [sampled(across.labelled.length), sampled(tracks.length)]
  const at = (col: number, row: number): Point => [
    box.left + (widthOf(box) * col) / Math.max(1, across.labelled.length - 1),
    box.bottom - (heightOf(box) * row) / Math.max(1, tracks.length - 1),
  ]
  const corner = (col: number, row: number): Corner => [...at(col, row), tracks[row]?.tops[col] || 0]
  const triangles = rows.slice(1).flatMap((row, r) =>
    columns.slice(1).flatMap((col, c) => {
      const [left, below] = [columns[c] as number, rows[r] as number]
      const diagonal = [corner(left, below), corner(col, row)]
      return [corner(col, below), corner(left, row)].map((third) => [...diagonal, third])
    }),
  )
  const { majorTicks } = bandRuler(canvas, layer)
  for (const [band, top] of majorTicks.slice(1, 57).entries()) {
    const parts = triangles.map((triangle) => cutAt(cutAt(triangle, majorTicks[band] as number, 1), top, -1))
    canvas.shape(parts.map((part) => polygon(part.map(([x, y]) => [x, y]))).join(''), bandPaint(layer, band), ROUND)
  }
  canvas.stroke(rectangle(box), across.axis.line, CRISP)
  for (const row of rows)
    for (const col of columns)
      canvas.spots.push({ series: (tracks[row] as Layer['tracks'][0]).series, point: col, at: at(col, row) })

  const { font } = across.axis
  const labelEach = (
    places: number[],
    room: number,
    text: (place: number) => string,
    side: 'below' | 'right',
  ): void => {
    const blocks = places.map((place) =>
      layOutText(canvas, text(place), font, { room: canvas.options.width / 5, maxLines: 1 }),
    )
    const need = blocks.reduce((most, block) => Math.max(most, side === 'below' ? block.width + 6 : block.height), 1)
    for (const [index, block] of blocks.entries()) {
      const place = places[index] as number
      const center =
        side === 'below'
          ? beside(block, at(place, 0), [0, 1], 6)
          : beside(block, [box.right, at(0, place)[1]], [1, 0], 6)
      if (index % Math.ceil((need * places.length) / room) === 0)
        drawBlock(canvas, block, keptInside(block, center, canvas.box))
    }
  }
  labelEach(columns, widthOf(box), (col) => across.label(col + 1), 'below')
  labelEach(rows, heightOf(box), (row) => tracks[row]?.series.name ?? '', 'right')
}
