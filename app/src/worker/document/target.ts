import {
  type CellRange,
  cellRange,
  containsCell,
  containsRange,
  overlaps,
  type Sheet,
  subtractRange,
  type Workbook,
  WorkbookError,
} from '@keepsheet/engine'
import { type AxisName, type Span, spansOf } from '../../protocol/spans.ts'
import type { Target, TargetRanges } from '../../protocol/target.ts'
import { assertPermitted, editSheet, type SheetEdit } from './edit.ts'
import { hidesRows } from './filtered-rows.ts'
import { lastEdits } from './last-edit.ts'
import { currentBook, sheetById } from './open-document.ts'

export interface TargetCells extends TargetRanges {
  readonly sheet: Sheet
  /** One cell or one merge, for which many commands look at the data around it. */
  readonly isOneCell: boolean
  /** For a command on whole rows or columns: those that the target touches, without filtered-out rows, last first. */
  rowsOrColumns(axis: AxisName): Span[]
  /** For a command that takes one rectangle. Refuses several, as Excel does. */
  onlyArea(): CellRange
}

/** Takes `holes` out of `bands`, which run from the top. Both lists may be long, so each is walked once. */
export function without(bands: readonly CellRange[], holes: readonly CellRange[]): CellRange[] {
  const done: CellRange[] = []
  let open: CellRange[] = []
  let next = 0
  for (const hole of holes.toSorted((a, b) => a.top - b.top)) {
    for (let band = bands[next]; band && band.top <= hole.bottom; band = bands[++next]) open.push(band)
    const pieces = open.flatMap((piece) => subtractRange(piece, hole))
    open = []
    for (const piece of pieces) (piece.bottom < hole.top ? done : open).push(piece)
  }
  return done.concat(open, bands.slice(next))
}

/** A merge is one cell. It belongs to an area that holds its first cell, unless a filter hides all of it. */
function visibleRanges(sheet: Sheet, area: CellRange): CellRange[] {
  const bands = sheet.range(area).unfiltered()
  const isFiltered = hidesRows(sheet, area)
  const cut = sheet.merges.filter(
    (merge) => overlaps(merge, area) && (!containsRange(area, merge) || (isFiltered && hidesRows(sheet, merge))),
  )
  const taken = cut.filter(
    (merge) => containsCell(area, merge.top, merge.left) && sheet.range(merge).unfiltered().length > 0,
  )
  return without(bands, cut).concat(taken)
}

/** The one answer to "which cells?". */
export function cellsOf({ sheet: id, active: aimed, rawSelection }: Target): TargetCells {
  const sheet = sheetById(id)
  const merge = sheet.merges.find((candidate) => containsCell(candidate, aimed.row, aimed.col))
  const own = merge ?? cellRange(aimed.row, aimed.col)
  // The page may not have heard of the merge yet.
  const selected = rawSelection.map((range) => (containsRange(own, range) ? own : range))
  const areas = selected.filter(
    (range, index) =>
      !selected.some(
        (other, at) => at !== index && containsRange(other, range) && (at > index || !containsRange(range, other)),
      ),
  )
  const area = areas.findLast((range) => containsCell(range, aimed.row, aimed.col)) ?? own
  // One cell was chosen by name, be it hidden or not.
  const isOneCell = areas.every((range) => containsRange(own, range))
  return {
    sheet,
    active: { row: own.top, col: own.left },
    areas,
    area,
    isOneCell,
    ranges: isOneCell ? areas : areas.flatMap((range) => visibleRanges(sheet, range)),
    rowsOrColumns: (axis) =>
      spansOf(axis === 'rows' ? areas.flatMap((range) => sheet.range(range).unfiltered()) : areas, axis),
    onlyArea() {
      if (areas.length === 1) return area
      throw new WorkbookError('invalid-argument', 'This works on one range at a time. Select a single range first.')
    },
  }
}

interface CellEdit extends Omit<SheetEdit, 'ranges'> {
  /** F4 may make the same change to other cells, so it must know of no cells but those that it is given. */
  readonly repeats?: boolean
}

/**
 * `editSheet` for a command on the user's target. The need 'unlockedCells' is about its `ranges`. Formulas are
 * recalculated once, when `change` is done.
 */
export function editCells<T>(target: Target, edit: CellEdit, change: (cells: TargetCells, book: Workbook) => T): T {
  const { label, needs, repeats } = edit
  const cells = cellsOf(target)
  assertPermitted(cells.sheet, { needs, ranges: cells.ranges })
  const result = editSheet(target.sheet, { label, needs: [], ranges: cells.areas }, (_, book) =>
    book.batch(label, () => change(cells, book)),
  )
  if (repeats) lastEdits.set(currentBook(), { label, run: (other) => editCells(other, edit, change) })
  return result
}
