import type { CellRange } from '../../model/range.ts'

/** Something that could not come to another workbook as it was. */
export interface CopyLoss {
  /**
   * A 'formula' gave its value. A 'name' was taken already, and formulas now use that workbook's own. A 'date' lies
   * before that workbook's calendar begins. The others were left behind.
   */
  readonly kind: 'formula' | 'name' | 'date' | 'rule' | 'link' | 'drawing' | 'filter' | 'table'
  /** Where it stands on the sheet that was copied from. */
  readonly range: CellRange
  readonly message: string
}

export type LossListener = (loss: CopyLoss) => void
