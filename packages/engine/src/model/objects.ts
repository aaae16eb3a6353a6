import type { FormulaCode } from './cell-formula.ts'
import type { Picture, PlacedDrawing } from './drawing.ts'
import type { AutoFilter } from './filter.ts'
import type { LinkModel } from './hyperlink.ts'
import type { NoteModel } from './note.ts'
import type { CellRange } from './range.ts'

/**
 * Cells that a preserved record (one that is saved but not modelled) points at. The role says how an edit adjusts them:
 * - 'pivotTable' moves only as a whole;
 * - 'table' can also gain and lose rows;
 * - 'source' is read by a pivot table or a consolidation, and may be on any sheet;
 * - 'mark' is anything else, and goes when its cells go.
 */
export interface PreservedRange {
  readonly role: 'pivotTable' | 'table' | 'source' | 'mark'
  /** Undefined once the cells are deleted. */
  readonly range: CellRange | undefined
  /** The sheet of a 'source'. */
  readonly sheetName?: string
  /** The last row of a 'table' holds its totals. */
  readonly hasTotals?: boolean
}

/** What floats above a sheet's cells or hangs on them. */
export interface ObjectParts {
  /** From back to front. */
  readonly drawings: readonly PlacedDrawing[]
  readonly notes: readonly NoteModel[]
  readonly hyperlinks: readonly LinkModel[]
  readonly filter: AutoFilter | undefined
  /** In the order of the records that hold them, so entries are changed but never added or removed. */
  readonly keptRanges: readonly PreservedRange[]
  /** Chart series, controls' cells and query parameters, in the order of their records too. */
  readonly keptFormulas: readonly FormulaCode[]
  readonly hasQueryTable: boolean
}

/** What the objects of all sheets share. */
export interface BookObjectParts {
  /** The picture that drawings know by this number, if it is of a kind that can be shown. */
  readonly pictureAt: (id: number) => Picture | undefined
  readonly pivotSources: readonly PreservedRange[]
  /** The file lists cells that real-time data servers feed. That list cannot be adjusted. */
  readonly hasLiveFeeds: boolean
}
