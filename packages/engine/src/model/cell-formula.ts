import type { CellAddress, CellRange } from './range.ts'

/** A compiled formula ([MS-XLS] 2.5.198). Never changed in place: the arrays may be views on the opened file. */
export interface FormulaCode {
  readonly tokens: Uint8Array
  /** What array constants and precomputed areas keep after the tokens. */
  readonly extra: Uint8Array
}

export const NO_BYTES: Uint8Array = new Uint8Array(0)

interface Flagged {
  /** Excel's calculation flags, carried from reading to writing. Bit 0 asks for calculation on every change. */
  readonly flags?: number
}

export interface SingleFormula extends Flagged {
  readonly kind: 'single'
  readonly code: FormulaCode
}

/** Its references are offsets from whichever cell holds it. Not every cell in `range` need be a member. */
export interface SharedFormula extends Flagged {
  readonly kind: 'shared'
  readonly code: FormulaCode
  readonly range: CellRange
}

export interface ArrayFormula extends Flagged {
  readonly kind: 'array'
  readonly code: FormulaCode
  readonly range: CellRange
}

/** A what-if table. Its inputs stand in the row above `range` and the column to its left. */
export interface DataTable extends Flagged {
  readonly kind: 'table'
  readonly range: CellRange
  /** Absent when the table has no such input; null when its cell was deleted. */
  readonly rowInput?: CellAddress | null
  readonly columnInput?: CellAddress | null
}

/** All the cells of a shared formula, an array formula or a table hold the very same object. */
export type CellFormula = SingleFormula | SharedFormula | ArrayFormula | DataTable
