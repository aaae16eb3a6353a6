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
import type { SheetId } from '../../protocol/document.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

/** The edits below give the areas that they pasted on. */
type Areas = readonly CellRange[]

export function copy({ sheet: id, range, cut }: Source, others: Areas, locale: Locale): ClipboardData {
  const sheet = sheetById(id)
  if (cut) sheet.protection.assertUnprotected()
  return sheet.range(range).toClipboard(locale, ...others)
}

/** On a protected sheet only contents are pasted, so that a form keeps its looks and its cells stay unlocked. */
function pasteOnEach(
  id: SheetId,
  ranges: Areas,
  wanted: Pasteable,
  paste: (sheet: Sheet, range: CellRange, what: Pasteable) => CellRange,
): Areas {
  const areas: CellRange[] = []
  const formatsOnly = wanted === 'formats'
  const label = formatsOnly ? 'Paste formats' : 'Paste'
  editSheet(id, { label, ranges: areas, needs: formatsOnly ? ['unprotected'] : [] }, (sheet) => {
    const what = wanted === 'all' && sheet.protection.enabled ? 'formulas' : wanted
    areas.push(...ranges.map((range) => paste(sheet, range, what)))
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges: areas })
  })
  return areas
}

export function pasteCopy(source: Source, id: SheetId, ranges: Areas, options: PasteOptions): Areas {
  const from = sheetById(source.sheet)
  const hidesFormulas = from.protection.enabled && [...from.cells(source.range)].some((cell) => cell.format.hidden)
  return pasteOnEach(id, ranges, options.what ?? 'all', (sheet, range, what) =>
    from.range(source.range).copyTo(sheet.range(range), {
      ...options,
      what: hidesFormulas && what !== 'formats' ? 'values' : what,
      exact: options.exact && !isSingleCell(range),
    }),
  )
}

export function pasteData(data: ClipboardData, id: SheetId, ranges: Areas, wanted: Pasteable, locale: Locale): Areas {
  return pasteOnEach(id, ranges, wanted, (sheet, range, what) => sheet.range(range).paste(data, { what, locale }))
}

export function move(source: Source, id: SheetId, range: CellRange): Areas {
  const areas: CellRange[] = []
  editSheet(id, { label: 'Move', ranges: areas, needs: ['unprotected'] }, (sheet) => {
    const from = sheetById(source.sheet)
    from.protection.assertUnprotected()
    areas.push(from.range(source.range).moveTo(sheet.range(range)))
  })
  return areas
}

/** Makes room for whole rows or columns before line `at`, and pastes them there. Where they were cut, the gap closes. */
export function insertRowsOrColumns({ sheet: sourceId, range, cut }: Source, id: SheetId, at: number): Areas {
  const rows = isWholeRows(range)
  const [start, end] = rows ? (['top', 'bottom'] as const) : (['left', 'right'] as const)
  const count = range[end] - range[start] + 1
  const linesAt = (first: number): CellRange => ({ ...range, [start]: first, [end]: first + count - 1 })
  const isSameSheet = sourceId === id
  if (isSameSheet && at > range[start] && at <= range[end]) {
    throw new WorkbookError('invalid-argument', `The ${rows ? 'rows' : 'columns'} cannot be inserted among themselves.`)
  }
  const source = linesAt(range[start] + (isSameSheet && at <= range[start] ? count : 0))
  const areas = [linesAt(cut && isSameSheet && at > range[start] ? at - count : at)]
  editSheet(id, { label: 'Insert', ranges: areas, needs: ['unprotected'] }, (sheet) => {
    const from = sheetById(sourceId)
    from.protection.assertUnprotected()
    sheet.insertCells(linesAt(at), rows ? 'down' : 'right')
    from.range(source)[cut ? 'moveTo' : 'copyTo'](sheet.range(linesAt(at)))
    if (cut) from.deleteCells(source, rows ? 'up' : 'left')
  })
  return areas
}
