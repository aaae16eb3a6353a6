import type { CellFormula } from '../../model/cell-formula.ts'
import { type CellAddress, type CellRange, cellRange, intersection, WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { MODES } from '../evaluation/evaluation.ts'
import { buildProgram, type Program } from '../evaluation/expression.ts'
import type { Workspace } from '../evaluation/workspace.ts'
import { isFilledDown } from './filled-down.ts'
import { Precedents, Trigger } from './precedents.ts'

export interface SheetCell extends CellAddress {
  readonly sheet: SheetModel
}

export const inSheetOrder = (a: SheetCell, b: SheetCell): number =>
  a.sheet.index - b.sheet.index || a.row - b.row || a.col - b.col

/**
 * A formula is 'active' while it is being computed, and 'looped' once it has turned out to wait for one that is.
 * It is 'gone' when no cell holds it any more.
 */
type NodeState = 'current' | 'dirty' | 'active' | 'looped' | 'gone'

/** A formula in the dependency graph: that of one cell, or of all the cells of an array formula or a data table. */
export class FormulaNode {
  readonly sheet: SheetModel
  readonly formula: CellFormula
  readonly row: number
  readonly col: number
  /** Undefined for a data table. */
  readonly program: Program | undefined
  /** How many rows below the formula that `program` was built from it stands. */
  readonly rowShift: number
  state: NodeState = 'current'
  /** How many cells hold it. */
  holders = 0
  /** The last passes in which it was computed, in which its result changed, and in which an edit reached it directly. */
  computedIn = 0
  changedIn = 0
  touchedIn = 0
  /** For finding circular references, as in Tarjan's algorithm. */
  order = 0
  waitsFor = 0
  loopedBefore = 0

  constructor(
    workspace: Workspace,
    sheet: SheetModel,
    row: number,
    col: number,
    formula: CellFormula,
    above: FormulaNode | undefined,
  ) {
    const isBlock = formula.kind === 'array' || formula.kind === 'table'
    this.sheet = sheet
    this.formula = formula
    this.row = isBlock ? formula.range.top : row
    this.col = isBlock ? formula.range.left : col
    const isCopy =
      formula.kind === 'single' && above?.formula.kind === 'single' && isFilledDown(above.formula.code, formula.code)
    this.rowShift = isCopy ? above.rowShift + 1 : 0
    if (isCopy) this.program = above.program
    else if (formula.kind === 'table') this.program = undefined
    else
      this.program =
        formula.kind === 'shared' ? workspace.programOf(formula.code) : buildProgram(formula.code, workspace.book.parts)
  }

  get range(): CellRange {
    const { formula } = this
    return formula.kind === 'array' || formula.kind === 'table' ? formula.range : cellRange(this.row, this.col)
  }

  /** Visits the cells that hold it. */
  forEachCell(visit: (row: number, col: number) => void): void {
    const { formula } = this
    if (formula.kind === 'single' || formula.kind === 'shared') visit(this.row, this.col)
    else
      this.sheet.cells.forEach(
        formula.range,
        (row, col, tile, slot) => void (tile.formulas?.[slot] === formula && visit(row, col)),
      )
  }

  precedents(workspace: Workspace): Precedents {
    const { formula, program, sheet, row, col } = this
    const precedents = new Precedents(workspace, this)
    if (formula.kind !== 'table') {
      if (program) precedents.add(program.root, MODES[formula.kind].floating)
      return precedents
    }
    precedents.triggers = Trigger.otherInputs
    const above = { ...formula.range, top: row - 1, bottom: row - 1, left: col - 1 }
    const beside = { ...formula.range, left: col - 1, right: col - 1 }
    for (const range of [above, beside].flatMap((edge) => intersection(edge, WHOLE_SHEET) ?? []))
      precedents.areas.push({ sheet, range })
    return precedents
  }
}
