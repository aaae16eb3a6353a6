import type { CellRange } from '@keepsheet/engine'

/** Rows that could be sorted. */
export interface SortArea {
  readonly range: CellRange
  readonly hasHeader: boolean
  /** The text of its first row. */
  readonly headings: readonly string[]
}

/** What a sort could be about. */
export interface SortChoices {
  /** The best guess: the list around the selection, without its titles and totals. */
  readonly list: SortArea
  /** The list with the rows that the guess leaves out, if there are any. */
  readonly allRows: SortArea | undefined
  /** The selected column, where the list is wider than that. */
  readonly columnAlone: SortArea | undefined
  /** The active cell's column. */
  readonly col: number
  /** The user should be asked, even by a command that otherwise sorts at once. */
  readonly isDoubtful: boolean
}
