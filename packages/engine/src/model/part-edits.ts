import type { BookModel } from './book-model.ts'
import type { FormulaCode } from './cell-formula.ts'
import type { CellAddress, CellRange } from './range.ts'
import type { Relocation } from './relocation.ts'
import type { SheetModel, SheetParts } from './sheet-model.ts'

/** A paste, as the parts of a sheet see it. The copied range repeats over `area`. */
export interface PartPaste {
  /** What was copied, with its sheet's parts as they were before the paste began. */
  readonly clip: { readonly sheet: SheetModel; readonly range: CellRange; readonly parts: SheetParts }
  readonly sheet: SheetModel
  readonly area: CellRange
  /** The top left cell of one repeat. */
  readonly anchor: CellAddress
  readonly transposed: boolean
  /** The top left cell of every repeat that touches the area. */
  corners(): Iterable<CellAddress>
  /** Where copied cells land in the repeat with this corner. */
  landingRange(corner: CellAddress, range: CellRange): CellRange
}

export interface PartPasteOptions {
  readonly skipBlanks?: boolean
  /** One cell is pasted into a merged cell, which stays merged. */
  readonly keepsMerges?: boolean
  /** Together, these two tell the format painter. */
  readonly what?: string
  readonly exact?: boolean
  /** Filling leaves notes where they are. */
  readonly keepsNotes?: boolean
}

/** What edits of cells do to one part of a sheet. Null means nothing. `api/sheet-parts.ts` has an entry for each part. */
export interface PartEdits {
  /**
   * Called for every sheet before cells are inserted, deleted or cut and pasted anywhere in the workbook. It may refuse
   * by throwing. `before` holds the sheet's parts as they were before any of them was adjusted.
   */
  readonly move: ((sheet: SheetModel, change: Relocation, before: SheetParts) => void) | null
  /** Called by pasting and filling: when 'formats' are among what is pasted, or only when 'all' is. */
  readonly copy: {
    readonly with: 'formats' | 'all'
    readonly apply: (paste: PartPaste, options: PartPasteOptions) => void
  } | null
  /** Called when a range's 'contents' or 'formats' are among what is cleared, or only when 'all' is. */
  readonly clear: {
    readonly with: 'contents' | 'formats' | 'all'
    readonly apply: (sheet: SheetModel, range: CellRange) => void
  } | null
  /** Called after the rows of a range were sorted. `newRow` says where each row went. */
  readonly sort: ((sheet: SheetModel, range: CellRange, newRow: (row: number) => number) => void) | null
  /** Replaces each formula that the part holds, as when its sheet is duplicated. */
  readonly reviseFormulas: ((sheet: SheetModel, revise: (code: FormulaCode) => FormulaCode) => void) | null
  /** Called for every sheet when one is renamed, for parts that refer to sheets by name. */
  readonly renameSheet: ((sheet: SheetModel, oldName: string, newName: string) => void) | null
}

/** What all parts do on one kind of edit, in the table's order. A function that several parts share is listed once. */
export function partEdits<Kind extends keyof PartEdits>(book: BookModel, kind: Kind): NonNullable<PartEdits[Kind]>[] {
  return [...new Set(book.backing.sheetParts.map((part) => part[kind]))].flatMap((edit) => (edit ? [edit] : []))
}
