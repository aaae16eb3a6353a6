import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { entryOf, rangeKey } from '../values/keys.ts'
import type { Area, CellReader } from '../values/operand.ts'
import { buildProgram, type Program } from './expression.ts'

/** Gives a summary again, as if its cells had been read again. */
export type Recall<T> = () => T

/** Summaries such as indexes grow with their areas. Beyond this many cells in all, the older ones are let go. */
const MAX_CELLS_HELD = 1 << 22
const ASKED_ONCE: Recall<undefined> = () => undefined

/**
 * What the formulas that are evaluated together share. It takes stored results for current, and must not be used
 * once a cell that it has read has changed.
 */
export class Workspace implements CellReader {
  readonly book: BookModel
  /** The depth of all the expressions under way, which stands for the size of the call stack. */
  depth = 0
  private cellsHeld = 0
  private readonly programs = new Map<FormulaCode, Program>()
  private readonly summaries = new Map<object, Map<SheetModel, Map<number, Recall<unknown>>>>()

  constructor(book: BookModel) {
    this.book = book
  }

  programOf(code: FormulaCode): Program {
    return entryOf(this.programs, code, () => buildProgram(code, this.book.parts))
  }

  holdsSubtotal(sheet: SheetModel, row: number, col: number): boolean {
    const formula = sheet.cells.formulaAt(row, col)
    return formula !== undefined && formula.kind !== 'table' && this.programOf(formula.code).hasSubtotal
  }

  beforeReadingFormula(_sheet: SheetModel, _row: number, _col: number): void {}

  share<T>(area: Area, topic: object, compute: () => T): T | undefined {
    const bySheet = entryOf(this.summaries, topic, () => new Map<SheetModel, Map<number, Recall<unknown>>>())
    const known = entryOf(bySheet, area.sheet, () => new Map<number, Recall<unknown>>())
    const key = rangeKey(area.range)
    const found = known.get(key)
    const recall = found === ASKED_ONCE ? this.record(compute) : (found ?? ASKED_ONCE)
    if (recall !== found) known.set(key, recall)
    const summary = recall() as T | undefined
    if (recall !== found && typeof summary === 'object') this.cellsHeld += area.usedHeight * area.width
    if (this.cellsHeld > MAX_CELLS_HELD) {
      this.summaries.clear()
      this.cellsHeld = 0
    }
    return summary
  }

  protected record<T>(compute: () => T): Recall<T | undefined> {
    const summary = compute()
    return () => summary
  }
}
