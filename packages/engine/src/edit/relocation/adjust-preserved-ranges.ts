import type { BookModel } from '../../model/book-model.ts'
import { sameName } from '../../model/links.ts'
import type { PreservedRange } from '../../model/objects.ts'
import { reviseList } from '../../model/parts.ts'
import {
  type CellRange,
  containsRange,
  heightOf,
  offsetRange,
  overlaps,
  rangeName,
  sameRange,
  widthOf,
} from '../../model/range.ts'
import { type Relocation, relocate, relocateWithin, type Shift, shiftedBand } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

function pivotError(range: CellRange): WorkbookError {
  return new WorkbookError(
    'pivot-table',
    `That would change the pivot table in ${rangeName(range)}. Keepsheet keeps pivot tables and can move them whole, but cannot edit them.`,
  )
}

/** Refuses to change cells that a pivot table fills. */
export function assertNoPivot(sheet: SheetModel, range: CellRange): void {
  for (const preserved of sheet.parts.keptRanges)
    if (preserved.role === 'pivotTable' && preserved.range && overlaps(preserved.range, range))
      throw pivotError(preserved.range)
}

/** Whether a shift takes some cells of `range` along and leaves others beside them behind. */
function tears(shift: Shift, range: CellRange): boolean {
  const band = shiftedBand(shift)
  const start = shift.axis === 'rows' ? 'top' : 'left'
  return overlaps(band, range) && !containsRange(band, { ...range, [start]: band[start] })
}

function relocatePivotTable(sheet: number, range: CellRange, change: Relocation): CellRange {
  const moved = relocateWithin(sheet, range, change)
  const isWhole = moved && heightOf(moved) === heightOf(range) && widthOf(moved) === widthOf(range)
  if (!isWhole) throw pivotError(range)
  if (change.kind !== 'move') {
    if (change.sheet === sheet && tears(change, range)) throw pivotError(range)
  } else if (change.sheet !== sheet || !containsRange(change.range, range)) {
    const isCut = change.sheet === sheet && overlaps(change.range, range)
    const isCovered =
      change.toSheet === sheet && overlaps(offsetRange(change.range, change.rows, change.columns), range)
    if (isCut || isCovered) throw pivotError(range)
  }
  return moved
}

function relocateTable(sheet: number, range: CellRange, hasTotals: boolean, change: Relocation): CellRange | undefined {
  const refuse = (what: string): never => {
    throw new WorkbookError(
      'cannot-adjust',
      `That would ${what} the table in ${rangeName(range)}, which Keepsheet cannot do safely.`,
    )
  }
  if (change.sheet !== sheet) return range
  if (change.kind === 'move') {
    if (!containsRange(change.range, range)) return range
    return relocateWithin(sheet, range, change) ?? refuse('move to another sheet')
  }
  if (tears(change, range)) refuse('shift only a part of')
  const moved = relocateWithin(sheet, range, change)
  if (!moved) return undefined
  if (widthOf(moved) !== widthOf(range)) refuse('add or remove columns of')
  const isDeleted = (row: number): boolean => !relocateWithin(sheet, { ...range, top: row, bottom: row }, change)
  if (isDeleted(range.top)) refuse('delete the header row of')
  if (hasTotals && isDeleted(range.bottom)) refuse('delete the totals row of')
  if (heightOf(moved) < Math.min(heightOf(range), hasTotals ? 3 : 2)) refuse('leave no row of data in')
  return moved
}

/** A source whose cells are all deleted stays as it is, as in Excel, since the file has no way to say #REF! there. */
function relocateSource(
  book: BookModel,
  preserved: PreservedRange,
  range: CellRange,
  change: Relocation,
): PreservedRange {
  const sheet = book.sheetNamed(preserved.sheetName ?? '')?.index
  const moved = sheet === undefined ? undefined : relocate({ sheet, range }, change)
  if (!moved || (moved.sheet === sheet && moved.range === range)) return preserved
  return { ...preserved, range: moved.range, sheetName: book.sheets[moved.sheet]?.name ?? '' }
}

/** The ranges of preserved records after an edit; the very same list if none is affected. `home` is their sheet's index. */
function relocatePreservedRanges(
  book: BookModel,
  home: number,
  ranges: readonly PreservedRange[],
  change: Relocation,
): readonly PreservedRange[] {
  return reviseList(ranges, (preserved) => {
    const { role, range, hasTotals = false } = preserved
    if (!range) return preserved
    if (role === 'source') return relocateSource(book, preserved, range, change)
    let moved = relocateWithin(home, range, change)
    if (role === 'pivotTable') moved = relocatePivotTable(home, range, change)
    if (role === 'table') moved = relocateTable(home, range, hasTotals, change)
    return moved && sameRange(moved, range) ? preserved : { ...preserved, range: moved }
  })
}

export function adjustPreservedRanges(sheet: SheetModel, change: Relocation): void {
  sheet.update({ keptRanges: relocatePreservedRanges(sheet.book, sheet.index, sheet.parts.keptRanges, change) })
}

/** The same for the preserved records that belong to the whole workbook. */
export function adjustBookRanges(book: BookModel, change: Relocation): void {
  if (book.parts.hasLiveFeeds)
    throw new WorkbookError(
      'cannot-adjust',
      'This workbook lists cells that are fed with real-time data, and Keepsheet cannot adjust that list.',
    )
  book.update({ pivotSources: relocatePreservedRanges(book, -1, book.parts.pivotSources, change) })
}

/** The sources of pivot tables and consolidations refer to their sheet by name. */
export function withSheetRenamed(
  ranges: readonly PreservedRange[],
  oldName: string,
  newName: string,
): readonly PreservedRange[] {
  return reviseList(ranges, (each) =>
    sameName(each.sheetName ?? '', oldName) ? { ...each, sheetName: newName } : each,
  )
}

export function renameInPreservedRanges(sheet: SheetModel, oldName: string, newName: string): void {
  sheet.update({ keptRanges: withSheetRenamed(sheet.parts.keptRanges, oldName, newName) })
}
