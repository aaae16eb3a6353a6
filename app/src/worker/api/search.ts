import { type CellAddress, cellRange, type SearchMatch, type SearchQuery } from '@keepsheet/engine'
import { superseded } from '../../protocol/document.ts'
import type { Found, Search } from '../../protocol/search.ts'
import { editSheet } from '../document/edit.ts'
import { currentBook, idOf, sheetById } from '../document/open-document.ts'

const MOST_LISTED = 500
const LONGEST_TEXT = 200

function queryOf({ sheet, wholeWorkbook, ...criteria }: Search): SearchQuery {
  return { ...criteria, sheet: wholeWorkbook ? undefined : sheetById(sheet).index }
}

function found({ sheet: index, row, col, text }: SearchMatch): Found {
  const sheet = currentBook().sheets[index]
  if (!sheet) throw superseded()
  return { sheet: idOf(sheet), sheetName: sheet.name, row, col, text: text.slice(0, LONGEST_TEXT) }
}

export function next(search: Search, after: CellAddress, backwards: boolean): Found | undefined {
  const match = currentBook().search.next(
    queryOf(search),
    { ...after, sheet: sheetById(search.sheet).index },
    { backwards },
  )
  return match && found(match)
}

export function all(search: Search): { readonly count: number; readonly first: readonly Found[] } {
  const first: Found[] = []
  let count = 0
  for (const match of currentBook().search.matches(queryOf(search))) if (count++ < MOST_LISTED) first.push(found(match))
  return { count, first }
}

/** Tells in how many cells. One locked cell among them refuses all. */
export function replace(search: Search, replacement: string): number {
  return editSheet(search.sheet, { label: 'Replace', ranges: search.ranges, needs: [] }, (_, book) => {
    const query = { ...queryOf(search), lookIn: 'formulas' } as const
    const mayBeLocked = book.sheets.some((sheet) => sheet.protection.enabled)
    for (const { sheet, row, col } of mayBeLocked ? book.search.matches(query) : []) {
      book.sheets[sheet]?.protection.assertEditable(cellRange(row, col))
    }
    return book.search.replace(query, replacement)
  })
}
