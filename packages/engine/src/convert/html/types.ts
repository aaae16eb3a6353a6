import type { FormatPatch } from '../../model/format.ts'
import type { CellRange } from '../../model/range.ts'
import type { CellValue } from '../../model/value.ts'
import type { TextRun } from '../spilling-sheet.ts'

export interface HtmlCell {
  /** Filled in when the page is laid out. */
  row: number
  col: number
  /** As shown, with '\n' for line breaks. */
  readonly text: string
  /** Present only where the font changes within the text. */
  readonly runs?: readonly TextRun[] | undefined
  /** The exact value, where the writer stated it. Otherwise `text` is all there is. */
  readonly value?: CellValue | undefined
  /** With its '='. */
  readonly formula?: { readonly text: string; readonly notation: 'a1' | 'r1c1' } | undefined
  /** Cells that look alike share one object. */
  readonly format: FormatPatch
  readonly link?: string | undefined
  readonly note?: string | undefined
}

export interface LineSize {
  readonly pixels: number | undefined
  readonly hidden: boolean
}

/** A page laid out on one grid, as Excel does it: tables one below another, and other text in rows between them. */
export interface HtmlGrid {
  /** Places count from the grid's corner, and may lie beyond a sheet's edges. */
  readonly cells: readonly HtmlCell[]
  /** They never overlap. */
  readonly merges: readonly CellRange[]
  readonly rowCount: number
  readonly columnCount: number
  readonly rows: ReadonlyMap<number, LineSize>
  readonly columns: ReadonlyMap<number, LineSize>
  readonly tableCount: number
  readonly pictureCount: number
  /** The page ends in the middle of a table's row. */
  readonly isCutShort: boolean
}
