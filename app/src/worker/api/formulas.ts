import {
  type CellAddress,
  type CellRange,
  cellRange,
  cycleReferences,
  type FunctionInfo,
  type Locale,
  listFunctions,
  type NameInfo,
  type NameOptions,
  rangeName,
  sheetPrefix,
  US_LOCALE,
  WorkbookError,
  withTypedFormula,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { NameDraft } from '../../protocol/formulas.ts'
import type { Target } from '../../protocol/target.ts'
import { guessSource, planTotals, sumFormula, sumOpening } from '../cells/auto-sum.ts'
import { editSheet } from '../document/edit.ts'
import { currentBook, idOf, sheetById } from '../document/open-document.ts'
import { cellsOf } from '../document/target.ts'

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

/** Defines a name, or changes `old` into it. Their formulas are in the locale's notation. */
export function saveName(
  id: SheetId,
  draft: NameDraft,
  origin: CellAddress,
  old?: NameDraft,
  locale: Locale = US_LOCALE,
): void {
  const options: NameOptions = { sheet: draft.sheet, origin }
  editSheet(id, { label: old ? 'Change name' : 'Define name', needs: ['unprotected'] }, (_, book) => {
    if (old) book.names.rename(old.name, draft.name, options)
    else if (book.names.get(draft.name, options))
      throw new WorkbookError('invalid-name', `The name "${draft.name}" is already in use.`)
    if (draft.formula !== old?.formula)
      withTypedFormula(draft.formula, locale, (formula) => book.names.define(draft.name, formula, options))
  })
}

export function deleteName(id: SheetId, { name, sheet }: NameDraft): void {
  editSheet(id, { label: 'Delete name', needs: ['unprotected'] }, (_, book) => book.names.delete(name, { sheet }))
}

/** What AutoSum did: it entered so many totals, or it proposes a formula whose references begin at `start`. */
type AutoSum = { readonly entered: number } | { readonly text: string; readonly start: number }

export function autoSum(target: Target): AutoSum {
  const { sheet, active, areas, isOneCell } = cellsOf(target)
  if (isOneCell) {
    const sources = guessSource(sheet, active)
    return { text: sumFormula(sheet, sources), start: sumOpening(sheet, sources).length }
  }
  const totals = areas.flatMap((area) => planTotals(sheet, area))
  const ranges = totals.map(({ row, col }) => cellRange(row, col))
  editSheet(target.sheet, { label: 'AutoSum', ranges, needs: ['unlockedCells'] }, (_, book) =>
    book.batch('AutoSum', () => {
      for (const { row, col, source } of totals) sheet.range(cellRange(row, col)).enter(sumFormula(sheet, [source]))
    }),
  )
  return { entered: totals.length }
}

/** The target as a name's formula: '=Sales!$A$1:$A$9'. */
export function reference(target: Target): string {
  const { sheet, areas } = cellsOf(target)
  return `=${areas.map((area) => sheetPrefix(sheet.name) + cycleReferences(rangeName(area))).join(',')}`
}
