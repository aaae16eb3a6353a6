import type { CellRange } from '../../model/range.ts'
import type { CellValue } from '../../model/value.ts'

/** A 'result' is what an unchanged formula computed. 'layout' covers sizes, hiding and outlines. */
export type DifferenceKind =
  | 'value'
  | 'formula'
  | 'result'
  | 'format'
  | 'rowsInserted'
  | 'rowsDeleted'
  | 'columnsInserted'
  | 'columnsDeleted'
  | 'layout'
  | 'merge'
  | 'sheet'
  | 'name'
  | 'note'
  | 'link'
  | 'rule'
  | 'drawing'
  | 'control'
  | 'setting'
  | 'stream'

/** One way in which a later workbook differs from an earlier one. */
export interface Difference {
  readonly kind: DifferenceKind
  /** What differs, in a few words: 'Value', 'Font size', 'Note'. */
  readonly subject: string
  /** The sheet's name in the later workbook, if it is still there. Undefined for what belongs to no sheet. */
  readonly sheet?: string | undefined
  /** The place in the later workbook. For deleted rows and columns, where they would be. */
  readonly range?: CellRange | undefined
  /** The place in the earlier workbook, for cells and for deleted rows and columns. */
  readonly earlier?: { readonly sheet: string; readonly range: CellRange } | undefined
  /** A cell's value or formula, or else a description. Null where there is nothing. */
  readonly before: CellValue
  readonly after: CellValue
}
