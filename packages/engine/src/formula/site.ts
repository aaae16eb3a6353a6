import type { BookModel } from '../model/book-model.ts'
import type { SheetModel } from '../model/sheet-model.ts'

/** Where a formula stands, or for one that has no cell of its own, the cell from which it is seen. */
export interface FormulaSite {
  readonly book: BookModel
  /** Undefined for a name that belongs to the whole book. */
  readonly sheet: SheetModel | undefined
  readonly row: number
  readonly col: number
}

/**
 * What a formula is for, which decides its operand classes and how its references are stored. A 'rule' belongs to a
 * conditional format or to validation, and a 'list' is the source of a drop-down.
 */
export type FormulaKind = 'cell' | 'array' | 'name' | 'rule' | 'list'
