import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { isError } from '../../model/value.ts'
import type { Argument } from '../functions/definition.ts'
import { entryOf, originKey, rangeKey } from '../values/keys.ts'
import { Area, type CellReader, Matrix, type Operand, type Recall, sharedSummary, toMatrix } from '../values/operand.ts'
import { buildProgram, type Program } from './expression.ts'

/** Summaries such as indexes grow with their areas. Beyond this many cells in all, the older ones are let go. */
const MAX_CELLS_HELD = 1 << 22
const ASKED_ONCE: Recall<undefined> = () => undefined
/** What an entry of a map costs, counted in cells. */
const ENTRY_COST = 8

type ByArea<T> = Map<unknown, Map<SheetModel, Map<number, T>>>

const newMap = <Key, Value>(): Map<Key, Value> => new Map()

const entriesOf = <T>(all: ByArea<T>, topic: unknown, { sheet }: Area): Map<number, T> =>
  entryOf(entryOf(all, topic, newMap<SheetModel, Map<number, T>>), sheet, newMap<number, T>)

/** Results by one input after another. */
interface Derived {
  next?: Map<unknown, Derived>
  recall?: Recall<Operand | undefined>
}

const newDerived = (): Derived => ({})

function after(entry: Derived, input: unknown): Derived {
  entry.next ??= new Map()
  return entryOf(entry.next, input, newDerived)
}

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
  private readonly summaries: ByArea<Recall<unknown>> = new Map()
  private readonly states: ByArea<unknown> = new Map()
  private derived: Derived = {}
  /** The arrays that several formulas have got, and those made from them. */
  private readonly sharedMatrices = new WeakSet<Matrix>()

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
    const known = entriesOf(this.summaries, topic, area)
    const key = rangeKey(area.range)
    const found = known.get(key)
    const recall = found === ASKED_ONCE ? this.record(compute) : (found ?? ASKED_ONCE)
    if (recall !== found) known.set(key, recall)
    const summary = recall() as T | undefined
    if (recall !== found && typeof summary === 'object') this.hold(area.usedHeight * area.width)
    return summary
  }

  stateOf<T>(area: Area, topic: unknown, create: () => T): T {
    return entryOf(entriesOf(this.states, topic, area), originKey(area.range), () => {
      this.hold(ENTRY_COST)
      return create()
    }) as T
  }

  hold(cells: number): void {
    this.cellsHeld += cells
    if (this.cellsHeld <= MAX_CELLS_HELD) return
    this.summaries.clear()
    this.states.clear()
    this.derived = {}
    this.cellsHeld = 0
  }

  record<T>(compute: () => T): Recall<T | undefined> {
    const summary = compute()
    return () => summary
  }

  matrixOf(area: Area): Matrix {
    const shared = sharedSummary(area, toMatrix, () => toMatrix(area))
    if (shared) this.sharedMatrices.add(shared)
    return shared ?? toMatrix(area)
  }

  /**
   * Applies an operator or a function to shared arrays once for all formulas that give it the same inputs, as those
   * filled down from =SUMPRODUCT((C$1:C$999=C1)*B$1:B$999) do for each category.
   */
  derive(operation: unknown, inputs: readonly Argument[], compute: () => Operand, isSound?: () => boolean): Operand {
    if (!this.areShared(inputs)) return compute()
    let entry = after(this.derived, operation)
    for (const input of inputs)
      entry = input instanceof Area ? after(after(entry, input.sheet), rangeKey(input.range)) : after(entry, input)
    const known = entry.recall?.()
    if (known !== undefined) return known
    const recall = this.record(compute)
    const result = recall()
    if (result === undefined) return compute()
    if (isSound?.() === false) return result
    entry.recall = recall
    if (result instanceof Matrix) this.sharedMatrices.add(result)
    this.hold(ENTRY_COST * inputs.length + (result instanceof Matrix ? result.stored.length : 0))
    return result
  }

  /** Whether some of the inputs are shared arrays, and the others values or ranges. */
  private areShared(inputs: readonly Argument[]): boolean {
    let hasShared = false
    for (const input of inputs) {
      if (input instanceof Matrix && this.sharedMatrices.has(input)) hasShared = true
      else if (Object(input) === input && !isError(input) && !(input instanceof Area)) return false
    }
    return hasShared
  }
}
