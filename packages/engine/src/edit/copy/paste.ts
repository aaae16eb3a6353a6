import type { PartPasteOptions } from '../../model/part-edits.ts'
import { partEdits } from '../../model/part-edits.ts'
import {
  type CellRange,
  cellRange,
  heightOf,
  isSingleCell,
  ROW_COUNT,
  sameRange,
  subtractRange,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { changeColumns, changeRows } from '../layout/rows-and-columns.ts'
import { unfilteredBands } from '../queries/visible.ts'
import { moveCells } from '../relocation/relocate.ts'
import type { LossListener } from '../transfer/loss.ts'
import { Clip } from './clip.ts'
import { closedUp, Landing } from './landing.ts'
import { type PasteOperation, placeArithmetic } from './place-arithmetic.ts'
import { placeContents } from './place-contents.ts'
import { flattenRichText, placeColumns, placeFormats, placeRows } from './place-formats.ts'
import { placeHeights, placeWidths } from './place-sizes.ts'
import { Placement } from './placement.ts'
import { cornerOf, pasteArea, rangeAt, sizeOf } from './tiling.ts'

/** What a paste brings. 'formulas' are the cells' contents, constants too; 'values' are what the formulas computed. */
export type Pasteable = 'all' | 'formulas' | 'values' | 'formats'

/** The choices of Excel's Paste Special. */
export interface PasteOptions {
  /** 'all' by default. */
  readonly what?: Pasteable
  /** Rows become columns. */
  readonly transpose?: boolean
  /** Empty cells leave what they land on as it is. */
  readonly skipBlanks?: boolean
  /** Covers exactly the target, cutting the last repeat short, as the format painter does. */
  readonly exact?: boolean
  /** Several rows land on the rows that a filter shows, rather than on hidden ones too. */
  readonly skipFiltered?: boolean
  /** Computes with the cells that are there, rather than replacing them. */
  readonly operation?: PasteOperation
  /**
   * Brings column widths and row heights, unless it transposes. With 'unused', rows and columns that hold other cells
   * keep theirs. By default sizes come only with everything, and only to another workbook.
   */
  readonly sizes?: boolean | 'unused'
  /** Hears of what could not come to another workbook. If it throws, nothing is pasted. */
  readonly onLoss?: LossListener
}

interface Placing extends PasteOptions, Omit<PartPasteOptions, 'what'> {
  readonly dropsFormulas?: boolean
}

export const isMergedCell = (sheet: SheetModel, range: CellRange): boolean =>
  sheet.parts.merges.some((merge) => sameRange(merge, range))

/**
 * Copies `source` to a selection, and gives the area that it came to cover. If `from` is of another workbook, `staged`
 * holds its cells in the terms of this one.
 */
export function copyRange(
  from: SheetModel,
  source: CellRange,
  to: SheetModel,
  selection: CellRange,
  options: PasteOptions,
  staged: SheetModel = from,
): CellRange {
  const { sizes, transpose, skipFiltered = false } = options
  const area = copyCells(from, source, to, selection, options, staged)
  if (sizes && !transpose) {
    placeWidths(from, source, to, area, sizes === 'unused')
    placeHeights(from, source, to, area, sizes === 'unused', skipFiltered)
  }
  return area
}

function copyCells(
  from: SheetModel,
  source: CellRange,
  to: SheetModel,
  selection: CellRange,
  options: PasteOptions,
  staged: SheetModel,
): CellRange {
  const { transpose = false } = options
  const intoMerge = isMergedCell(to, selection)
  if (
    intoMerge &&
    (isSingleCell(source) || (isMergedCell(from, source) && !transpose && !sameSize(source, selection)))
  ) {
    const clip = new Clip(staged, cellRange(source.top, source.left))
    place(new Placement(clip, to, selection, cornerOf(selection)), { ...options, keepsMerges: true })
    return selection
  }

  // What a filter leaves of the source is closed up. As in Excel, its formulas then give their values.
  const bands = heightOf(source) === 1 ? [source] : unfilteredBands(from, source)
  const clips = bands.map((band) => new Clip(staged, band))
  const [first] = clips
  if (!first) throw new WorkbookError('invalid-argument', 'There is nothing to copy: a filter hides all of those rows.')
  const { width } = sizeOf(source)
  const height = bands.reduce((sum, band) => sum + heightOf(band), 0)
  const block = transpose ? { height: width, width: height } : { height, width }
  const repeats = !intoMerge && clips.length === 1
  // Whole columns cannot pass over any row.
  const skips = (options.skipFiltered ?? false) && block.height > 1 && block.height < ROW_COUNT
  const room = skips ? closedUp(to, selection) : selection
  const area = repeats && options.exact ? room : pasteArea(block, repeats ? room : cellRange(room.top, room.left))
  const landing = new Landing(to, area, skips)
  const land = (clip: Clip, part: CellRange, how: Placing): void => {
    for (const { range, skipped } of landing.bands(part))
      place(new Placement(clip, to, range, { row: part.top + skipped, col: part.left }, transpose), how)
  }
  if (clips.length === 1) {
    for (const part of block.height === 1 && heightOf(area) > 1 ? unfilteredBands(to, area) : [area])
      land(first, part, options)
    return landing.area
  }
  let corner = cornerOf(area)
  for (const clip of clips) {
    const rowCount = heightOf(clip.range)
    const part = rangeAt(corner, transpose ? { height: width, width: rowCount } : { height: rowCount, width })
    land(clip, part, { ...options, dropsFormulas: true })
    corner = transpose ? { ...corner, col: corner.col + rowCount } : { ...corner, row: corner.row + rowCount }
  }
  return landing.area
}

const sameSize = (a: CellRange, b: CellRange): boolean => sameRange(rangeAt(cornerOf(a), sizeOf(b)), a)

export function place(placement: Placement, options: Placing): void {
  const { what = 'all', skipBlanks = false, dropsFormulas, operation } = options
  const formulas = what !== 'values' && !dropsFormulas
  for (const copy of partEdits(placement.sheet.book, 'copy'))
    if (what === 'all' || what === copy.with) copy.apply(placement, options)
  if (what === 'all' || what === 'formats') placeFormats(placement, skipBlanks)
  if (what === 'formats') flattenRichText(placement, skipBlanks)
  else if (operation) placeArithmetic(placement, operation, formulas, skipBlanks)
  else placeContents(placement, { formulas, richText: what === 'all', skipBlanks })
}

/** Cuts `source` and pastes it at the corner of a selection. Whole rows and columns take their sizes along. */
export function moveRange(from: SheetModel, source: CellRange, to: SheetModel, selection: CellRange): CellRange {
  const area = pasteArea(sizeOf(source), cellRange(selection.top, selection.left))
  if (from === to && sameRange(area, source)) return area
  const placement = new Placement(new Clip(from, source), to, area, cornerOf(area))
  moveCells(from, source, to, area.top - source.top, area.left - source.left)
  const [movesColumns, movesRows] = [placeColumns(placement), placeRows(placement)]
  for (const { top, left, bottom, right } of from === to ? subtractRange(source, area) : [source]) {
    if (movesColumns) changeColumns(from, left, right, () => ({ xf: undefined }))
    if (movesRows) changeRows(from, top, bottom, () => ({ xf: undefined }))
  }
  return area
}
