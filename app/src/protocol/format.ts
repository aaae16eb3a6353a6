import type { CellFormat, CellValue, RangeBorders, RangeEdge } from '@keepsheet/engine'
import type { FormatProperty } from './formatting/mixed.ts'

/** What the Format cells dialog starts from. */
export interface FormatStart {
  /** The active cell's. */
  readonly format: CellFormat
  readonly value: CellValue
  /** The properties in which the cells, or the runs of their text, differ. */
  readonly mixed: readonly FormatProperty[]
  /** As they are seen, whichever cell draws them. Without the inside edges that the cells do not have. */
  readonly borders: RangeBorders
  readonly mixedEdges: readonly RangeEdge[]
  readonly isProtected: boolean
}
