import type { BookModel } from '../../model/book-model.ts'
import { CellStore } from '../../model/cell-store.ts'
import { reviseList } from '../../model/parts.ts'
import {
  type CellRange,
  containsCell,
  containsRange,
  heightOf,
  isSingleCell,
  isWholeRows,
  offsetRange,
  overlaps,
  rangeName,
  WHOLE_SHEET,
  widthOf,
} from '../../model/range.ts'
import {
  type Axis,
  EDGES,
  type Move,
  type Relocation,
  relocateWithin,
  type Shift,
  shiftedBand,
} from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { assertWholeBlocks } from '../cells/guards.ts'
import { FormulaFollower, followNames } from './adjust-formulas.ts'
import { followBookObjects, followObjects } from './adjust-objects.ts'
import { followPageSetup } from './adjust-page-setup.ts'
import { followRules } from './adjust-rules.ts'
import { formatInsertedCells, shiftLines } from './shift-rows-and-columns.ts'

/** Moving more empty cells than this does not take along the formats that they have from their rows and columns. */
const MAX_INHERITED_CELLS = 65_536

/** Inserts cells at a range, or deletes it, and shifts what lies below ('rows') or to the right. References follow. */
export function shiftCells(sheet: SheetModel, kind: Shift['kind'], axis: Axis, range: CellRange): void {
  const shift: Shift = { kind, axis, range, sheet: sheet.index }
  const { start, end, last } = EDGES[axis]
  const count = range[end] - range[start] + 1
  const band = shiftedBand(shift)
  const lost = kind === 'delete' ? range : { ...band, [start]: last - count + 1 }
  if (kind === 'insert') assertNothingPushedOff(sheet, lost)
  assertWholeBlocks(sheet, band)
  assertWholeBlocks(sheet, lost)
  assertMergesWhole(sheet, band, (merge) => containsRange(band, { ...merge, [start]: band[start] }))

  followEverywhere(sheet.book, shift)
  const distance = kind === 'insert' ? count : -count
  const [down, across] = axis === 'rows' ? [distance, 0] : [0, distance]
  const follower = new FormulaFollower(sheet.book, shift.sheet, shift)
  const cells = new CellStore(sheet.book.strings)
  sheet.cells.forEach(WHOLE_SHEET, (row, col, tile, slot) => {
    if (containsCell(lost, row, col)) return
    const moves = containsCell(band, row, col)
    const formula = tile.formulas?.[slot]
    const followed = formula && follower.follow(formula, row, col, moves)
    cells.putRaw(
      moves ? row + down : row,
      moves ? col + across : col,
      tile.tags[slot] as number,
      tile.numbers[slot] as number,
      followed,
      tile.texts?.[slot],
    )
  })
  sheet.replaceCells(cells)
  for (const other of sheet.book.sheets) if (other !== sheet) followCellFormulas(other, shift)
  shiftLines(sheet, shift)
  if (kind === 'insert') formatInsertedCells(sheet, shift)
  const merges = reviseList(sheet.parts.merges, (merge) => {
    const followed = relocateWithin(shift.sheet, merge, shift)
    return followed && !isSingleCell(followed) ? followed : undefined
  })
  sheet.update({ merges })
}

/** Cuts a range and pastes it `rows` down and `columns` to the right on `target`, with its formats. References follow. */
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

  followEverywhere(sheet.book, move)
  const follower = new FormulaFollower(sheet.book, move.sheet, move)
  const inHand = new CellStore(sheet.book.strings)
  const take = (row: number, col: number): void => {
    const cell = sheet.cells.get(row, col) ?? { value: null, xf: sheet.inheritedXf(row, col) }
    if (!sheet.cells.has(row, col) && cell.xf === target.inheritedXf(row + rows, col + columns)) return
    inHand.set(row + rows, col + columns, {
      ...cell,
      formula: cell.formula && follower.follow(cell.formula, row, col, true),
    })
    sheet.setCell(row, col, undefined)
  }
  if (heightOf(range) * widthOf(range) >= MAX_INHERITED_CELLS || isWholeRows(range)) sheet.cells.forEach(range, take)
  else
    for (let row = range.top; row <= range.bottom; row++)
      for (let col = range.left; col <= range.right; col++) take(row, col)
  assertWholeBlocks(target, destination)
  target.cells.forEach(destination, (row, col) => target.setCell(row, col, undefined))
  for (const each of sheet.book.sheets) followCellFormulas(each, move)
  inHand.forEach(destination, (row, col) => target.setCell(row, col, inHand.get(row, col)))

  const moved = sheet.parts.merges.filter((merge) => containsRange(range, merge))
  sheet.update({ merges: reviseList(sheet.parts.merges, (merge) => (containsRange(range, merge) ? undefined : merge)) })
  const kept = reviseList(target.parts.merges, (merge) => (overlaps(destination, merge) ? undefined : merge))
  target.update({
    merges: moved.length === 0 ? kept : [...kept, ...moved.map((merge) => offsetRange(merge, rows, columns))],
  })
}

/** Objects go first: they need the names, row heights and column widths as they were. */
function followEverywhere(book: BookModel, change: Relocation): void {
  for (const sheet of book.sheets) followObjects(sheet, change)
  followBookObjects(book, change)
  for (const sheet of book.sheets) {
    followRules(sheet, change)
    followPageSetup(sheet, change)
  }
  followNames(book, change)
}

/** For formulas that stay where they are. */
function followCellFormulas(sheet: SheetModel, change: Relocation): void {
  if (!sheet.mayHaveFormulas) return
  const follower = new FormulaFollower(sheet.book, sheet.index, change)
  sheet.cells.forEachFormula((row, col, formula) => {
    const followed = follower.follow(formula, row, col, false)
    const cell = followed !== formula && sheet.cells.get(row, col)
    if (cell) sheet.setCell(row, col, { ...cell, formula: followed })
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
