import type { CellFormat } from '@keepsheet/engine'
import type { CellBlock, ShownCell } from '../../protocol/grid-data.ts'
import { fontPixels } from './fonts.ts'
import { LINE_HEIGHT, lineRoom, wrapLines } from './measure.ts'
import { formatOf, type Scene } from './scene.ts'
import { CELL_PADDING, ICON_WIDTH, indentWidth, isWrapped, naturalWidth, runsOf, turnedSize } from './text-layout.ts'

/** Heights in pixels at 100%. */
export interface RowNeed {
  /** What Excel would give the row. */
  readonly ample: number
  /** The least that cuts nothing off. */
  readonly tight: number
}

function cellNeed(scene: Scene, cell: ShownCell, format: CellFormat, merged: boolean): RowNeed {
  const { font, rotation } = format
  const { columns, scale } = scene.geometry
  if (rotation !== 0 && cell.text && !merged && !isWrapped(format)) {
    const stacked = [...cell.text].length * fontPixels(font) * LINE_HEIGHT
    const tight = rotation === 'stacked' ? stacked : turnedSize(naturalWidth(cell, format), format, rotation)[1]
    return { ample: tight + CELL_PADDING, tight: tight * 0.9 }
  }
  const wraps = cell.kind === 'text' && isWrapped(format) && rotation === 0 && !merged
  const room = columns.size(cell.col) / scale - CELL_PADDING - indentWidth(scene, format)
  const largest = cell.runs?.reduce((most, run) => (run.font.height > most.height ? run.font : most), font) ?? font
  const fonts = wraps ? wrapLines(runsOf(cell, format), room).map((line) => line.font) : [largest]
  return {
    ample: fonts.reduce((height, each) => height + lineRoom(each), 0),
    tight: cell.text ? fonts.reduce((height, each) => height + fontPixels(each) * LINE_HEIGHT, -3) : 0,
  }
}

/** What the rows of a block need for their content. As in Excel, a merge never makes a row fit more than a line. */
export function rowNeeds(scene: Scene, block: CellBlock): Map<number, RowNeed> {
  const needs = new Map<number, RowNeed>()
  for (const cell of block.cells.values()) {
    const merge = scene.merges.at(cell.row, cell.col)
    if ((merge && merge.top !== merge.bottom) || scene.geometry.columns.size(cell.col) === 0) continue
    const { ample, tight } = cellNeed(scene, cell, formatOf(scene, cell), merge !== undefined)
    const known = needs.get(cell.row)
    if (known && known.ample >= ample && known.tight >= tight) continue
    needs.set(cell.row, { ample: Math.max(ample, known?.ample ?? 0), tight: Math.max(tight, known?.tight ?? 0) })
  }
  return needs
}

/** The width of a column that fits this cell, in pixels at 100%. */
export function widthNeed(scene: Scene, cell: ShownCell): number {
  const format = formatOf(scene, cell)
  const { rotation, font } = format
  const margin = CELL_PADDING + 3 + indentWidth(scene, format) + (cell.icon ? ICON_WIDTH : 0)
  if (rotation === 'stacked') return fontPixels(font) * LINE_HEIGHT + margin
  if (rotation !== 0) return turnedSize(naturalWidth(cell, format), format, rotation)[0] + margin
  if (cell.kind !== 'text' || !isWrapped(format)) return naturalWidth(cell, format) + margin
  const { columns, scale } = scene.geometry
  const room = cell.text.includes('\n') ? Number.POSITIVE_INFINITY : columns.size(cell.col) / scale - CELL_PADDING
  return wrapLines(runsOf(cell, format), room).reduce((most, line) => Math.max(most, line.width), 0) + margin
}
