import type { CellFormat, CellValue, RangeBorders } from '@keepsheet/engine'

/** What the Format cells dialog starts from. */
export interface FormatStart {
  readonly format: CellFormat
  readonly value: CellValue
  /** Without the inside edges that the range does not have. */
  readonly borders: RangeBorders
  readonly isProtected: boolean
}
