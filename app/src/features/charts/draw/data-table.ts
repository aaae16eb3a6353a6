import type { ChartDataTable } from '@keepsheet/engine'
import { type Canvas, CRISP } from './canvas.ts'
import { drawKey, isDrawnInLines } from './legend.ts'
import type { Plot } from './plot.ts'
import { type Point, polyline, widthOf } from './shapes.ts'
import { type Block, drawBlock, layOutText, lineHeight } from './text.ts'

const PADDING = 3
const MAX_COLUMNS = 100

const keyWidth = (canvas: Canvas, { showsKeys }: ChartDataTable): number =>
  showsKeys ? (canvas.chart.series.some(isDrawnInLines) ? 26 : 8) + PADDING : 0

/** The width of the column of names, which stands left of the plot. */
export function tableNamesWidth(canvas: Canvas, table: ChartDataTable): number {
  const widest = canvas.chart.series.reduce(
    (most, { name }) => Math.max(most, canvas.options.textWidth(name, table.font)),
    0,
  )
  return Math.min(canvas.options.width / 3, widest + keyWidth(canvas, table) + 2 * PADDING + 1)
}

function headings(canvas: Canvas, { font }: ChartDataTable, plot: Plot): Block[] {
  const [first] = canvas.chart.series
  const count = Math.min(MAX_COLUMNS, Math.max(1, ...canvas.chart.series.map(({ values }) => values.length)))
  return Array.from({ length: count }, (_, point) => {
    const text = first?.categories.length
      ? canvas.format(first.categories[point], first.categoryFormat)
      : String(point + 1)
    return layOutText(canvas, text, font, { room: widthOf(plot.box) / count - 1, maxLines: 3 })
  })
}

const headingHeight = (blocks: readonly Block[]): number =>
  Math.max(...blocks.map(({ height }) => height)) + 2 * PADDING

export const tableHeight = (canvas: Canvas, table: ChartDataTable, plot: Plot): number =>
  headingHeight(headings(canvas, table, plot)) + canvas.chart.series.length * (lineHeight(table.font) + 2 * PADDING)

/** It reaches from `top` at most to `limit`, and its rows close up if they have to. */
export function drawDataTable(canvas: Canvas, table: ChartDataTable, plot: Plot, top: number, limit: number): void {
  const { series: all } = canvas.chart
  const { font } = table
  const { left, right } = plot.box
  const blocks = headings(canvas, table, plot)
  const bodyTop = top + headingHeight(blocks)
  const rowHeight = Math.max(lineHeight(font), Math.min(lineHeight(font) + 2 * PADDING, (limit - bodyTop) / all.length))
  const cellWidth = (right - left) / blocks.length
  const start = Math.max(2, left - tableNamesWidth(canvas, table))
  const bottom = bodyTop + all.length * rowHeight
  const middleOf = (point: number): number =>
    left + (plot.x.axis.isReversed && plot.x.isHorizontal ? blocks.length - point - 0.5 : point + 0.5) * cellWidth
  for (const [point, block] of blocks.entries()) drawBlock(canvas, block, [middleOf(point), (top + bodyTop) / 2])
  const key = keyWidth(canvas, table)
  for (const [row, series] of all.entries()) {
    const y = bodyTop + (row + 0.5) * rowHeight
    if (y > canvas.box.bottom) break
    if (key > 0)
      drawKey(canvas, series.style, [start + (PADDING + key) / 2, y], 7, isDrawnInLines(series) ? key - PADDING : 0)
    const name = layOutText(canvas, series.name, font, { room: left - start - key - PADDING, maxLines: 1 })
    drawBlock(canvas, name, [start + PADDING + key + name.width / 2, y])
    for (const [point, value] of series.values.slice(0, blocks.length).entries())
      drawBlock(
        canvas,
        layOutText(canvas, canvas.format(value, series.valueFormat), font, { room: cellWidth, maxLines: 1 }),
        [middleOf(point), y],
      )
  }
  const across = (y: number, from = start): Point[] => [
    [from, y],
    [right, y],
  ]
  const down = (x: number, from = top): Point[] => [
    [x, from],
    [x, bottom],
  ]
  const lines = [
    ...(table.hasHorizontalLines ? all.map((_, row) => across(bodyTop + row * rowHeight)) : []),
    ...(table.hasVerticalLines ? blocks.map((_, point) => down(left + point * cellWidth)) : []),
    ...(table.hasOutline
      ? [across(top, left), across(bodyTop), across(bottom), down(start, bodyTop), down(left), down(right)]
      : []),
  ]
  canvas.stroke(lines.map(polyline).join(''), table.line, CRISP)
}
