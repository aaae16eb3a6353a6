import { columnOfKey, rowOfKey } from '../../model/range.ts'
import type { Workspace } from '../evaluation/workspace.ts'
import { type Edits, onlyAddedSheets, type Relinking } from './edits.ts'
import type { FormulaNode } from './formula-node.ts'
import type { DependencyGraph } from './graph.ts'
import { CellChange } from './match-guard.ts'
import { Trigger } from './precedents.ts'

/** These change a formula's own inputs, which puts it out of date if it cannot be computed. */
const NEW_INPUTS = Trigger.anyEdit | Trigger.day | Trigger.time

/** Works out which formulas must be computed again. */
export class Invalidation {
  readonly dirty: FormulaNode[] = []
  private readonly graph: DependencyGraph
  private readonly workspace: Workspace
  private readonly changesInputs: boolean
  private spreadUpTo = 0

  /** Without `changesInputs`, the edits only moved cells, which puts nothing out of date that cannot be computed. */
  constructor(graph: DependencyGraph, workspace: Workspace, changesInputs: boolean) {
    this.graph = graph
    this.workspace = workspace
    this.changesInputs = changesInputs
  }

  readonly mark = (node: FormulaNode): void => {
    if (node.state !== 'current') return
    node.state = 'dirty'
    this.dirty.push(node)
  }

  /** Marks a formula whose own inputs were changed. */
  private readonly touch = (node: FormulaNode): void => {
    if (this.changesInputs) node.touchedIn = this.graph.pass
    this.mark(node)
  }

  markEdits(edits: Edits, relinking: Relinking | undefined): void {
    const { graph, workspace } = this
    const touchReaders = graph.searchReaders(this.touch)
    for (const [sheet, keys] of edits.cells) {
      for (const key of keys) {
        const node = graph.nodeAt(sheet, rowOfKey(key), columnOfKey(key))
        if (node) this.touch(node)
        touchReaders(new CellChange(sheet, rowOfKey(key), columnOfKey(key), edits.oldValueAt(sheet, key)))
      }
    }
    // The formulas of a duplicated sheet start out with the results of the original's.
    const added = onlyAddedSheets(edits, workspace.book, relinking)
    if (added) for (const sheet of added) graph.forEachNode(sheet, this.mark)
    else if (relinking || edits.replaced.size > 0) this.markRestructured(edits, relinking)
    if (workspace.book.parts.calculation.precisionAsDisplayed) {
      for (const sheet of edits.reformatted) graph.forEachNode(sheet, this.mark)
    }
    this.spread()
    // A data table tries other inputs, so it may change although the formulas at its edge have not.
    for (const node of this.dirty) if (!node.program) this.touch(node)
    for (const [triggers, nodes] of graph.triggered) {
      const fired = triggers & edits.triggers
      if (fired & NEW_INPUTS || (edits.hasRenamedSheet && triggers & Trigger.layout)) nodes.forEach(this.touch)
      else if (fired) nodes.forEach(this.mark)
    }
  }

  markWhere(test: (node: FormulaNode) => boolean): void {
    for (const sheet of this.workspace.book.sheets)
      this.graph.forEachNode(sheet, (node) => test(node) && this.mark(node))
  }

  /** Marks all that depends on what is marked. */
  spread(): void {
    const markReaders = this.graph.searchReaders(this.mark)
    while (this.spreadUpTo < this.dirty.length) {
      const node = this.dirty[this.spreadUpTo++] as FormulaNode
      node.forEachCell((row, col) => markReaders(new CellChange(node.sheet, row, col)))
    }
  }

  private markRestructured({ replaced, before }: Edits, relinking: Relinking | undefined): void {
    this.markWhere((node) => {
      const { areas, names, spans } = node.precedents(this.workspace)
      const isTouched =
        areas.some(({ sheet }) => replaced.has(sheet)) ||
        spans?.some((span) => relinking?.spans.has(span)) ||
        [...(names?.keys() ?? [])].some((name) => relinking?.names.has(name))
      const isNew = !before.sheets.includes(node.sheet)
      if (isTouched && !isNew) this.touch(node)
      return isNew || replaced.has(node.sheet)
    })
  }
}
