import type { CellAddress, CellRange } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

/**
 * Where the user has aimed a command. Which cells that means is decided in the worker, by `cellsOf`, since what the
 * page knows of filters and merges may be an edit behind.
 */
export interface Target {
  readonly sheet: SheetId
  readonly active: CellAddress
  /** Commands do not read this, and `scripts/check-imports.js` sees to that. */
  readonly rawSelection: readonly CellRange[]
}

/** The cells that a command acts on. */
export interface TargetRanges {
  /** Never covered by a merge. */
  readonly active: CellAddress
  /**
   * What a command that treats each cell alike changes. Rows that a filter hides are left out, and a merge is either
   * wholly in or wholly out. There may be thousands of these, or none, and they may overlap.
   */
  readonly ranges: readonly CellRange[]
  /**
   * The rectangles as they were selected, filtered-out rows included. For what is about a rectangle as a whole: a
   * reference to it, a print area, a chart's data, a sort.
   */
  readonly areas: readonly CellRange[]
  /** The one of `areas` that holds the active cell. */
  readonly area: CellRange
}
