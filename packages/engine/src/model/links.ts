import type { FormulaCode } from './cell-formula.ts'

/** A defined name. Formulas refer to it by its place in the book's list. */
export interface DefinedName {
  /** Built-in names go by their English spelling, such as 'Print_Area' or '_FilterDatabase'. */
  readonly name: string
  readonly builtIn: boolean
  /** The index of the sheet that it belongs to, or undefined for the whole book. */
  readonly sheet: number | undefined
  readonly hidden: boolean
  readonly code: FormulaCode
  /** What the file said beyond the above. Only its reader and writer look inside. */
  readonly source?: unknown
}

/** A workbook that formulas refer to: this one, another file, or the add-in functions. */
export interface LinkedBook {
  readonly kind: 'self' | 'external' | 'addIn' | 'other'
  readonly path: string
  readonly sheetNames: readonly string[]
  readonly names: readonly { readonly name: string; readonly source?: unknown }[]
  readonly source?: unknown
}

export const DELETED_SHEET = -1
export const NO_SHEET = -2

/** The sheets that a 3-D reference covers ([MS-XLS] 2.5.344). Formulas refer to it by its place in the list. */
export interface SheetSpan {
  /** An index into the linked books. */
  readonly book: number
  /** A sheet index, DELETED_SHEET or NO_SHEET. */
  readonly first: number
  readonly last: number
}

export interface LinkParts {
  readonly names: readonly DefinedName[]
  readonly linkedBooks: readonly LinkedBook[]
  readonly sheetSpans: readonly SheetSpan[]
}
