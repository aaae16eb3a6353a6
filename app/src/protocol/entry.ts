import type { CellAddress, CellRange, Locale } from '@keepsheet/engine'
import type { SheetId } from './document.ts'
import type { EntryRuns, FontChange } from './formatting/entry-runs.ts'

/** An East Asian input method types the sign in full width. */
export const startsWithEquals = (text: string): boolean => /^[=＝]/.test(text)

/** Enter fills the cell, Ctrl+Enter the selection, and Ctrl+Shift+Enter makes an array formula of it. */
export type EntryTarget = 'cell' | 'selection' | 'array'

export interface EntryRequest {
  readonly sheet: SheetId
  readonly cell: CellAddress
  readonly ranges: readonly CellRange[]
  readonly text: string
  readonly runs?: EntryRuns | undefined
  /** A font that was chosen last, and that nothing was typed in. */
  readonly nextFont?: readonly FontChange[] | undefined
  readonly target: EntryTarget
  readonly locale: Locale
  readonly validate: boolean
}
