import type { CellRange } from '@keepsheet/engine'

/** Rows that could be sorted. */
export interface SortArea {
  readonly range: CellRange
  readonly hasHeader: boolean
  /** The text of its first row. */
  readonly headings: readonly string[]
}
