import type { ChartLegend, ChartPaint, ChartPointStyle, Edges } from '@keepsheet/engine'
import { type Canvas, CRISP, styleOf } from './canvas.ts'
import { boxAround, heightOf, type Point, polyline, rectangle, widthOf } from './shapes.ts'
import { drawBlock, layOutText, lineHeight } from './text.ts'

type KeyStyle = ChartPaint & Partial<Pick<ChartPointStyle, 'marker'>>

export interface LegendEntry {
  readonly text: string
  readonly style: KeyStyle
  /** Its key is a piece of line with a marker, not a patch of colour. */
  readonly isLine: boolean
}

const PADDING = 4
const LINE_KEY = 26
const MAX_ENTRIES = 256

export const isDrawnInLines = ({ type }: { readonly type: string }): boolean => /^(?:line|scatter|radar)$/.test(type)

export function drawKey(canvas: Canvas, style: KeyStyle, [x, y]: Point, size: number, lineLength = 0): void {
  if (lineLength > 0)
    canvas.stroke(
      polyline([
        [x - lineLength / 2, y],
        [x + lineLength / 2, y],
      ]),
      style.line && { ...style.line, width: Math.min(style.line.width, 4) },
    )
  else canvas.shape(rectangle(boxAround([x, y], size, size)), style, CRISP)
  canvas.markers([[x, y]], style.marker, size + 2)
}

/** The series, or their points where colours vary by point, and then the trendlines. */
export function legendEntries(canvas: Canvas, legend: ChartLegend): LegendEntry[] {
  const { groups, series: all, view3d } = canvas.chart
  const isUpright = legend.position !== 'top' && legend.position !== 'bottom'
  const entries = groups.flatMap((group, index): LegendEntry[] => {
    const own = all.filter((series) => series.group === index)
    const [first] = own
    const isLine = isDrawnInLines(group) && !view3d
    if (
      first &&
      (/pie/i.test(group.type) ||
        (group.variesColors && group.type !== 'area' && (group.type === 'doughnut' || all.length === 1)))
    ) {
      const count = Math.min(MAX_ENTRIES, Math.max(first.values.length, first.categories.length))
      return Array.from({ length: count }, (_, point) => point)
        .filter((point) => !first.pointsNotInLegend.includes(point))
        .map((point) => ({
          text:
            first.categories.length > 0
              ? canvas.format(first.categories[point], first.categoryFormat)
              : String(point + 1),
          style: styleOf(first, point),
          isLine,
        }))
    }
    const listed = own.filter(({ isInLegend }) => isInLegend).map(({ name, style }) => ({ text: name, style, isLine }))
    // A legend at the side lists series in the order in which they lie above one another.
    const liesUpwards = group.type === 'bar' ? group.stacking === 'none' && !view3d?.isDeep : group.stacking !== 'none'
    return isUpright && liesUpwards ? listed.toReversed() : listed
  })
  const trends = all.flatMap(({ trendlines }) => trendlines).filter(({ isInLegend }) => isInLegend)
  return [
    ...entries,
    ...trends.map(({ name, line }) => ({ text: name, style: { fill: undefined, line }, isLine: true })),
  ]
}

const keySize = ({ font }: ChartLegend): number => lineHeight(font) * 0.55

function keyWidth(legend: ChartLegend, entries: readonly LegendEntry[]): number {
  return entries.some(({ isLine, style }) => isLine && style.line) ? LINE_KEY : keySize(legend)
}

function entryWidths(canvas: Canvas, legend: ChartLegend, entries: readonly LegendEntry[]): number[] {
  const key = keyWidth(legend, entries)
  return entries.map(({ text }) => key + PADDING + layOutText(canvas, text, legend.font).width)
}

const total = (widths: readonly number[], gap: number): number => widths.reduce((sum, width) => sum + width + gap, 0)

/** The width and height that a legend takes when it is laid out automatically. */
export function legendSize(canvas: Canvas, legend: ChartLegend, entries: readonly LegendEntry[], room: Edges): Point {
  const widths = entryWidths(canvas, legend, entries)
  const widest = Math.max(0, ...widths) + 2 * PADDING
  const row = lineHeight(legend.font) + PADDING
  if (legend.position !== 'top' && legend.position !== 'bottom') {
    const width = Math.min(widest + PADDING, widthOf(room) / 3)
    const lines = widest > width + 2 * PADDING ? 2 : 1
    return [width, Math.min(heightOf(room), entries.length * (row + (lines - 1) * lineHeight(legend.font)) + PADDING)]
  }
  const inOneRow = total(widths, 3 * PADDING) + PADDING
  if (inOneRow <= widthOf(room)) return [inOneRow, row + 2]
  const columns = Math.max(1, Math.floor(widthOf(room) / widest))
  return [
    Math.min(widthOf(room), columns * widest + 1),
    Math.min(heightOf(room) / 3, Math.ceil(entries.length / columns) * row),
  ]
}

/** Entries go in one row if they fit, or else in as few columns as they need. Those that find no room are left out. */
export function drawLegend(canvas: Canvas, legend: ChartLegend, entries: readonly LegendEntry[], box: Edges): void {
  if (entries.length === 0) return
  canvas.shape(rectangle(box), legend, CRISP)
  const [width, height, line] = [widthOf(box), heightOf(box), lineHeight(legend.font)]
  const widths = entryWidths(canvas, legend, entries)
  const widest = Math.max(...widths)
  const key = keyWidth(legend, entries)
  const maxRows = Math.max(1, Math.floor(height / (line * 0.9)))
  const isOneRow =
    total(widths, 2) <= width * (maxRows === 1 ? 1.15 : 1) && (maxRows < entries.length || width > 2.5 * widest)
  const fitting = Math.max(1, Math.floor(width / (widest + 2)))
  const needed = Math.ceil(entries.length / maxRows)
  const columns = isOneRow
    ? entries.length
    : width > height * 2
      ? Math.max(fitting, Math.min(needed, Math.ceil(width / (widest * 0.8))))
      : Math.min(needed, fitting)
  const rows = Math.min(maxRows, Math.ceil(entries.length / columns))
  const spare = (width - total(widths, 0)) / (entries.length + 1)
  const [cellWidth, cellHeight] = [width / columns, height / rows]
  let x = box.left
  for (const [index, { text, style, isLine }] of entries.slice(0, rows * columns).entries()) {
    const indent = Math.max(2, Math.min((cellWidth - widest) / 2, cellWidth / 4))
    const left = isOneRow ? x + spare : box.left + (index % columns) * cellWidth + indent
    x = left + (widths[index] as number)
    const room = isOneRow ? undefined : Math.max(line, cellWidth - indent - key - PADDING + line / 2)
    const block = layOutText(canvas, text, legend.font, {
      ...(room && { room }),
      maxLines: Math.max(1, Math.floor(cellHeight / line + 0.15)),
    })
    const y = box.top + (Math.floor(index / columns) + 0.5) * cellHeight
    const keyAt: Point = [left + key / 2, y - (block.height - line) / 2]
    if (isLine || key !== LINE_KEY) drawKey(canvas, style, keyAt, keySize(legend), isLine ? key : 0)
    else canvas.shape(rectangle(boxAround(keyAt, key, keySize(legend))), style, CRISP)
    drawBlock(canvas, block, [left + key + PADDING + block.width / 2, y], 'start')
  }
}
