import { slotOf, TILE_ROWS } from '../../model/cell-store.ts'
import { type CellRange, heightOf, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellError, type CellValue, ERRORS } from '../../model/value.ts'

/** What an expression evaluates to. */
export type Operand = CellValue | Matrix | Area | Union | AreaMatrix

/** Rows and columns of values, counted from the grid's own corner. */
export type Grid = Matrix | Area

type GridVisitor = (value: NonNullable<CellValue>, row: number, col: number) => unknown

/** Gives a summary again, as if its cells had been read again. */
export type Recall<T> = () => T

/** Stands between formulas and the cells that they read, so that no result is read before it is up to date. */
export interface CellReader {
  beforeReadingFormula(sheet: SheetModel, row: number, col: number): void
  /**
   * Works something out from an area once for all the formulas that ask about the same `topic`. The first to ask gets
   * undefined and does the work for itself, since most areas are asked about only once.
   */
  share<T>(area: Area, topic: object, compute: () => T): T | undefined
  /** What formulas keep about a `topic` for all areas that start at the same cell and are equally wide. */
  stateOf<T>(area: Area, topic: unknown, create: () => T): T
  /** Runs `compute` so that other formulas can take over its result. That is undefined if it read a cell in a circle. */
  record<T>(compute: () => T): Recall<T | undefined>
  /** Counts cells towards the limit on what is kept. */
  hold(cells: number): void
}

/** Excel runs out of memory on arrays far smaller than this. */
const MAX_MATRIX_SIZE = 1 << 22
const SMALL_AREA = 15

/** Ends the function under way with an error value as its result. */
export function fail(error: CellError): never {
  throw error
}

export function readCell(reader: CellReader, sheet: SheetModel, row: number, col: number): CellValue {
  const { cells } = sheet
  const tile = cells.tileAt(row, col)
  if (!tile) return null
  const slot = slotOf(row, col)
  if (tile.formulas?.[slot]) reader.beforeReadingFormula(sheet, row, col)
  return cells.valueIn(tile, slot)
}

function checkSize(height: number, width: number): void {
  if (height * width > MAX_MATRIX_SIZE) fail(ERRORS.num)
}

/** Every item of a grid, row by row. */
export function tabulate<T>(height: number, width: number, itemAt: (row: number, col: number) => T): T[] {
  checkSize(height, width)
  const items: T[] = []
  for (let row = 0; row < height; row++) for (let col = 0; col < width; col++) items.push(itemAt(row, col))
  return items
}

/**
 * An array of values, row by row. The last row that is stored repeats down to the end, so that an array which is made
 * from whole columns costs no more than their used rows.
 */
export class Matrix {
  readonly height: number
  readonly width: number
  readonly stored: readonly CellValue[]
  /** How many rows are stored. */
  readonly distinctHeight: number

  constructor(height: number, width: number, stored: readonly CellValue[]) {
    this.height = height
    this.width = width
    this.stored = stored
    this.distinctHeight = stored.length / width || 0
  }

  static build(
    height: number,
    width: number,
    valueAt: (row: number, col: number) => CellValue,
    distinctHeight: number = height,
  ): Matrix {
    checkSize(height, width)
    return new Matrix(height, width, tabulate(distinctHeight, width, valueAt))
  }

  static fromRows(rows: readonly (readonly CellValue[])[]): Matrix {
    return new Matrix(rows.length, rows[0]?.length ?? 0, rows.flat())
  }

  /** Every item. */
  get values(): readonly CellValue[] {
    return this.distinctHeight === this.height
      ? this.stored
      : tabulate(this.height, this.width, (row, col) => this.at(row, col))
  }

  get lastRow(): readonly CellValue[] {
    return this.stored.slice(-this.width)
  }

  /** The rows from here on are empty. */
  get usedHeight(): number {
    return this.height
  }

  at(row: number, col: number): CellValue {
    return this.stored[Math.min(row, this.distinctHeight - 1) * this.width + col] ?? null
  }

  /** Visits what is not empty, row by row, until the visitor returns `false`. A row repeats only if an item `matters`. */
  scan(visit: GridVisitor, matters: (value: CellValue) => boolean = (value) => value !== null): void {
    const height = this.distinctHeight < this.height && this.lastRow.some(matters) ? this.height : this.distinctHeight
    for (let row = 0; row < height; row++) {
      for (let col = 0; col < this.width; col++) {
        const value = this.at(row, col)
        if (value !== null && visit(value, row, col) === false) return
      }
    }
  }

  part(top: number, left: number, height: number, width: number): Matrix {
    const distinctHeight = Math.min(height, Math.max(1, this.distinctHeight - top))
    return Matrix.build(height, width, (row, col) => this.at(top + row, left + col), distinctHeight)
  }
}

/** A reference to a range of one sheet. It reads like a Matrix. */
export class Area {
  readonly reader: CellReader
  readonly sheet: SheetModel
  readonly range: CellRange
  readonly height: number
  readonly width: number

  constructor(reader: CellReader, sheet: SheetModel, range: CellRange) {
    this.reader = reader
    this.sheet = sheet
    this.range = range
    this.height = heightOf(range)
    this.width = widthOf(range)
  }

