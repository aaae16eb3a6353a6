import { relocateFormula } from '../../formula/tokens/shift.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { type PlacedDrawing, withMembers } from '../../model/drawing.ts'
import { reviseList } from '../../model/parts.ts'
import { type CellRange, containsRange } from '../../model/range.ts'
import { EDGES, editedRanges, type Move, type Relocation, type Shift } from '../../model/relocation.ts'
import type { SheetModel, SheetParts } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { anchorShifter, cellsUnder, offsetAnchor, withAnchor } from '../objects/anchors.ts'
import { sortedDistance } from '../objects/attachments.ts'
import { adjustFilter } from './adjust-filter.ts'

type DrawingAdjuster = (placed: PlacedDrawing) => PlacedDrawing | undefined

function assertAdjustable(sheet: SheetModel): void {
  if (sheet.damagedParts.includes('drawings'))
    throw new WorkbookError(
      'cannot-adjust',
      `The drawings and notes on "${sheet.name}" are damaged, so they cannot be moved with their cells.`,
    )
}

/** Rewrites the formulas of a sheet's charts, controls and linked text boxes. */
export function reviseDrawingFormulas(sheet: SheetModel, revise: (code: FormulaCode) => FormulaCode): void {
  const drawings = reviseList(sheet.parts.drawings, (placed) => {
    const formulas = placed.formulas && reviseList(placed.formulas, (code) => revise(code))
    return formulas && formulas !== placed.formulas ? { ...placed, formulas } : placed
  })
  sheet.update({ drawings })
}

/** One step for both, because a filter's buttons are drawings. */
export function adjustDrawingsAndFilter(sheet: SheetModel, change: Relocation, before: SheetParts): void {
  reviseDrawingFormulas(sheet, (code) => relocateFormula(code, sheet.book, sheet.index, change))
  if (sheet.index === change.sheet) assertAdjustable(sheet)
  else if (change.kind !== 'move' || sheet.index !== change.toSheet) return
  const buttons = adjustFilter(sheet, change)
  const adjust = change.kind === 'move' ? movingDrawings(before, change) : shiftingDrawings(sheet, change)
  const drawings = reviseList(sheet.parts.drawings, (placed) =>
    (buttons.owns(placed) ? buttons.adjust : adjust)(placed),
  )
  sheet.update({ drawings: buttons.added.length > 0 ? [...drawings, ...buttons.added] : drawings })
}

/** Macros, other controls and other records may know these by name or number, so they only shrink to nothing. */
function isReferredTo(placed: PlacedDrawing): boolean {
  if (placed.role !== 'drawing') return placed.role === 'other'
  return withMembers(placed.drawing).some(({ content }) => content.kind === 'control' || content.kind === 'embedded')
}

function shiftingDrawings(sheet: SheetModel, shift: Shift): DrawingAdjuster {
  const shifted = anchorShifter(sheet, shift)
  const { start, last } = EDGES[shift.axis]
  const deleted = editedRanges(shift)
  return (placed) => {
    const { anchor } = placed
    const losesCells = shift.kind === 'delete' && deleted.some((range) => containsRange(range, cellsUnder(anchor)))
    if (losesCells && anchor.follows === 'moveAndSize' && !isReferredTo(placed)) return undefined
    const moved = shifted(anchor)
    if (moved === anchor || moved[start] < last + 1) return withAnchor(placed, moved)
    if (placed.role === 'other') return placed
    throw new WorkbookError('would-lose-data', 'That would push a picture, chart or other object off the sheet.')
  }
}

/** An object goes along with cut cells that it lies wholly on. The buttons of tables go only with the whole table. */
function movingDrawings({ keptRanges }: SheetParts, move: Move): DrawingAdjuster {
  if (move.sheet !== move.toSheet) return (placed) => placed
  const tables = keptRanges.flatMap(({ role, range }) =>
    (role === 'table' || role === 'pivotTable') && range && containsRange(move.range, range) ? range : [],
  )
  return (placed) => {
    const { anchor, role } = placed
    const carriers = role === 'drawing' ? [move.range] : tables
    const goes = anchor.follows !== 'nothing' && carriers.some((range) => containsRange(range, cellsUnder(anchor)))
    return goes ? withAnchor(placed, offsetAnchor(anchor, move.rows, move.columns)) : placed
  }
}

/** An object that lies within one row of the sorted range goes with that row. */
export function sortDrawings(sheet: SheetModel, range: CellRange, newRow: (row: number) => number): void {
  const drawings = reviseList(sheet.parts.drawings, (placed) => {
    const { anchor, role } = placed
    const moves = role === 'drawing' && anchor.follows !== 'nothing'
    return withAnchor(placed, offsetAnchor(anchor, moves ? sortedDistance(cellsUnder(anchor), range, newRow) : 0, 0))
  })
  sheet.update({ drawings })
}
