import type { CellAddress, CellRange, Locale } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

/** Enter fills the cell, Ctrl+Enter the selection, and Ctrl+Shift+Enter makes an array formula of it. */
export type EntryTarget = 'cell' | 'selection' | 'array'

export interface EntryRequest {
  readonly sheet: SheetId
  readonly cell: CellAddress
  readonly ranges: readonly CellRange[]
  readonly text: string
  readonly target: EntryTarget
  readonly locale: Locale
  readonly validate: boolean
}