  get usedHeight(): number {
    return Math.max(0, Math.min(this.height, this.sheet.cells.bands.length * TILE_ROWS - this.range.top))
  }

  /** As a Matrix has it. */
  get distinctHeight(): number {
    return Math.min(this.height, this.usedHeight + 1)
  }

  at(row: number, col: number): CellValue {
    return readCell(this.reader, this.sheet, this.range.top + row, this.range.left + col)
  }

  scan(visit: GridVisitor, _matters?: (value: CellValue) => boolean): void {
    const { reader, sheet, range } = this
    const { cells } = sheet
    cells.forEach(range, (row, col, tile, slot) => {
      if (tile.formulas?.[slot]) reader.beforeReadingFormula(sheet, row, col)
      const value = cells.valueIn(tile, slot)
      return value === null || visit(value, row - range.top, col - range.left)
    })
  }

  /** May reach beyond this area. */
  part(row: number, col: number, height: number, width: number): Area {
    const top = this.range.top + row
    const left = this.range.left + col
    return new Area(this.reader, this.sheet, { top, left, bottom: top + height - 1, right: left + width - 1 })
  }
}

/** Several areas taken as one reference: (A1,C3), or the same range on a run of sheets. */
export class Union {
  readonly areas: readonly Area[]

  constructor(areas: readonly Area[]) {
    this.areas = areas
  }
}

/** What OFFSET and INDIRECT give for arrays of arguments. N, SUMIF and SUBTOTAL take its references one by one. */
export class AreaMatrix {
  readonly height: number
  readonly width: number
  readonly items: readonly (Area | CellValue)[]

  constructor(height: number, width: number, items: readonly (Area | CellValue)[]) {
    this.height = height
    this.width = width
    this.items = items
  }

  get distinctHeight(): number {
    return this.height
  }

  at(row: number, col: number): Area | CellValue {
    return this.items[row * this.width + col] ?? null
  }

  get hasRanges(): boolean {
    return this.items.some((item) => item instanceof Area && item.height * item.width > 1)
  }

  firstValues(): Matrix {
    return new Matrix(this.height, this.width, this.items.map(firstValue))
  }
}

export const isGrid = (operand: unknown): operand is Grid => operand instanceof Area || operand instanceof Matrix

export const sameShape = (a: Grid, b: Grid): boolean => a.height === b.height && a.width === b.width

/** The areas of a reference; undefined for anything else. */
export function areasOf(operand: Operand): readonly Area[] | undefined {
  return operand instanceof Area ? [operand] : operand instanceof Union ? operand.areas : undefined
}

export function firstValue(operand: Operand): CellValue {
  if (isGrid(operand) || operand instanceof AreaMatrix) return firstValue(operand.at(0, 0))
  return operand instanceof Union ? ERRORS.value : operand
}

/** A single value counts as a grid of one. */
export function toGrid(operand: Operand): Grid {
  if (isGrid(operand)) return operand
  if (operand instanceof AreaMatrix) return operand.firstValues()
  return operand instanceof Union ? fail(ERRORS.value) : new Matrix(1, 1, [operand])
}

/** Summarises an operand, only once for all formulas if it is a large area. */
export function summarised<Source extends Operand, T>(operand: Source, summarise: (operand: Source) => T): T {
  return sharedSummary(operand, summarise, () => summarise(operand)) ?? summarise(operand)
}

/** As `CellReader.share`, but undefined also for what is not an area, or too small to be worth it. */
export function sharedSummary<T>(operand: Operand, topic: object, compute: () => T): T | undefined {
  const isLarge = operand instanceof Area && operand.height * operand.width > SMALL_AREA
  return isLarge ? operand.reader.share(operand, topic, compute) : undefined
}

export function toMatrix(grid: Grid): Matrix {
  if (grid instanceof Matrix) return grid
  const { height, width } = grid
  checkSize(height, width)
  const stored = tabulate(grid.distinctHeight, width, (row, col) => grid.at(row, col))
  // Of the empty rows at the end, one is enough.
  const rows = Math.ceil((stored.findLastIndex((value) => value !== null) + 1) / width) + 1
  return new Matrix(height, width, rows * width < stored.length ? stored.slice(0, rows * width) : stored)
}

/** The `distinctHeight` of what is made item by item from arrays that are stretched to `height`. */
export function distinctHeightOf(arrays: readonly (Matrix | AreaMatrix | undefined)[], height: number): number {
  const rowsOf = ({ height: own, distinctHeight }: Matrix | AreaMatrix): number =>
    own === 1 || own === height ? distinctHeight : own + 1
  return Math.max(...arrays.map((array) => (array ? rowsOf(array) : 1)))
}

/** An array's item when it is stretched over a larger one: a single row or column repeats, and beyond that is #N/A. */
export function stretchedItem<T>(
  array: { readonly height: number; readonly width: number; at(row: number, col: number): T },
  row: number,
  col: number,
): T | CellError {
  const ownRow = array.height === 1 ? 0 : row
  const ownCol = array.width === 1 ? 0 : col
  return ownRow < array.height && ownCol < array.width ? array.at(ownRow, ownCol) : ERRORS.na
}
