import { CellStore } from '../../model/cell-store.ts'
import type { ColumnLayout, RowLayout } from '../../model/layout.ts'
import { type CellRange, containsRange, heightOf } from '../../model/range.ts'
import type { SheetModel, SheetParts } from '../../model/sheet-model.ts'

/** A range as it was before a paste began, since the paste may land on it. Everything keeps its place on the sheet. */
export class Clip {
  readonly sheet: SheetModel
  readonly range: CellRange
  readonly cells: CellStore
  readonly merges: readonly CellRange[]
  readonly parts: SheetParts
  /** How many cells hold a value or a formula. */
  readonly contentCount: number
  private readonly rows: readonly (RowLayout | undefined)[]

  constructor(sheet: SheetModel, range: CellRange) {
    this.sheet = sheet
    this.range = range
    this.cells = new CellStore(sheet.book.strings)
    let count = 0
    sheet.cells.forEach(range, (row, col, tile, slot) => {
      this.cells.putSlot(row, col, tile, slot)
      if (sheet.cells.hasContent(row, col)) count++
    })
    this.contentCount = count
    this.merges = sheet.parts.merges.filter((merge) => containsRange(range, merge))
    this.parts = sheet.parts
    this.rows = sheet.rows.slice(range.top, range.top + heightOf(range))
  }

  row(row: number): RowLayout | undefined {
    return this.rows[row - this.range.top]
  }

  column(col: number): ColumnLayout | undefined {
    return this.parts.columns[col]
  }

  xfAt(row: number, col: number): number {
    return this.cells.xfAt(row, col) ?? this.row(row)?.xf ?? this.column(col)?.xf ?? this.sheet.book.formats.defaultXf
  }
}
