import type { Color } from './color.ts'
import type { CellAddress, CellRange } from './range.ts'

interface RowOrColumnLayout {
  readonly hidden: boolean
  /** 0 to 7. */
  readonly outlineLevel: number
  /** Set on the summary line of a folded group. */
  readonly collapsed: boolean
  /** The format of the line's cells that are not stored. */
  readonly xf: number | undefined
  /** The file's other flags for the line, carried from reading to writing. */
  readonly otherFlags?: number
}

export interface RowLayout extends RowOrColumnLayout {
  /** In twentieths of a point. */
  readonly height: number
  /** The user chose the height; otherwise it follows the row's content. */
  readonly customHeight: boolean
}

export interface ColumnLayout extends RowOrColumnLayout {
  /** In 256ths of the width of the default font's zero, padding included. */
  readonly width: number
  /** The width was fitted to the content, and may go on growing with it. */
  readonly bestFit?: boolean | undefined
}

/** How a sheet is shown. */
export interface SheetView {
  readonly frozenRows: number
  readonly frozenColumns: number
  /** The first row and column of the frozen panes. Those before it are scrolled out of reach. */
  readonly frozenOrigin: CellAddress
  readonly showGridlines: boolean
  readonly showHeaders: boolean
  readonly showZeros: boolean
  readonly showFormulas: boolean
  readonly rightToLeft: boolean
  readonly gridColor: Color
}

/** Where the user left off in a sheet. It is saved, but is no part of the history. */
export interface SheetCursor {
  readonly activeCell: CellAddress
  readonly selection: readonly CellRange[]
  /** The first row and column in view, past any frozen ones. */
  readonly scroll: CellAddress
  /** In per cent, 10 to 400. */
  readonly zoom: number
}

/** What a protected sheet still lets its user do. */
export type ProtectionAllowance =
  | 'editObjects'
  | 'formatCells'
  | 'formatColumns'
  | 'formatRows'
  | 'insertColumns'
  | 'insertRows'
  | 'insertHyperlinks'
  | 'deleteColumns'
  | 'deleteRows'
  | 'sort'
  | 'filter'

export interface Protection {
  readonly enabled: boolean
  /** 0 when there is no password. */
  readonly passwordHash: number
  readonly allows: readonly ProtectionAllowance[]
}

export interface LayoutParts {
  /** By column; undefined where the column has the defaults. */
  readonly columns: readonly (ColumnLayout | undefined)[]
  /** In ColumnLayout's unit. */
  readonly defaultColumnWidth: number
  /** The rows that have no layout of their own. */
  readonly defaultRow: RowLayout
  /** Whether an outline group's summary line comes after its details. */
  readonly outline: { readonly summaryBelow: boolean; readonly summaryRight: boolean }
  readonly merges: readonly CellRange[]
  readonly view: SheetView
  readonly cursor: SheetCursor
  readonly tabColor: Color | undefined
  readonly protection: Protection
}

/** What a file asks of whoever opens it for editing. */
export interface WriteReservation {
  readonly readOnlyRecommended: boolean
  readonly isReserved: boolean
  /** Of the password to modify; 0 if the file holds none. */
  readonly passwordHash: number
}
