import { shownDate } from '../edit/queries/values.ts'
import { printCellFormula } from '../formula/syntax/print.ts'
import { KIND_MASK, Kind, STALE, slotOf, TILE_COLUMNS, TILE_ROWS, type Tile, XF_SHIFT } from '../model/cell-store.ts'
import { displayText } from '../model/display/index.ts'
import type { CellFormat, ExcelFont } from '../model/format.ts'
import { type CellRange, cellName } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import type { CellValue } from '../model/value.ts'

/** From character `start` of a cell's text up to the next run, the text is in `font`. */
export interface TextRun {
  readonly start: number
  readonly font: ExcelFont
}

/** A read-only snapshot of a cell. Later edits do not change it. */
export interface Cell {
  readonly row: number
  readonly col: number
  /** For a formula, its last result. */
  readonly value: CellValue
  /** The value as Excel displays it in the United States, in a column that is wide enough. */
  readonly text: string
  /** The value as a Date in UTC, if the cell shows a date or a time. */
  readonly date: Date | null
  /** Such as '=SUM(A1:A9)', or '{=…}' in an array formula. */
  readonly formula: string | null
  readonly format: CellFormat
  /** The fonts of rich text, which before the first run is in the cell's own font. Null for plain text. */
  readonly runs: readonly TextRun[] | null
  /** The formula's inputs have changed but it cannot be computed here, so `value` is out of date. */
  readonly stale: boolean
}

/** Holds what costs little to copy; the text is made only for those who ask. */
export class CellSnapshot implements Cell {
  readonly row: number
  readonly col: number
  readonly value: CellValue
  readonly formula: string | null
  readonly format: CellFormat
  readonly runs: readonly TextRun[] | null
  readonly stale: boolean
  readonly #date1904: boolean

  constructor(sheet: SheetModel, row: number, col: number, tile: Tile | undefined, slot: number) {
    const { book } = sheet
    const formula = tile?.formulas?.[slot]
    if (formula) book.catchUp?.()
    const tag = tile?.tags[slot] ?? 0
    const runs =
      tile && (tag & KIND_MASK) === Kind.sharedText ? book.strings.runs(tile.numbers[slot] as number) : undefined
    this.row = row
    this.col = col
    this.value = tile ? sheet.enteredCells.valueIn(tile, slot) : null
    this.formula = formula ? printCellFormula(formula, { book, sheet, row, col }) : null
    this.format = book.formats.get(tag === 0 ? sheet.inheritedXf(row, col) : tag >>> XF_SHIFT)
    this.runs = runs ? runs.map(({ start, font }) => ({ start, font: book.formats.font(font) })) : null
    this.stale = (tag & STALE) !== 0
    this.#date1904 = book.parts.date1904
  }

  get text(): string {
    return displayText(this.value, this.format.formatString, this.#date1904)
  }

  get date(): Date | null {
    return shownDate(this.value, this.format.formatString, this.#date1904)
  }

  toJSON(): Omit<Cell, 'date'> {
    return { ...this, text: this.text }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    const { value, text, formula, format } = this
    return { cell: cellName(this.row, this.col), value, text, formula, formatString: format.formatString }
  }
}

/** Walks the stored cells of a range row by row. Unlike a generator, it can be inlined into the caller's loop. */
export class CellIterator implements IterableIterator<Cell> {
  readonly #sheet: SheetModel
  readonly #range: CellRange
  #row: number
  #col: number

  constructor(sheet: SheetModel, range: CellRange) {
    this.#sheet = sheet
    this.#range = range
    this.#row = range.top
    this.#col = range.left
  }

  [Symbol.iterator](): this {
    return this
  }

  next(): IteratorResult<Cell> {
    const sheet = this.#sheet
    const range = this.#range
    const { bands } = sheet.enteredCells
    for (; this.#row <= range.bottom && this.#row < bands.length * TILE_ROWS; this.#row++, this.#col = range.left) {
      const band = bands[this.#row >> 5]
      while (band && this.#col <= range.right && this.#col < band.length * TILE_COLUMNS) {
        const col = this.#col++
        const tile = band[col >> 3]
        const slot = slotOf(this.#row, col)
        if (tile?.tags[slot]) return { done: false, value: new CellSnapshot(sheet, this.#row, col, tile, slot) }
      }
    }
    return { done: true, value: undefined }
  }
}
