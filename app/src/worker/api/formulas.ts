import {
  type CellAddress,
  type CellRange,
  cellRange,
  type FunctionInfo,
  listFunctions,
  type NameInfo,
  type NameOptions,
  rangeName,
  WorkbookError,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { NameDraft } from '../../protocol/formulas.ts'
import { guessSource, planTotals } from '../cells/auto-sum.ts'
import { editSheet } from '../document/edit.ts'
import { currentBook, idOf, sheetById } from '../document/open-document.ts'

export const functions = (): FunctionInfo[] => listFunctions()

/** The names that Excel lists, in alphabetical order. Their relative references count from `origin`. */
export function names(origin?: CellAddress): NameInfo[] {
  const { compare } = new Intl.Collator('en', { numeric: true })
  return currentBook()
    .names.list({ origin })
    .filter(({ hidden }) => !hidden)
    .sort((a, b) => compare(a.name, b.name))
}

/** Where the text in the name box leads. */
export function locate(
  id: SheetId,
  text: string,
  origin: CellAddress,
): { sheet: SheetId; ranges: readonly CellRange[] } | undefined {
  const book = currentBook()
  const place = book.names.locate(text, { sheet: sheetById(id).name, origin })
  const sheet = book.sheets.find(({ name }) => name === place?.sheet)
  return place && sheet && { sheet: idOf(sheet), ranges: place.ranges }
}

/** Defines a name, or changes `old` into it. */
export function saveName(id: SheetId, draft: NameDraft, origin: CellAddress, old?: NameDraft): void {
  const options: NameOptions = { sheet: draft.sheet, origin }
  editSheet(id, { label: old ? 'Change name' : 'Define name', needs: ['unprotected'] }, (_, book) => {
    if (old) book.names.rename(old.name, draft.name, options)
    else if (book.names.get(draft.name, options))
      throw new WorkbookError('invalid-name', `The name "${draft.name}" is already in use.`)
    if (draft.formula !== old?.formula) book.names.define(draft.name, draft.formula, options)
  })
}

export function deleteName(id: SheetId, { name, sheet }: NameDraft): void {
  editSheet(id, { label: 'Delete name', needs: ['unprotected'] }, (_, book) => book.names.delete(name, { sheet }))
}

export const proposeSum = (id: SheetId, cell: CellAddress): CellRange[] => guessSource(sheetById(id), cell)

/** Enters the totals of the selected ranges, and tells how many. */
export function addTotals(id: SheetId, ranges: readonly CellRange[]): number {
  const totals = ranges.flatMap((range) => planTotals(sheetById(id), range))
  const cells = totals.map(({ row, col }) => cellRange(row, col))
  if (totals.length === 0) return 0
  editSheet(id, { label: 'AutoSum', ranges: cells, needs: ['unlockedCells'] }, (sheet) => {
    for (const { row, col, source } of totals) sheet.range(cellRange(row, col)).enter(`=SUM(${rangeName(source)})`)
  })
  return totals.length
}
