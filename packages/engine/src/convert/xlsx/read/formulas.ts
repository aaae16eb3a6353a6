import { Calculator } from '../../../formula/calculation/calculator.ts'
import { copyFormula, referencedAreas } from '../../../formula/tokens/shift.ts'
import type { CellFormula, FormulaCode } from '../../../model/cell-formula.ts'
import { type Conversion, unlessRefused } from '../../../model/conversion/conversion.ts'
import type { SheetBuilder } from '../../../model/conversion/sheet-builder.ts'
import {
  type CellAddress,
  type CellRange,
  cellRange,
  containsRange,
  heightOf,
  isSingleCell,
  isWholeColumns,
  isWholeRows,
  LAST_COLUMN,
  LAST_ROW,
  WHOLE_SHEET,
  widthOf,
} from '../../../model/range.ts'
import { checkLimit } from '../../limits.ts'
import { isPlausibleArray } from '../../pending-formulas.ts'
import { largeRange, rangeOnSheet } from './ranges.ts'
import type { FormulaTranslator } from './translate.ts'
import type { XmlElement } from './xml.ts'

/** The text of a formula, where it was written. The cells of a shared formula have one between them. */
export interface FormulaText extends CellAddress {
  readonly text: string
  /** Set if the other cells can take a copy of its code, as long as they are no further away than `room`. */
  copyable?: { readonly code: FormulaCode; readonly room: CellAddress } | null
}

/** A cell with a formula. */
export interface FormulaCell extends CellAddress {
  readonly builder: SheetBuilder
  /** Undefined where it cannot be had: the cell was moved, or the shared formula is missing. */
  readonly source: FormulaText | undefined
  /** The tag of an array formula or a data table. */
  readonly group: XmlElement | undefined
  readonly spills: boolean
  readonly hasResult: boolean
}

function dataTable(tag: XmlElement, range: CellRange): CellFormula | undefined {
  const [first, second] = ['1', '2'].map((n) => {
    const cell = rangeOnSheet(tag.get(`r${n}`))
    return tag.flag(`del${n}`) || !cell ? null : { row: cell.top, col: cell.left }
  })
  if (range.top === 0 || range.left === 0) return undefined
  if (tag.flag('dt2D')) return { kind: 'table', range, rowInput: first, columnInput: second }
  return { kind: 'table', range, [tag.flag('dtr') ? 'rowInput' : 'columnInput']: first }
}

/** The formulas of all cells, which can be compiled only once every sheet, table and name is known. */
export class CellFormulas {
  private readonly conversion: Conversion
  private readonly translator: FormulaTranslator
  private readonly cells: FormulaCell[] = []
  private groupedCells = 0

  constructor(conversion: Conversion, translator: FormulaTranslator) {
    this.conversion = conversion
    this.translator = translator
  }

  add(cell: FormulaCell): void {
    this.cells.push(cell)
    const range = cell.group && largeRange(cell.group.get('ref'))
    if (range) this.translator.arrays.set(`${cell.builder.sheet.index} ${cell.row} ${cell.col}`, range)
  }

  /** `asksForCalculation` is the file's wish, which writers that store 0 for every result express. */
  compile(asksForCalculation: boolean): void {
    const kept = this.cells.filter((cell) => this.place(cell))
    const valueAt = ({ builder, row, col }: FormulaCell) => builder.sheet.cells.valueAt(row, col)
    const arePlaceholders = asksForCalculation && kept.every((cell) => !valueAt(cell))
    if (kept.every(({ hasResult }) => hasResult && !arePlaceholders)) return
    const stated = asksForCalculation ? [] : kept.filter(({ hasResult }) => hasResult)
    const results = stated.map(valueAt)
    new Calculator(this.conversion.book).recalculateAll()
    for (const [at, { builder, row, col }] of stated.entries()) builder.sheet.setResult(row, col, results[at] ?? 0)
  }

  /** Tells whether the cell got its formula. */
  private place(cell: FormulaCell): boolean {
    const { builder, row, col, source, group } = cell
    const { sheet } = builder
    // Some writers repeat an array formula in each of its cells.
    if (sheet.cells.formulaAt(row, col)) return false
    const range = (group && largeRange(group.get('ref'))) ?? cellRange(row, col)
    const formula =
      source && (!group || this.hasRoom(cell, range)) && unlessRefused(() => this.formulaOf(cell, source, range))
    if (!formula) {
      this.conversion.notices.changed('formula', builder.place(row, col))
      if (!cell.hasResult && source?.text) builder.put(row, col, `=${source.text}`, sheet.xfAt(row, col))
      return false
    }
    if (cell.spills && !isSingleCell(range)) this.conversion.notices.changed('spill', builder.place(row, col))
    for (let top = range.top; top <= range.bottom; top++)
      for (let left = range.left; left <= range.right; left++) builder.putFormula(top, left, formula)
    return true
  }

  private hasRoom({ builder: { sheet }, row, col }: FormulaCell, range: CellRange): boolean {
    if (range.top !== row || range.left !== col || !containsRange(WHOLE_SHEET, range)) return false
    if (!isPlausibleArray(sheet, range)) return false
    this.groupedCells += heightOf(range) * widthOf(range)
    checkLimit('cells', this.groupedCells)
    return sheet.cells.forEach(range, (top, left) => !sheet.cells.formulaAt(top, left))
  }

  private formulaOf(
    { builder, row, col, group }: FormulaCell,
    source: FormulaText,
    range: CellRange,
  ): CellFormula | undefined {
    const { translator } = this
    const site = { book: this.conversion.book, sheet: builder.sheet, row, col }
    if (group?.get('t') === 'dataTable') return dataTable(group, range)
    if (group) return { kind: 'array', range, code: translator.compile(source.text, site, 'array') }
    const [rows, columns] = [row - source.row, col - source.col]
    if (rows === 0 && columns === 0) return { kind: 'single', code: translator.compile(source.text, site, 'cell') }
    if (source.copyable === undefined) source.copyable = this.copyable(builder, source)
    const { code, room } = source.copyable ?? {}
    if (code && room && rows >= 0 && columns >= 0 && rows <= room.row && columns <= room.col)
      return { kind: 'single', code: copyFormula(code, rows, columns) }
    return { kind: 'single', code: translator.compile(source.text, site, 'cell', { rows, columns }) }
  }

  /** Copying code is far quicker than compiling, and gives the same while no reference nears the sheet's edge. */
  private copyable({ sheet }: SheetBuilder, { text, row, col }: FormulaText): FormulaText['copyable'] {
    const site = { book: sheet.book, sheet, row, col }
    const formula = row <= LAST_ROW && col <= LAST_COLUMN ? sheet.cells.formulaAt(row, col) : undefined
    if (formula?.kind !== 'single' || this.translator.translate(text, site, 'cell') !== text) return null
    const ranges = referencedAreas(formula.code, site).map(({ range }) => range)
    const bottom = Math.max(0, ...ranges.map((range) => (isWholeColumns(range) ? 0 : range.bottom)))
    const right = Math.max(0, ...ranges.map((range) => (isWholeRows(range) ? 0 : range.right)))
    return { code: formula.code, room: { row: LAST_ROW - bottom, col: LAST_COLUMN - right } }
  }
}
