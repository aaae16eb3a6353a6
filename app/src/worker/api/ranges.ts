import {
  type CellRange,
  type Clearable,
  containsRange,
  type Direction,
  type FillOptions,
  formatCategory,
  intersection,
  isSingleCell,
  type SortKey,
  type SortOptions,
  sameRange,
  subtractRange,
  WorkbookError,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { SortArea } from '../../protocol/sort.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

type Ranges = readonly CellRange[]

export function clear(id: SheetId, ranges: Ranges, what: Clearable): void {
  editSheet(id, { label: 'Clear', ranges, needs: [what === 'contents' ? 'unlockedCells' : 'unprotected'] }, (sheet) => {
    for (const range of ranges) sheet.range(range).clear(what)
  })
}

export function hasContent(id: SheetId, ranges: Ranges): boolean {
  const sheet = sheetById(id)
  for (const range of ranges) for (const cell of sheet.cells(range)) if (cell.value !== null) return true
  return false
}

/** On a protected sheet only contents are filled, so that its cells stay unlocked. */
export function fill(id: SheetId, ranges: Ranges, direction: Direction): void {
  editSheet(id, { label: 'Fill', ranges, needs: ['unlockedCells'] }, (sheet) => {
    for (const range of ranges) sheet.range(range).fill(direction, { formats: !sheet.protection.enabled })
  })
}

export const fillExtent = (id: SheetId, range: CellRange): CellRange => sheetById(id).range(range).fillExtent()

/** With `opposite`, as with Ctrl held in Excel, a lone number counts up and anything else is copied. */
export function fillTo(id: SheetId, source: CellRange, extended: CellRange, language: string, opposite: boolean): void {
  editSheet(id, { label: 'Fill', ranges: [extended], needs: [] }, (sheet) => {
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges: subtractRange(extended, source) })
    const { value, format } = sheet.cell(source.top, source.left)
    const isOneLine =
      extended.left === source.left && extended.right === source.right
        ? source.top === source.bottom
        : source.left === source.right
    const isLoneNumber =
      isOneLine && typeof value === 'number' && !/date|time|duration/.test(formatCategory(format.formatString))
    const mode: FillOptions['mode'] = opposite ? (isLoneNumber ? 'series' : 'copy') : 'auto'
    sheet.range(source).fillTo(extended, { mode, language, formats: !sheet.protection.enabled })
  })
}

/** The fill handle for the keyboard: continues the first rows of a range that hold something, or else its first columns. */
export function fillSeries(id: SheetId, range: CellRange, language: string): void {
  editSheet(id, { label: 'Fill', ranges: [range], needs: ['unlockedCells'] }, (sheet) => {
    const isFilled = (row: number, col: number): boolean => sheet.cell(row, col).value !== null
    let { top: bottom, left: right } = range
    while (bottom < range.bottom && isFilled(bottom + 1, range.left)) bottom++
    while (right < range.right && isFilled(range.top, right + 1)) right++
    if (!isFilled(range.top, range.left) || (bottom === range.bottom && right === range.right)) {
      throw new WorkbookError(
        'invalid-argument',
        'Select the first cells of a series together with the empty cells to fill.',
      )
    }
    const seeds = bottom < range.bottom ? { ...range, bottom } : { ...range, right }
    sheet.range(seeds).fillTo(range, { mode: 'series', language, formats: !sheet.protection.enabled })
  })
}

/**
 * What to sort for a selection. One cell stands for the list around it. Where one column of a wider list is selected,
 * that list comes first and the column second, for the user to choose.
 */
export function sortAreas(id: SheetId, selection: CellRange): readonly SortArea[] {
  const sheet = sheetById(id)
  sheet.protection.assertAllows('sort')
  const used = intersection(selection, sheet.usedRange ?? selection) ?? selection
  const region = sheet.range(used).currentRegion()
  const filtered = sheet.filter.range
  const list =
    filtered && containsRange(filtered, used)
      ? { ...filtered, bottom: Math.max(filtered.bottom, region.bottom) }
      : region
  const isOneCell = isSingleCell(selection) || sheet.merges.some((merge) => sameRange(merge, selection))
  const isPartOfList = selection.left === selection.right && list.left < list.right
  return (isOneCell ? [list] : isPartOfList ? [list, used] : [used]).map((range) => ({
    range,
    hasHeader: sheet.range(range).hasHeader(),
    headings: Array.from(
      { length: range.right - range.left + 1 },
      (_, index) => sheet.cell(range.top, range.left + index).text,
    ),
  }))
}

export function sort(id: SheetId, range: CellRange, keys: readonly SortKey[], options: SortOptions): void {
  editSheet(id, { label: 'Sort', ranges: [range], needs: ['sort'] }, (sheet) => {
    const top = Math.min(range.bottom, range.top + Number(options.header ?? false))
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges: [{ ...range, top }] })
    sheet.range(range).sort(keys, options)
  })
}
