import { type CellAddress, type Sheet, type Workbook, WorkbookError } from '@keepsheet/engine'
import type { CalculationState, FlaggedCells } from '../../protocol/calculation.ts'
import type { SheetId } from '../../protocol/document.ts'
import { editBook } from '../document/edit.ts'
import { currentBook, currentDocument, idOf, sheetById, updateDocument } from '../document/open-document.ts'

const MAX_PLACES = 100

function flagged(cells: readonly (CellAddress & { readonly sheet: Sheet })[]): FlaggedCells {
  const places = cells
    .filter(({ sheet }) => sheet.visibility === 'visible')
    .slice(0, MAX_PLACES)
    .map(({ sheet, row, col }) => ({ sheet: idOf(sheet), row, col }))
  return { count: cells.length, places }
}

export function state(id: SheetId): CalculationState {
  const book = currentBook()
  return {
    circular: flagged(book.circularCells),
    stale: flagged(book.staleCells),
    lacksResults: sheetById(id).lacksResults,
  }
}

export function recalculate(): void {
  editBook('Recalculate', (book) => book.recalculate())
}

const refreshed = new WeakSet<Workbook>()

/** Like Excel, brings TODAY and NOW up to date when a workbook has been opened. That is no edit. */
export function refreshClock(): void {
  const book = currentBook()
  if (refreshed.has(book)) return
  refreshed.add(book)
  try {
    book.refreshClock()
  } catch (error) {
    // A sheet that cannot be read says so when it is shown.
    if (!(error instanceof WorkbookError)) throw error
  }
}

/** Like Excel, computes a file that came without results. That is no edit, so it is done only before the first. */
export function supplyResults(id: SheetId): void {
  const { book, savedRevision } = currentDocument()
  if (book.undoLabel !== undefined || book.redoLabel !== undefined || !sheetById(id).lacksResults) return
  const wasSaved = savedRevision === book.revision
  book.recalculate()
  book.clearHistory()
  updateDocument(wasSaved ? { savedRevision: book.revision } : {})
}
