import {
  type CellRange,
  type ClipboardData,
  isSingleCell,
  isWholeRows,
  type Locale,
  type Pasteable,
  type PasteOptions,
  type Sheet,
  WorkbookError,
} from '@keepsheet/engine'
import type { Source } from '../../protocol/clipboard.ts'
import type { Target } from '../../protocol/target.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { assertNoFilteredRows, filteredRows } from '../document/filtered-rows.ts'
import { sheetById } from '../document/open-document.ts'
import { cellsOf } from '../document/target.ts'

/** The edits below give the areas that they pasted on. */
type Areas = readonly CellRange[]

/** Cut cells take their hidden rows along, which is what the user means only if they run the whole length of the list. */
function assertMovable(sheet: Sheet, range: CellRange): void {
  sheet.protection.assertUnprotected()
  const list = filteredRows(sheet)
  if (list && (range.top >= list.first || range.bottom < list.last))
    assertNoFilteredRows(sheet, range, 'Moving these cells')
}

export function copy({ sheet: id, range, cut }: Source, others: Areas, locale: Locale): ClipboardData {
  const sheet = sheetById(id)
  if (cut) assertMovable(sheet, range)
  return sheet.range(range).toClipboard(locale, ...others)
}

/** On a protected sheet only contents are pasted, so that a form keeps its looks and its cells stay unlocked. */
function pasteOnEach(
  target: Target,
  wanted: Pasteable,
  paste: (sheet: Sheet, range: CellRange, what: Pasteable) => CellRange,
): Areas {
  const areas: CellRange[] = []
  const formatsOnly = wanted === 'formats'
  const label = formatsOnly ? 'Paste formats' : 'Paste'
  editSheet(target.sheet, { label, ranges: areas, needs: formatsOnly ? ['unprotected'] : [] }, (sheet) => {
    const what = wanted === 'all' && sheet.protection.enabled ? 'formulas' : wanted
    areas.push(...cellsOf(target).areas.map((range) => paste(sheet, range, what)))
    assertPermitted(sheet, {
      needs: ['unlockedCells'],
      ranges: areas.flatMap((area) => sheet.range(area).unfiltered()),
    })
  })
  return areas
}

export function pasteCopy(source: Source, target: Target, options: PasteOptions): Areas {
  const from = sheetById(source.sheet)
  const hidesFormulas = from.protection.enabled && [...from.cells(source.range)].some((cell) => cell.format.hidden)
  return pasteOnEach(target, options.what ?? 'all', (sheet, range, what) =>
    from.range(source.range).copyTo(sheet.range(range), {
      ...options,
      skipFiltered: true,
      what: hidesFormulas && what !== 'formats' ? 'values' : what,
      exact: options.exact && !isSingleCell(range),
    }),
  )
}

export function pasteData(data: ClipboardData, target: Target, wanted: Pasteable, locale: Locale): Areas {
  return pasteOnEach(target, wanted, (sheet, range, what) =>
    sheet.range(range).paste(data, { what, locale, skipFiltered: true }),
  )
}

export function move(source: Source, target: Target): Areas {
  const areas: CellRange[] = []
  editSheet(target.sheet, { label: 'Move', ranges: areas, needs: ['unprotected'] }, (sheet) => {
    const from = sheetById(source.sheet)
    assertMovable(from, source.range)
    const area = from.range(source.range).moveTo(sheet.range(cellsOf(target).onlyArea()))
    if (from !== sheet || area.top !== source.range.top) assertNoFilteredRows(sheet, area, 'Moving cells there')
    areas.push(area)
  })
  return areas
}

/** Makes room for whole rows or columns before the target, and pastes them there. Where they were cut, the gap closes. */
export function insertRowsOrColumns({ sheet: sourceId, range, cut }: Source, target: Target): Areas {
  const [id, from, rows] = [target.sheet, sheetById(sourceId), isWholeRows(range)]
  const [start, end] = rows ? (['top', 'bottom'] as const) : (['left', 'right'] as const)
  const at = cellsOf(target).onlyArea()[start]
  const pieces = rows && !cut ? from.range(range).unfiltered() : [range]
  const count = pieces.reduce((sum, piece) => sum + piece[end] - piece[start] + 1, 0)
  const linesAt = (first: number): CellRange => ({ ...range, [start]: first, [end]: first + count - 1 })
  const isSameSheet = sourceId === id
  if (isSameSheet && at > range[start] && at <= range[end]) {
    throw new WorkbookError('invalid-argument', `The ${rows ? 'rows' : 'columns'} cannot be inserted among themselves.`)
  }
  const pushed = isSameSheet && at <= range[start] ? count : 0
  const source = { ...range, [start]: range[start] + pushed, [end]: range[end] + pushed }
  const areas = [linesAt(cut && isSameSheet && at > range[start] ? at - count : at)]
  editSheet(id, { label: 'Insert', ranges: areas, needs: ['unprotected'] }, (sheet) => {
    from.protection.assertUnprotected()
    if (cut) assertMovable(from, range)
    sheet.insertCells(linesAt(at), rows ? 'down' : 'right')
    if (cut) from.range(source).moveTo(sheet.range(linesAt(at)))
    else from.range(source).copyTo(sheet.range(linesAt(at)), { skipFiltered: true })
    if (cut) from.deleteCells(source, rows ? 'up' : 'left')
  })
  return areas
}
