import {
  type CellRange,
  type Clearable,
  type Direction,
  type FillOptions,
  formatCategory,
  type Sheet,
  subtractRange,
  WorkbookError,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { Target } from '../../protocol/target.ts'
import { extendingTotals } from '../cells/extend-totals.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { isFilteredOut } from '../document/filtered-rows.ts'
import { sheetById } from '../document/open-document.ts'
import { cellsOf, editCells } from '../document/target.ts'

export function clear(target: Target, what: Clearable): void {
  const needs = [what === 'contents' ? 'unlockedCells' : 'unprotected'] as const
  editCells(target, { label: 'Clear', needs, repeats: true }, ({ sheet, ranges }) => {
    for (const range of ranges) sheet.range(range).clear(what)
  })
}

/** Whether the target's cells hold anything, besides those in `except`. */
export function hasContent(target: Target, except: CellRange): boolean {
  const { sheet, ranges } = cellsOf(target)
  for (const range of ranges.flatMap((each) => subtractRange(each, except)))
    for (const cell of sheet.cells(range)) if (cell.value !== null) return true
  return false
}

/** One row is filled from the next that the user sees, however many a filter hides between them. */
function reachingSource(sheet: Sheet, area: CellRange, direction: Direction): CellRange {
  if (area.top !== area.bottom || (direction !== 'down' && direction !== 'up')) return area
  const [edge, step] = direction === 'down' ? (['top', -1] as const) : (['bottom', 1] as const)
  let row = area.top
  while (row + step > 0 && row + step <= (sheet.filter.range?.bottom ?? 0) && isFilteredOut(sheet, row + step))
    row += step
  return row === area.top ? area : { ...area, [edge]: row + step }
}

/** On a protected sheet only contents are filled, so that its cells stay unlocked. */
export function fill(target: Target, direction: Direction): void {
  editCells(target, { label: 'Fill', needs: ['unlockedCells'], repeats: true }, ({ sheet, areas }) => {
    for (const area of areas)
      extendingTotals(sheet, area, () =>
        sheet.range(reachingSource(sheet, area, direction)).fill(direction, { formats: !sheet.protection.enabled }),
      )
  })
}

export const fillExtent = (id: SheetId, range: CellRange): CellRange => sheetById(id).range(range).fillExtent()

/** Continues `source` over `extended`. Up or down, that is from the nearest rows of it that a filter shows. */
function continueCells(sheet: Sheet, source: CellRange, extended: CellRange, options: FillOptions): void {
  const bands = sheet.range(source).unfiltered()
  const [first = source, last = source] = [bands[0], bands.at(-1)]
  const [seeds, reach] =
    extended.bottom > source.bottom
      ? [last, { ...extended, top: last.top }]
      : extended.top < source.top
        ? [first, { ...extended, bottom: first.bottom }]
        : [source, extended]
  extendingTotals(sheet, reach, () =>
    sheet.range(seeds).fillTo(reach, { ...options, formats: !sheet.protection.enabled }),
  )
}

/** With `opposite`, as with Ctrl held in Excel, a lone number counts up and anything else is copied. */
export function fillTo(id: SheetId, source: CellRange, extended: CellRange, language: string, opposite: boolean): void {
  editSheet(id, { label: 'Fill', ranges: [extended], needs: [] }, (sheet) => {
    const ranges = subtractRange(extended, source).flatMap((range) => sheet.range(range).unfiltered())
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges })
    const { value, format } = sheet.cell(source.top, source.left)
    const isOneLine =
      extended.left === source.left && extended.right === source.right
        ? source.top === source.bottom
        : source.left === source.right
    const isLoneNumber =
      isOneLine && typeof value === 'number' && !/date|time|duration/.test(formatCategory(format.formatString))
    continueCells(sheet, source, extended, { mode: opposite ? (isLoneNumber ? 'series' : 'copy') : 'auto', language })
  })
}

/** The fill handle for the keyboard: continues the first rows of a range that hold something, or else its first columns. */
export function fillSeries(target: Target, language: string): void {
  editCells(target, { label: 'Fill', needs: ['unlockedCells'], repeats: true }, ({ sheet, areas }) => {
    const isFilled = (row: number, col: number): boolean => sheet.cell(row, col).value !== null
    for (const range of areas) {
      let { top: bottom, left: right } = range
      while (bottom < range.bottom && (isFilled(bottom + 1, range.left) || isFilteredOut(sheet, bottom + 1))) bottom++
      while (right < range.right && isFilled(range.top, right + 1)) right++
      if (!isFilled(range.top, range.left) || (bottom === range.bottom && right === range.right)) {
        throw new WorkbookError(
          'invalid-argument',
          'Select the first cells of a series together with the empty cells to fill.',
        )
      }
      const seeds = bottom < range.bottom ? { ...range, bottom } : { ...range, right }
      continueCells(sheet, seeds, range, { mode: 'series', language })
    }
  })
}
