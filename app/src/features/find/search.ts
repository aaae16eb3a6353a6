import { cellRange, type SearchCriteria } from '@keepsheet/engine'
import { create } from 'zustand'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { activate, goTo } from '../../core/sheet/selection.ts'
import { currentTarget, targetIsOneCell } from '../../core/sheet/target.ts'
import type { Found, Search } from '../../protocol/search.ts'

export interface SearchForm extends Required<Omit<SearchCriteria, 'ranges' | 'locale'>> {
  readonly wholeWorkbook: boolean
  readonly replacing: boolean
  readonly replacement: string
}

/** What was last looked for. It outlives the dialog, for Find next. */
export const useSearchForm = create<SearchForm>(() => ({
  text: '',
  matchCase: false,
  wholeCell: false,
  lookIn: 'formulas',
  byColumns: false,
  wholeWorkbook: false,
  replacing: false,
  replacement: '',
}))

export function currentSearch(): Search {
  const form = useSearchForm.getState()
  return {
    ...form,
    lookIn: form.replacing ? 'formulas' : form.lookIn,
    target: currentTarget(),
    locale: currentLocale(),
  }
}

const keepsToSelection = (): boolean => !useSearchForm.getState().wholeWorkbook && !targetIsOneCell()

export function nothingFound(): string {
  const { text, wholeWorkbook } = useSearchForm.getState()
  const where = wholeWorkbook ? 'this workbook' : keepsToSelection() ? 'the selected cells' : 'this sheet'
  return `“${text}” was not found in ${where}.`
}

export const showFound = ({ sheet, row, col }: Found): void => goTo(sheet, cellRange(row, col))

/** Selects the next match and gives it. */
export async function findNext(backwards = false): Promise<Found | undefined> {
  const found = await withProgress('Searching', engine.search.next(currentSearch(), backwards))
  if (found && keepsToSelection()) activate(found)
  else if (found) showFound(found)
  return found
}

/** Replaces in the active cell if that matches, or in every cell. Tells in how many. */
export function replace(scope: 'cell' | 'all'): Promise<number> {
  return withProgress('Replacing', engine.search.replace(currentSearch(), scope, useSearchForm.getState().replacement))
}
