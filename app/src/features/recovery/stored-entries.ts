import type { CellAddress, CellRange, Locale } from '@keepsheet/engine'
import { useDocument } from '../../core/document/document.ts'
import type { EntryRequest } from '../../protocol/entry.ts'

/**
 * Something typed in a cell, as a draft stores it. This shape is fixed, whatever becomes of the editor's own: it is
 * made of the engine's public types, and names a sheet by its place among the tabs.
 */
export interface StoredEntry {
  readonly sheet: number
  readonly cell: CellAddress
  readonly ranges: readonly CellRange[]
  readonly text: string
  /** How it was ended: by Enter, Ctrl+Enter or Ctrl+Shift+Enter, or not yet. */
  readonly target: 'cell' | 'selection' | 'array' | 'open'
  readonly locale: Locale
}

type Typed = Pick<EntryRequest, 'sheet' | 'cell' | 'ranges' | 'text' | 'locale'>

export function storedEntry({ sheet, cell, ranges, text, locale }: Typed, target: StoredEntry['target']): StoredEntry {
  return {
    sheet: useDocument.getState().summary?.sheets.findIndex(({ id }) => id === sheet) ?? -1,
    cell: { row: cell.row, col: cell.col },
    ranges: ranges.map(({ top, left, bottom, right }) => ({ top, left, bottom, right })),
    text,
    target,
    locale,
  }
}

/** Undefined if the workbook has no such sheet. */
export function requestFor({ sheet, cell, ranges, text, target, locale }: StoredEntry): EntryRequest | undefined {
  const id = useDocument.getState().summary?.sheets[sheet]?.id
  if (id === undefined) return undefined
  return { sheet: id, cell, ranges, text, target: target === 'open' ? 'cell' : target, locale, validate: false }
}
