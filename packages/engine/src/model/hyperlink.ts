import type { CellRange } from './range.ts'

/** Where a link leads. */
export interface LinkTarget {
  /** A URL or a file's path; empty for a place in this workbook. It comes from the file, so check it before use. */
  readonly address: string
  /** A place there: `Sheet2!A1`, a defined name or a page's fragment. May be empty. */
  readonly place: string
}

/** A link on a cell or range. */
export interface Hyperlink extends LinkTarget {
  readonly range: CellRange
  readonly tooltip: string
}

export interface LinkModel extends Hyperlink {
  /** What the file said. Only its reader and writer look inside. */
  readonly source?: unknown
}
