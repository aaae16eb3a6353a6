import type { FormulaCode } from './cell-formula.ts'
import type { ControlValue } from './control.ts'
import type { PlacedDrawing } from './drawing.ts'
import type { AutoFilter } from './filter.ts'
import type { LinkModel } from './hyperlink.ts'
import type { NoteModel } from './note.ts'
import type { PictureStore } from './picture.ts'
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
  /** The highest id that a drawing on the sheet has had. */
  readonly lastDrawingId: number
  /** What controls were last set to, by their ids. A linked cell counts for more. */
  readonly controlValues: ReadonlyMap<number, ControlValue>
  readonly notes: readonly NoteModel[]
  readonly hyperlinks: readonly LinkModel[]
  readonly filter: AutoFilter | undefined
  /** In the order of the records that hold them, so entries are changed but never added or removed. */
  readonly keptRanges: readonly PreservedRange[]
  /** A chart sheet's series and query parameters, in the order of their records too. Drawings hold their own. */
  readonly keptFormulas: readonly FormulaCode[]
  /** The records of a chart sheet once it has been edited. Only `biff` looks into them. */
  readonly editedChart: unknown
  readonly hasQueryTable: boolean
}

/** What the objects of all sheets share. */
export interface BookObjectParts {
  readonly pictures: PictureStore
  readonly pivotSources: readonly PreservedRange[]
  /** The file lists cells that real-time data servers feed. That list cannot be adjusted. */
  readonly hasLiveFeeds: boolean
}
