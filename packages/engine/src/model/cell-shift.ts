import type { CellFormula } from './cell-formula.ts'
import { CellLog } from './cell-log.ts'
import { type CellStore, slotOf } from './cell-store.ts'
import type { Change } from './journal.ts'
import { heightOf, isWholeRows } from './range.ts'
import { countDeleted, EDGES, editedRanges, isDeleted, lostBy, type Shift } from './relocation.ts'

/** Gives the formula of the cell that is at (row, col) before a shift; the same object if nothing about it changes. */
export type FormulaReviser = (formula: CellFormula, row: number, col: number) => CellFormula

/** An insertion or deletion of cells, made in place. It holds only the cells that went and the formulas that changed. */
export class CellShift implements Change {
  private readonly store: CellStore
  private readonly shift: Shift
  private readonly notify: () => void
  private readonly log: CellLog

  /** Makes the change. If `revise` throws, nothing has changed. */
  constructor(store: CellStore, shift: Shift, revise: FormulaReviser, notify: () => void) {
    this.store = store
    this.shift = shift
    this.notify = notify
    this.log = new CellLog(store, 'content', () => {})
    try {
      this.prepare(revise)
    } catch (error) {
      this.log.undo()
      throw error
    }
    this.move(shift.kind)
    notify()
  }

  get size(): number {
    return this.log.size
  }

  undo(): void {
    this.move(this.shift.kind === 'insert' ? 'delete' : 'insert')
    this.log.undo()
    this.notify()
  }

  redo(): void {
    this.log.redo()
    this.move(this.shift.kind)
    this.notify()
  }

  /** After this, the shift only moves cells onto empty ones, and its opposite moves them back. */
  private prepare(revise: FormulaReviser): void {
    const { store, shift, log } = this
    for (const range of shift.kind === 'delete' ? editedRanges(shift) : [lostBy(shift)]) {
      store.forEach(range, (row, col) => {
        log.remember(row, col)
        store.set(row, col, undefined)
      })
    }
    store.forEachFormula((row, col, formula) => {
      const revised = revise(formula, row, col)
      if (revised === formula) return
      log.remember(row, col)
      const { formulas = [] } = store.tileFor(row, col)
      formulas[slotOf(row, col)] = revised
    })
  }

  private move(kind: Shift['kind']): void {
    const { store, shift } = this
    const { axis, range } = shift
    if (kind === 'delete' && axis === 'rows' && isWholeRows(range) && !shift.deletedBefore) {
      store.removeRows(range.top, heightOf(range))
      return
    }
    store.closeGap()
    const extent = store.extent()
    const moves = linesToMove(shift, kind, extent[EDGES[axis].end])
    if (axis === 'rows') for (const [from, to] of moves) store.moveRow(from, to, range.left, range.right)
    else
      for (let row = range.top; row <= Math.min(range.bottom, extent.bottom); row++)
        for (const move of moves) store.moveAcross(row, move[0], move[1])
  }
}

/** The rows or columns that close up or make way, in an order in which each lands on an empty one. */
function linesToMove(shift: Shift, kind: Shift['kind'], lastUsed: number): [from: number, to: number][] {
  const { start, last } = EDGES[shift.axis]
  const deletion: Shift = { ...shift, kind: 'delete' }
  const moves: [number, number][] = []
  for (let apart = shift.range[start]; apart <= last; apart++) {
    const together = apart - countDeleted(deletion, apart)
    if ((kind === 'delete' ? apart : together) > lastUsed) break
    if (!isDeleted(deletion, apart)) moves.push(kind === 'delete' ? [apart, together] : [together, apart])
  }
  return kind === 'delete' ? moves : moves.reverse()
}
