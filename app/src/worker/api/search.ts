import {
  type CellRange,
  cellRange,
  type SearchMatch,
  type SearchQuery,
  type Sheet,
  subtractRange,
  WHOLE_SHEET,
} from '@keepsheet/engine'
import { superseded } from '../../protocol/document.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import type { Found, Search } from '../../protocol/search.ts'
import { editSheet } from '../document/edit.ts'
import { currentBook, idOf } from '../document/open-document.ts'
import { cellsOf, without } from '../document/target.ts'

const MOST_LISTED = 500
const LONGEST_TEXT = 200

function queryOf({ target, wholeWorkbook, ...criteria }: Search): SearchQuery {
  const { sheet, areas, isOneCell } = cellsOf(target)
  return wholeWorkbook ? criteria : { ...criteria, sheet: sheet.index, ranges: isOneCell ? undefined : areas }
}

/** Merged cells may hide values, as other programs leave them. These can be neither selected nor seen. */
function hiddenByMerges(sheet: Sheet): CellRange[] {
  return sheet.merges
    .flatMap((merge) => subtractRange(merge, cellRange(merge.top, merge.left)))
    .filter((covered) => [...sheet.cells(covered)].some(({ value }) => value !== null))
}

/** Tells the matches that the user can see. */
function visibility(): (match: SearchMatch) => boolean {
  const { sheets } = currentBook()
  const indexes: MergeIndex[] = []
  return ({ sheet, row, col }) => {
    indexes[sheet] ??= new MergeIndex(sheets[sheet]?.merges ?? [])
    const merge = indexes[sheet].at(row, col)
    return !merge || (merge.top === row && merge.left === col)
  }
}

function found({ sheet: index, row, col, text }: SearchMatch): Found {
  const sheet = currentBook().sheets[index]
  if (!sheet) throw superseded()
  return { sheet: idOf(sheet), sheetName: sheet.name, row, col, text: text.slice(0, LONGEST_TEXT) }
}

export function next(search: Search, backwards: boolean): Found | undefined {
  const { sheet, active } = cellsOf(search.target)
  const [query, isVisible] = [queryOf(search), visibility()]
  const passed = new Set<string>()
  let match = currentBook().search.next(query, { ...active, sheet: sheet.index }, { backwards })
  while (match && !isVisible(match)) {
    const key = JSON.stringify(match)
    if (passed.has(key)) return undefined
    passed.add(key)
    match = currentBook().search.next(query, match, { backwards })
  }
  return match && found(match)
}

export function all(search: Search): { readonly count: number; readonly first: readonly Found[] } {
  const first: Found[] = []
  const isVisible = visibility()
  let count = 0
  for (const match of currentBook().search.matches(queryOf(search)))
    if (isVisible(match) && count++ < MOST_LISTED) first.push(found(match))
  return { count, first }
}

/** Replaces in the active cell or in all, and tells in how many. One locked cell among them refuses all. */
export function replace(search: Search, scope: 'cell' | 'all', replacement: string): number {
  const { sheet: front, active } = cellsOf(search.target)
  const inCell = { sheet: front.index, ranges: [cellRange(active.row, active.col)] }
  const query = { ...queryOf(search), ...(scope === 'cell' && inCell), lookIn: 'formulas' } as const
  return editSheet(search.target.sheet, { label: 'Replace', ranges: query.ranges, needs: [] }, (_, book) =>
    book.batch('Replace', () => {
      let count = 0
      for (const sheet of query.sheet === undefined ? book.sheets.filter(isSearched) : [front]) {
        const hidden = hiddenByMerges(sheet)
        const shown = (query.ranges ?? [WHOLE_SHEET]).flatMap((range) => without([range], hidden))
        const own = { ...query, sheet: sheet.index, ranges: hidden.length > 0 ? shown : query.ranges }
        for (const { row, col } of sheet.protection.enabled ? book.search.matches(own) : [])
          sheet.protection.assertEditable(cellRange(row, col))
        count += book.search.replace(own, replacement)
      }
      return count
    }),
  )
}

const isSearched = ({ kind, visibility }: Sheet): boolean => kind === 'worksheet' && visibility === 'visible'
