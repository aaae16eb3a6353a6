import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { targetRanges } from '../../core/sheet/target.ts'
import { blockOf } from '../../protocol/grid-data.ts'
import type { AxisName } from '../../protocol/spans.ts'
import type { Target } from '../../protocol/target.ts'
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
export async function resizeRowsOrColumns(axis: AxisName, target: Target, pixels: number): Promise<void> {
  const { scene } = useVisibleCells.getState()
  if (!scene) return
  const size =
    axis === 'rows'
      ? Math.round(Math.min(pixels, TALLEST_ROW)) * TWIPS_PER_PIXEL
      : Math.min(widthUnits(scene.layout, pixels), WIDEST_COLUMN)
  await engine.layout.setSize(target, axis, size)
}

/** Fits the target's columns to its cells. A column with nothing there stays as it is. */
export async function fitColumns(target: Target): Promise<void> {
  const { sheet } = target
  const { areas: ranges } = await targetRanges(target)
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

/** Fits the target's rows to their content, and lets them follow it from now on. */
export async function fitRows(target: Target): Promise<void> {
  const lines = (await engine.target.lines(target, 'rows')).map(({ at, count }) => ({
    first: at,
    last: at + count - 1,
  }))
  const { scene } = useVisibleCells.getState()
  if (!scene) return
  const rows = lines.flatMap(({ first, last }) => scene.geometry.rows.visible(first, last))
  if (rows.length > MOST_MEASURED_ROWS) return engine.grid.setFittedHeights(target.sheet, lines)
  const blocks = await fetchBlocks(target.sheet, [...new Set(rows.map(blockOf))])
  const needs = new Map(blocks.flatMap((block) => [...rowNeeds(scene, block)]))
  const sizeOf = (row: number): number => fittingHeight(scene.layout, needs.get(row)) * TWIPS_PER_PIXEL
  await engine.grid.setFittedHeights(
    target.sheet,
    rows.map((row) => ({ first: row, last: row, size: sizeOf(row) })),
  )
}
