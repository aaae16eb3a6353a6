import type { BookModel } from '../../model/book-model.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellValue, ERRORS } from '../../model/value.ts'
import { Evaluation, MODES } from '../evaluation/evaluation.ts'
import { Workspace } from '../evaluation/workspace.ts'
import { Matrix, type Recall, stretchedItem } from '../values/operand.ts'
import { type FormulaNode, inSheetOrder } from './formula-node.ts'
import type { DependencyGraph } from './graph.ts'
import type { SheetRange } from './match-guard.ts'
import { asDisplayed } from './precision.ts'

/** Formulas compute those that they read in place, until the expressions under way are this deep. */
const NESTING_LIMIT = 300
/** Thrown to unwind the call stack, after which the formulas that were under way are tried again. */
const TOO_DEEP = Symbol('too deep')
/** Results this close differ by the order of operations, not because an input has changed. */
const NOISE = 1e-12

/** What the evaluation of a formula came to, and what it met on the way. */
class Outcome {
  result: CellValue | Matrix = null
  /** The stored result is to stay, since no other could be computed. */
  keepsResult = false
  isStale = false
  /** The earliest formula under way that it depends on, by `order`. */
  waitsFor = Infinity
}

const OUT_OF_DATE: Outcome = { result: 0, keepsResult: true, isStale: true, waitsFor: Infinity }

/**
 * Computes dirty formulas, each when it is first read, so that only branches which are taken can make a circle.
 * Circles are found as the strongly connected components of what was read.
 */
export class Recalculation extends Workspace {
  /** The formulas that depend on themselves, unless the workbook iterates. */
  readonly circular: FormulaNode[] = []
  private readonly graph: DependencyGraph
  private outcome = new Outcome()
  private underWay: FormulaNode[] = []
  private readonly looped: FormulaNode[] = []
  private started = 0

  constructor(book: BookModel, graph: DependencyGraph) {
    super(book)
    this.graph = graph
  }

  run(dirty: readonly FormulaNode[]): void {
    const waiting: FormulaNode[] = []
    for (const first of dirty) {
      for (let node = first.state === 'dirty' ? first : undefined; node; node = waiting.pop()) {
        try {
          this.compute(node)
        } catch (thrown) {
          if (thrown !== TOO_DEEP) throw thrown
          waiting.push(...this.underWay)
          this.underWay = []
        }
      }
    }
  }

  override beforeReadingFormula(sheet: SheetModel, row: number, col: number): void {
    const node = this.graph.nodeAt(sheet, row, col)
    if (node?.state === 'dirty') {
      if (this.depth + 4 * this.underWay.length > NESTING_LIMIT) {
        this.underWay.push(node)
        throw TOO_DEEP
      }
      this.compute(node)
    }
    const { outcome } = this
    if (node?.state === 'active') outcome.waitsFor = Math.min(outcome.waitsFor, node.order)
    else if (node?.state === 'looped') outcome.waitsFor = Math.min(outcome.waitsFor, node.waitsFor)
    else outcome.isStale ||= sheet.cells.isStale(row, col)
  }

  override holdsSubtotal(sheet: SheetModel, row: number, col: number): boolean {
    return this.graph.nodeAt(sheet, row, col)?.program?.hasSubtotal ?? false
  }

  override record<T>(compute: () => T): Recall<T | undefined> {
    const outer = this.outcome
    const own = new Outcome()
    this.outcome = own
    try {
      const summary = compute()
      // Cells in a circle are not final, so each formula must read them for itself.
      if (own.waitsFor !== Infinity) return () => undefined
      return () => {
        this.outcome.isStale ||= own.isStale
        return summary
      }
    } finally {
      this.outcome = outer
      outer.isStale ||= own.isStale
      outer.waitsFor = Math.min(outer.waitsFor, own.waitsFor)
    }
  }

  private compute(node: FormulaNode): void {
    if (node.state === 'dirty') {
      node.state = 'active'
      node.computedIn = this.graph.pass
      node.order = ++this.started
      node.loopedBefore = this.looped.length
    }
    this.underWay.push(node)
    const outcome = this.evaluate(node)
    if (outcome.waitsFor < node.order) this.leaveLooped(node, outcome.waitsFor)
    else if (outcome.waitsFor === node.order || this.looped.length > node.loopedBefore) this.closeCircle(node)
    else {
      this.store(node, outcome)
      node.state = 'current'
    }
    this.underWay.pop()
  }

