import type { BookModel } from '../../model/book-model.ts'
import { CellStore } from '../../model/cell-store.ts'
import { partEdits } from '../../model/part-edits.ts'
import {
  type CellRange,
  containsCell,
  containsRange,
  heightOf,
  isWholeRows,
  offsetRange,
  overlaps,
  rangeName,
  WHOLE_SHEET,
  widthOf,
} from '../../model/range.ts'
import {
  EDGES,
  editedRanges,
  lostBy,
  type Move,
  type Relocation,
  type Shift,
  shiftedBand,
} from '../../model/relocation.ts'
import type { SheetModel, SheetParts } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { assertWholeBlocks } from '../cells/guards.ts'
import { adjustNames, FormulaAdjuster } from './adjust-formulas.ts'
import { adjustBookRanges } from './adjust-preserved-ranges.ts'
import { formatInsertedCells, shiftRowLayouts } from './shift-rows-and-columns.ts'

/** Moving more empty cells than this does not take along the formats that they have from their rows and columns. */
const MAX_INHERITED_CELLS = 65_536

/** Inserts cells at a range, or deletes it, and shifts what lies below ('rows') or to the right. References are adjusted. */
export function shiftCells(sheet: SheetModel, shift: Shift): void {
  const { kind, axis } = shift
  const { start } = EDGES[axis]
  const band = shiftedBand(shift)
  const lost = lostBy(shift)
  if (kind === 'insert') assertNothingPushedOff(sheet, lost)
  assertWholeBlocks(sheet, band)
  for (const piece of kind === 'delete' ? editedRanges(shift) : [lost]) assertWholeBlocks(sheet, piece)
  assertMergesWhole(sheet, band, (merge) => containsRange(band, { ...merge, [start]: band[start] }))

  adjustParts(sheet.book, shift)
  const adjuster = new FormulaAdjuster(sheet.book, shift.sheet, shift)
  sheet.shiftCells(shift, (formula, row, col) => adjuster.adjust(formula, row, col, containsCell(band, row, col)))
  for (const other of sheet.book.sheets) if (other !== sheet) adjustCellFormulas(other, shift)
  shiftRowLayouts(sheet, shift)
  if (kind === 'insert') formatInsertedCells(sheet, shift)
}

/** Cuts a range and pastes it `rows` down and `columns` to the right on `target`, with its formats. References are adjusted. */
export function moveCells(
  sheet: SheetModel,
  range: CellRange,
  target: SheetModel,
  rows: number,
  columns: number,
): void {
  if (sheet === target && rows === 0 && columns === 0) return
  const destination = offsetRange(range, rows, columns)
  if (!containsRange(WHOLE_SHEET, destination))
    throw new WorkbookError('out-of-range', 'The cells do not fit there: they would reach past the edge of the sheet.')
  const move: Move = { kind: 'move', sheet: sheet.index, range, toSheet: target.index, rows, columns }
  assertWholeBlocks(sheet, range)
  assertMergesWhole(sheet, range, (merge) => containsRange(range, merge))
  assertMergesWhole(
    target,
    destination,
    (merge) => containsRange(destination, merge) || (sheet === target && containsRange(range, merge)),
  )

  adjustParts(sheet.book, move)
  const adjuster = new FormulaAdjuster(sheet.book, move.sheet, move)
  const cutCells = new CellStore(sheet.book.strings)
  const take = (row: number, col: number): void => {
    const cell = sheet.cells.get(row, col) ?? { value: null, xf: sheet.inheritedXf(row, col) }
    if (!sheet.cells.has(row, col) && cell.xf === target.inheritedXf(row + rows, col + columns)) return
    cutCells.set(row + rows, col + columns, {
      ...cell,
      formula: cell.formula && adjuster.adjust(cell.formula, row, col, true),
    })
    sheet.setCell(row, col, undefined)
  }
  if (heightOf(range) * widthOf(range) >= MAX_INHERITED_CELLS || isWholeRows(range)) sheet.cells.forEach(range, take)
  else
    for (let row = range.top; row <= range.bottom; row++)
      for (let col = range.left; col <= range.right; col++) take(row, col)
  assertWholeBlocks(target, destination)
  target.cells.forEach(destination, (row, col) => target.setCell(row, col, undefined))
  for (const each of sheet.book.sheets) adjustCellFormulas(each, move)
  cutCells.forEach(destination, (row, col) => target.setCell(row, col, cutCells.get(row, col)))
}

/** Adjusts all but the cells. Names come last, because the filter needs its range, which is a name, as it was. */
function adjustParts(book: BookModel, change: Relocation): void {
  const before = book.sheets.map(({ parts }) => parts)
  adjustBookRanges(book, change)
  for (const move of partEdits(book, 'move'))
    for (const [index, sheet] of book.sheets.entries()) move(sheet, change, before[index] as SheetParts)
  adjustNames(book, change)
}

/** For formulas that stay where they are. */
function adjustCellFormulas(sheet: SheetModel, change: Relocation): void {
  if (!sheet.mayHaveFormulas) return
  const adjuster = new FormulaAdjuster(sheet.book, sheet.index, change)
  sheet.cells.forEachFormula((row, col, formula) => {
    const adjusted = adjuster.adjust(formula, row, col, false)
    const cell = adjusted !== formula && sheet.cells.get(row, col)
    if (cell) sheet.setCell(row, col, { ...cell, formula: adjusted })
  })
}

function assertNothingPushedOff(sheet: SheetModel, lost: CellRange): void {
  const content = sheet.cells.bounds(lost, true)
  if (content)
    throw new WorkbookError(
      'would-lose-data',
      `That would push the data in ${rangeName(content)} off the sheet. Clear or move it first.`,
    )
}

function assertMergesWhole(sheet: SheetModel, range: CellRange, staysWhole: (merge: CellRange) => boolean): void {
  const torn = sheet.parts.merges.find((merge) => overlaps(merge, range) && !staysWhole(merge))
  if (torn)
    throw new WorkbookError('merged-cells', `That would split the merged cells ${rangeName(torn)}. Unmerge them first.`)
}
