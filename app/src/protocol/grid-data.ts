import type {
  CellFormat,
  CellRange,
  ConditionalLook,
  Display,
  ExcelFont,
  SheetCursor,
  SheetView,
} from '@keepsheet/engine'
import type { EntryRuns } from './formatting/entry-runs.ts'

/** Cells travel from the worker in blocks of this many whole rows. */
export const BLOCK_ROWS = 32

export const blockOf = (row: number): number => Math.floor(row / BLOCK_ROWS)
export const keyOf = (row: number, col: number): number => (row << 8) | col

/** The bits of `AxisTable.flags`. The outline level lies above them. */
export const RowOrColumnFlag = { hidden: 1, custom: 2 } as const
export const LEVEL_SHIFT = 2

/** Some rows or columns, both ends included. */
export interface IndexSpan {
  readonly first: number
  readonly last: number
}

/** Every row or every column of a sheet, sized in the file's units. */
export interface AxisTable {
  readonly sizes: Uint16Array
  readonly flags: Uint8Array
  /** The deepest outline level. */
  readonly depth: number
  /** Whether an outline group's summary line comes after its details. */
  readonly summaryAfter: boolean
}

/** All that the grid needs to know of a sheet, but for its cells. */
export interface SheetLayout {
  readonly rows: AxisTable
  readonly columns: AxisTable
  readonly defaultRowHeight: number
  /** What column widths are measured in. */
  readonly defaultFont: ExcelFont
  readonly defaultFormat: CellFormat
  readonly columnFormats: readonly (CellFormat | undefined)[]
  readonly merges: readonly CellRange[]
  readonly view: SheetView
  readonly cursor: SheetCursor
  readonly usedRange: CellRange
  readonly isProtected: boolean
  readonly isReadOnly: boolean
  /** The rows of a list that is being filtered. The hidden ones among them are filtered out. */
  readonly filteredRows: IndexSpan | undefined
  /** Whether it has conditional formats. */
  readonly hasRules: boolean
}

export interface TextRun {
  readonly text: string
  readonly font: ExcelFont
}

/** A cell, ready to be drawn. */
export interface ShownCell extends Display, Pick<ConditionalLook, 'bar' | 'icon'> {
  readonly row: number
  readonly col: number
  /** An index into the formats that have come with the blocks. */
  readonly format: number
  /** Booleans and errors are 'symbol's: centred like nothing else, and #### when too wide, like numbers. */
  readonly kind: 'blank' | 'text' | 'number' | 'symbol'
  /** Sent only when `general`, since such a number is rounded to fit. */
  readonly value?: number
  readonly runs?: readonly TextRun[]
  readonly stale?: boolean
}

export interface CellBlock {
  readonly index: number
  /** By `keyOf`. With the first cell of each merge that reaches into the block. */
  readonly cells: ReadonlyMap<number, ShownCell>
  readonly rowFormats: readonly (number | undefined)[]
}

/** Each worker numbers formats in its own way. This is how many the page has of each numbering. */
export type KnownFormats = Readonly<Record<string, number>>

export interface BlockDelivery {
  readonly numbering: string
  readonly blocks: readonly CellBlock[]
  /** The formats from `firstFormat` on: those that the asker did not have. */
  readonly formats: readonly CellFormat[]
  readonly firstFormat: number
}

/** What the toolbar and the formula bar show. */
export interface ActiveCell {
  readonly row: number
  readonly col: number
  readonly text: string
  readonly editText: string
  readonly runs: EntryRuns
  readonly format: CellFormat
  readonly stale: boolean
}

/** Lines and their size in the file's units. Without a size they get the default. */
export type SizedSpan = IndexSpan & { readonly size?: number }
