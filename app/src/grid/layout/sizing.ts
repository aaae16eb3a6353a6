import type { CellRange } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import type { SizedSpan } from '../../protocol/grid-data.ts'
import { blockOf } from '../../protocol/grid-data.ts'
import type { AxisName } from '../../protocol/spans.ts'
import { fetchBlocks, receiveBlocks } from '../data/fetch-blocks.ts'
import { TWIPS_PER_PIXEL, widthUnits } from '../data/measure-sheet.ts'
import { fittingHeight, TALLEST_ROW } from '../data/row-fitter.ts'
import { useVisibleCells } from '../data/visible-cells.ts'
import { rowNeeds, widthNeed } from '../paint/fit.ts'

/** 255 digits. */
const WIDEST_COLUMN = 0xff00
/** Beyond this, rows are only made automatic, and get their heights as they come into view. */
const MOST_MEASURED_ROWS = 1000

/** `pixels` is at 100%, and 0 hides the lines. */
export async function resizeRowsOrColumns(axis: AxisName, ranges: readonly CellRange[], pixels: number): Promise<void> {
  const { scene } = useVisibleCells.getState()
  if (!scene) return
  if (axis === 'rows') {
    const size = Math.round(Math.min(pixels, TALLEST_ROW)) * TWIPS_PER_PIXEL
    return engine.grid.setRowHeights(
      activeSheetId(),
      ranges.map(({ top, bottom }) => ({ first: top, last: bottom, size })),
      false,
    )
  }
  const size = Math.min(widthUnits(scene.layout, pixels), WIDEST_COLUMN)
  return engine.grid.setColumnWidths(
    activeSheetId(),
    ranges.map(({ left, right }) => ({ first: left, last: right, size })),
  )
}

/** Fits the ranges' columns to the cells in the ranges. A column with nothing there stays as it is. */
export async function fitColumns(ranges: readonly CellRange[]): Promise<void> {
  const sheet = activeSheetId()
  const { scene } = useVisibleCells.getState()
  if (!scene) return
  const contenders = receiveBlocks((known, locale) => engine.grid.widestCells(sheet, ranges, known, locale))
  const [block] = await withProgress('Fitting columns', contenders)
  const widths = new Map<number, number>()
  for (const cell of block?.cells.values() ?? []) {
    const isHidden = scene.geometry.columns.size(cell.col) === 0
    if (isHidden && ranges.some(({ left, right }) => left !== right)) continue
    widths.set(cell.col, Math.max(widths.get(cell.col) ?? 0, Math.ceil(widthNeed(scene, cell))))
  }
  const sizeOf = (pixels: number): number => Math.min(widthUnits(scene.layout, pixels), WIDEST_COLUMN)
  await engine.grid.setColumnWidths(
    sheet,
    [...widths].map(([col, pixels]) => ({ first: col, last: col, size: sizeOf(pixels) })),
  )
}

/** Fits the ranges' rows to their content, and lets them follow it from now on. */
export async function fitRows(ranges: readonly CellRange[]): Promise<void> {
  const sheet = activeSheetId()
  const { scene } = useVisibleCells.getState()
  if (!scene) return
  const isFew = (range: CellRange): boolean => range.bottom - range.top < MOST_MEASURED_ROWS
  const rows = ranges.filter(isFew).flatMap(({ top, bottom }) => scene.geometry.rows.visible(top, bottom))
  const blocks = await fetchBlocks(sheet, [...new Set(rows.map(blockOf))])
  const needs = new Map(blocks.flatMap((block) => [...rowNeeds(scene, block)]))
  const spans: SizedSpan[] = [
    ...ranges.filter((range) => !isFew(range)).map(({ top, bottom }) => ({ first: top, last: bottom })),
    ...rows.map((row) => ({
      first: row,
      last: row,
      size: fittingHeight(scene.layout, needs.get(row)) * TWIPS_PER_PIXEL,
    })),
  ]
  await engine.grid.setRowHeights(sheet, spans, true)
}
