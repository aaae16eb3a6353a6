import type { CellFormula } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { Workspace } from '../evaluation/workspace.ts'
import { entryOf } from '../values/keys.ts'
import { CellMap } from './cell-map.ts'
import { FormulaNode } from './formula-node.ts'
import { CellChange } from './match-guard.ts'
import { Trigger } from './precedents.ts'
import { ReaderIndex } from './reader-index.ts'

class SheetGraph {
  readonly nodes = new CellMap<FormulaNode>()
  /** Array formulas and data tables, which many cells hold. */
  readonly blocks = new Map<CellFormula, FormulaNode>()
  readonly readers = new ReaderIndex()
}

const newSheetGraph = (): SheetGraph => new SheetGraph()

/** The formulas of a workbook and the cells that each may read. Valid until its sheets or names change. */
export class DependencyGraph {
  /** The formulas that depend on more than cells, by their Trigger bits. */
  readonly triggered = new Map<number, Set<FormulaNode>>()
  /** Counts the recalculations, so that no node's marks need clearing. */
  pass = 0
  private readonly sheets = new Map<SheetModel, SheetGraph>()

  constructor(workspace: Workspace) {
    for (const sheet of workspace.book.sheets) this.addSheet(workspace, sheet)
  }

  addSheet(workspace: Workspace, sheet: SheetModel): void {
    if (sheet.kind !== 'worksheet' || !sheet.mayHaveFormulas) return
    sheet.cells.forEachFormula((row, col, formula) => this.add(workspace, sheet, row, col, formula))
  }

  nodeAt(sheet: SheetModel, row: number, col: number): FormulaNode | undefined {
    return this.sheets.get(sheet)?.nodes.get(row, col)
  }

  hasTrigger(bits: number): boolean {
    for (const [triggers, nodes] of this.triggered) if (triggers & bits && nodes.size > 0) return true
    return false
  }

  /** Visits the formulas of a sheet. That of several cells comes once for each. */
  forEachNode(sheet: SheetModel, visit: (node: FormulaNode) => void): void {
    this.sheets.get(sheet)?.nodes.visit(visit)
  }

  /** Takes note of what a cell now holds. */
  refresh(workspace: Workspace, sheet: SheetModel, row: number, col: number): FormulaNode | undefined {
    const old = this.nodeAt(sheet, row, col)
    const formula = sheet.kind === 'worksheet' ? sheet.cells.formulaAt(row, col) : undefined
    if (old?.formula === formula) return old
    if (old) {
      const { nodes, blocks } = this.of(sheet)
      nodes.set(row, col, undefined)
      if (--old.holders === 0) {
        old.state = 'gone'
        blocks.delete(old.formula)
        for (const nodes of this.triggered.values()) nodes.delete(old)
      }
    }
    return formula && this.add(workspace, sheet, row, col, formula)
  }

  /** Starts a search: gives a function that visits the formulas which read a cell, most of them only once. */
  searchReaders(visit: (reader: FormulaNode) => void): (change: CellChange) => void {
    const search = { usesGuards: !this.hasTrigger(Trigger.otherInputs) }
    return (change) => this.sheets.get(change.sheet)?.readers.forEachReader(change, search, visit)
  }

  mayReadItself(node: FormulaNode): boolean {
    const readers = new Set<FormulaNode>()
    const findReaders = this.searchReaders((reader) => readers.add(reader))
    const follow = (from: FormulaNode): void =>
      from.forEachCell((row, col) => findReaders(new CellChange(from.sheet, row, col)))
    follow(node)
    for (const reader of readers) {
      if (reader === node) return true
      follow(reader)
    }
    return false
  }

  private of(sheet: SheetModel): SheetGraph {
    return entryOf(this.sheets, sheet, newSheetGraph)
  }

  private add(workspace: Workspace, sheet: SheetModel, row: number, col: number, formula: CellFormula): FormulaNode {
    const { nodes, blocks } = this.of(sheet)
    const isBlock = formula.kind === 'array' || formula.kind === 'table'
    const node =
      (isBlock && blocks.get(formula)) ||
      new FormulaNode(workspace, sheet, row, col, formula, row > 0 ? nodes.get(row - 1, col) : undefined)
    nodes.set(row, col, node)
    if (node.holders++ > 0) return node
    if (isBlock) blocks.set(formula, node)
    const { areas, triggers } = node.precedents(workspace)
    for (const area of areas) this.of(area.sheet).readers.add(area.range, node, area.guard)
    if (triggers !== 0) entryOf(this.triggered, triggers, () => new Set()).add(node)
    return node
  }
}
