import { cellRange, type SearchCriteria, sameRange } from '@keepsheet/engine'
import { create } from 'zustand'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { currentLocale } from '../../core/document/locale.ts'
import { withProgress } from '../../core/document/progress.ts'
import { goTo, select, useSelection } from '../../core/sheet/selection.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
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

/** As in Excel, a search of the sheet keeps to the selection if that is more than one cell. */
export function currentSearch(): Search {
  const form = useSearchForm.getState()
  const { active, ranges } = useSelection.getState()
  const isOneCell = ranges.every((range) => sameRange(range, mergeAt(active.row, active.col)))
  return {
    ...form,
    lookIn: form.replacing ? 'formulas' : form.lookIn,
    sheet: activeSheetId(),
    ranges: isOneCell || form.wholeWorkbook ? undefined : ranges,
    locale: currentLocale(),
  }
}

export function nothingFound(): string {
  const { text, wholeWorkbook, ranges } = currentSearch()
  return `“${text}” was not found in ${wholeWorkbook ? 'this workbook' : ranges ? 'the selected cells' : 'this sheet'}.`
}

export const showFound = ({ sheet, row, col }: Found): void => goTo(sheet, cellRange(row, col))

/** Selects the next match and gives it. */
export async function findNext(backwards = false): Promise<Found | undefined> {
  const search = currentSearch()
  const found = await withProgress('Searching', engine.search.next(search, useSelection.getState().active, backwards))
  if (found && search.ranges) select(search.ranges, { row: found.row, col: found.col })
  else if (found) showFound(found)
  return found
}

/** Replaces in the active cell if that matches, or in every cell. Tells in how many. */
export function replace(scope: 'cell' | 'all'): Promise<number> {
  const { row, col } = useSelection.getState().active
  const narrowed = scope === 'cell' ? { wholeWorkbook: false, ranges: [cellRange(row, col)] } : {}
  return withProgress(
    'Replacing',
    engine.search.replace({ ...currentSearch(), ...narrowed }, useSearchForm.getState().replacement),
  )
}
