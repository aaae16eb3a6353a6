import { type ByteWriter, words } from '../../binary/bytes.ts'
import { type CellStore, KIND_MASK, Kind, slotOf, TILE_COLUMNS, type Tile, XF_SHIFT } from '../../model/cell-store.ts'
import { type CellRange, COLUMN_COUNT } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { Id } from '../records/ids.ts'
import { FormulaWriter, writeTextRecord } from './formula-record.ts'
import { encodeRk, NO_RK } from './rk.ts'
import { ROW_RECORD_SIZE, RowLooks } from './row-record.ts'
import type { TableSummary } from './table-records.ts'

export const BLOCK_ROWS = 32

/** The rows that have cells or a layout, by the columns that have cells. Undefined for an empty sheet. */
export function tableBounds(sheet: SheetModel): CellRange | undefined {
  const cells = sheet.cells.bounds()
  const [top, bottom] = [sheet.rows.findIndex(Boolean), sheet.rows.findLastIndex(Boolean)]
  if (top < 0) return cells
  return {
    left: 0,
    right: -1,
    ...cells,
    top: Math.min(top, cells?.top ?? top),
    bottom: Math.max(bottom, cells?.bottom ?? 0),
  }
}

/** Writes a sheet's rows and cells as Excel does: blocks of 32 Row records, their cells, and a DBCell. */
export class TableWriter {
  private readonly out: ByteWriter
  private readonly sheet: SheetModel
  private readonly cells: CellStore
  private readonly formulas: FormulaWriter
  private readonly rowLooks = new RowLooks()
  private sharedStringUses = 0
  // Neighbouring blanks, or short numbers, that wait to go into one record.
  private runKind: number = Kind.none
  private runStart = 0
  private runLength = 0
  private readonly runXfs = new Uint16Array(COLUMN_COUNT)
  private readonly runValues = new Int32Array(COLUMN_COUNT)

  constructor(out: ByteWriter, sheet: SheetModel, isUncalculated: boolean) {
    this.out = out
    this.sheet = sheet
    this.cells = sheet.cells
    this.formulas = new FormulaWriter(out, isUncalculated)
  }

  write(bounds: CellRange | undefined): TableSummary {
    const start = this.out.length
    const [firstRow, endRow] = bounds ? [bounds.top, bounds.bottom + 1] : [0, 0]
    const dbCellOffsets: number[] = []
    for (let top = firstRow; top < endRow; top += BLOCK_ROWS) {
      dbCellOffsets.push(this.writeBlock(top, Math.min(top + BLOCK_ROWS, endRow)) - start)
    }
    return { firstRow, endRow, dbCellOffsets, sharedStringUses: this.sharedStringUses }
  }

  /** Gives the position of the block's DBCell ([MS-XLS] 2.4.78). */
  private writeBlock(top: number, end: number): number {
    const { out, sheet, cells } = this
    const blockStart = out.length
    const rows: number[] = []
    for (let row = top; row < end; row++) {
      let endColumn = (cells.bands[row >> 5]?.length ?? 0) * TILE_COLUMNS
      while (endColumn > 0 && !cells.has(row, endColumn - 1)) endColumn--
      let firstColumn = 0
      while (firstColumn < endColumn && !cells.has(row, firstColumn)) firstColumn++
      if (endColumn === 0 && !sheet.rows[row]) continue
      this.rowLooks.write(out, row, sheet.row(row), firstColumn, endColumn)
      rows.push(row)
    }
    let previous = blockStart + ROW_RECORD_SIZE
    const steps = rows.map((row) => {
      const step = out.length - previous
      previous = out.length
      this.writeRow(row)
      return step
    })
    const position = out.length
    out
      .u16(Id.dbCell)
      .u16(4 + 2 * steps.length)
      .u32(position - blockStart)
    for (const step of steps) out.u16(Math.min(step, 0xffff))
    return position
  }

  private writeRow(row: number): void {
    const band = this.cells.bands[row >> 5] ?? []
    for (let index = 0; index < band.length; index++) {
      const tile = band[index]
      for (let col = index * TILE_COLUMNS; tile && col < (index + 1) * TILE_COLUMNS; col++) {
        const slot = slotOf(row, col)
        if (tile.tags[slot] !== 0) this.writeCell(row, col, tile, slot)
      }
    }
    this.endRun(row)
  }

  private writeCell(row: number, col: number, tile: Tile, slot: number): void {
    const kind = (tile.tags[slot] as number) & KIND_MASK
    const xf = (tile.tags[slot] as number) >>> XF_SHIFT
    const number = tile.numbers[slot] as number
    const formula = tile.formulas?.[slot]
    const rk = kind === Kind.number ? encodeRk(number) : NO_RK
    if (!formula && (kind === Kind.blank || rk !== NO_RK)) {
      this.extendRun(row, col, kind, xf, rk)
      return
    }
    this.endRun(row)
    if (formula) this.formulas.write(row, col, tile, slot, formula)
    else if (kind === Kind.number) this.begin(Id.number, 14, row, col).u16(xf).f64(number)
    else if (kind === Kind.ownText) writeTextRecord(this.out, Id.label, words(row, col, xf), tile.texts?.[slot] ?? '')
    else if (kind === Kind.sharedText) {
      this.begin(Id.labelSst, 10, row, col).u16(xf).u32(number)
      this.sharedStringUses++
    } else
      this.begin(Id.boolErr, 8, row, col)
        .u16(xf)
        .u8(number)
        .u8(Number(kind === Kind.error))
  }

  private begin(id: number, size: number, row: number, col: number): ByteWriter {
    return this.out.u32(id | (size << 16)).u32(row | (col << 16))
  }

  private extendRun(row: number, col: number, kind: number, xf: number, rk: number): void {
    if (kind !== this.runKind || col !== this.runStart + this.runLength) this.endRun(row)
    if (this.runLength === 0) {
      this.runKind = kind
      this.runStart = col
    }
    this.runXfs[this.runLength] = xf
    this.runValues[this.runLength++] = rk
  }

  private endRun(row: number): void {
    const { runLength, runStart } = this
    if (runLength === 0) return
    const isBlank = this.runKind === Kind.blank
    const isSingle = runLength === 1
    const id = isBlank ? (isSingle ? Id.blank : Id.mulBlank) : isSingle ? Id.rk : Id.mulRk
    const out = this.begin(id, (isSingle ? 4 : 6) + runLength * (isBlank ? 2 : 6), row, runStart)
    for (let index = 0; index < runLength; index++) {
      out.u16(this.runXfs[index] as number)
      if (!isBlank) out.u32(this.runValues[index] as number)
    }
    if (!isSingle) out.u16(runStart + runLength - 1)
    this.runLength = 0
  }
}