  private leaveLooped(node: FormulaNode, waitsFor: number): void {
    node.state = 'looped'
    node.waitsFor = waitsFor
    this.looped.push(node)
  }

  private evaluate(node: FormulaNode): Outcome {
    const { program, formula } = node
    const outer = this.outcome
    const outcome = new Outcome()
    this.outcome = outcome
    const evaluation = new Evaluation(this, node.sheet, node.range, node.rowShift)
    outcome.result = program && formula.kind !== 'table' ? evaluation.result(program, MODES[formula.kind]) : ERRORS.na
    if (!program || evaluation.gaveUp) {
      outcome.keepsResult = true
      if (this.hasNewInputs(node)) outcome.isStale = true
    }
    this.outcome = outer
    return outcome
  }

  private hasNewInputs(node: FormulaNode): boolean {
    const { graph } = this
    const isUnchanged = ({ sheet, range }: SheetRange): boolean =>
      sheet.cells.forEach(range, (row, col, tile, slot) => {
        const input = tile.formulas?.[slot] && graph.nodeAt(sheet, row, col)
        if (!input || input === node) return true
        this.beforeReadingFormula(sheet, row, col)
        return input.changedIn !== graph.pass
      })
    return node.touchedIn === graph.pass || !node.precedents(this).areas.every(isUnchanged)
  }

  /** Gives the largest change in any of its cells. */
  private store(node: FormulaNode, { result, keepsResult, isStale }: Outcome): number {
    const { sheet } = node
    let largest = 0
    node.forEachCell((row, col) => {
      const old = sheet.cells.valueAt(row, col)
      if (keepsResult && old !== null) {
        if (isStale) sheet.setResult(row, col, old, true)
        return
      }
      let value = (result instanceof Matrix ? stretchedItem(result, row - node.row, col - node.col) : result) ?? 0
      if (typeof value === 'number' && this.book.parts.calculation.precisionAsDisplayed)
        value = asDisplayed(value, sheet, row, col)
      sheet.setResult(row, col, value, isStale || keepsResult)
      if (value === old) return
      const change = typeof value === 'number' && typeof old === 'number' ? Math.abs(value - old) : Infinity
      if (change === Infinity || change > Math.abs(Number(old)) * NOISE) node.changedIn = this.graph.pass
      largest = Math.max(largest, change)
    })
    return largest
  }

  private circleOf(root: FormulaNode): FormulaNode[] {
    return [root, ...this.looped.slice(root.loopedBefore)]
  }

  private closeCircle(root: FormulaNode): void {
    const { iterate } = this.book.parts.calculation
    if (iterate && !this.iterate(root)) return
    for (const node of this.circleOf(root)) {
      node.state = 'current'
      if (iterate) continue
      this.circular.push(node)
      this.store(node, OUT_OF_DATE)
    }
    this.looped.length = root.loopedBefore
  }

  /** Goes round a circle in the order of the sheets, as Excel does. False if it proves to be part of a larger one. */
  private iterate(root: FormulaNode): boolean {
    const { maxIterations, maxChange } = this.book.parts.calculation
    let members: FormulaNode[] = []
    let isStale = false
    for (let round = 0, isSettled = false; round < Math.max(1, maxIterations) && !isSettled; round++) {
      // A branch that is taken only now may bring in more members.
      const size = this.looped.length - root.loopedBefore + 1
      if (members.length !== size) members = this.circleOf(root).sort(inSheetOrder)
      isSettled = true
      for (const node of members) {
        const outcome = this.evaluate(node)
        if (outcome.waitsFor < root.order) {
          this.leaveLooped(root, outcome.waitsFor)
          return false
        }
        isStale ||= outcome.isStale
        const change = this.store(node, { ...outcome, isStale })
        if (change > 0 && change >= maxChange) isSettled = false
      }
      isSettled &&= this.looped.length - root.loopedBefore + 1 === size
    }
    if (isStale) for (const node of members) this.store(node, OUT_OF_DATE)
    return true
  }
}
