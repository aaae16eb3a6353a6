import type { BookModel } from '../../model/book-model.ts'
import { serialFromMoment } from '../../model/dates.ts'
import { replacement } from '../../model/journal.ts'
import type { BookChangeKind, CellChangeKind, ModelObserver, SheetChangeKind } from '../../model/observer.ts'
import { cellKey, columnOfKey, rowOfKey } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { Workspace } from '../evaluation/workspace.ts'
import { mayReadClock } from './clock.ts'
import {
  Deferral,
  type DeferredEdit,
  Edits,
  onlyAddedSheets,
  type Pending,
  type Relinking,
  relinkingSince,
} from './edits.ts'
import { type FormulaNode, inSheetOrder, type SheetCell } from './formula-node.ts'
import { DependencyGraph } from './graph.ts'
import { Invalidation } from './invalidation.ts'
import { lacksResults, mayBePlaceholder } from './missing-results.ts'
import { Trigger } from './precedents.ts'
import { asDisplayed } from './precision.ts'
import { Recalculation } from './recalculation.ts'
import { StaleCells } from './stale-cells.ts'

/** What is known about the stored results. It is part of the history, as they are. */
interface Findings {
  /** The results that the file may have come without, or with outdated, have been computed. */
  readonly isVerified: boolean
  readonly circular: readonly SheetCell[]
  /** The day on which TODAY was last computed. */
  readonly day: number | undefined
}

const CELL_TRIGGERS = Trigger.anyEdit | Trigger.layout | Trigger.time
const EVERY_TRIGGER = CELL_TRIGGERS | Trigger.hiddenRows
const CLOCK_TRIGGERS = Trigger.day | Trigger.time

const isDoubtful = ({ sheet: { cells }, row, col, formula }: FormulaNode): boolean =>
  mayBePlaceholder(cells.valueAt(row, col), formula) || cells.isStale(row, col)

/** Keeps the results of a workbook's formulas current. It must be among the book's observers. */
export class Calculator implements ModelObserver {
  private readonly book: BookModel
  /** Built by the first edit that can change a result. */
  private graph: DependencyGraph | undefined
  private readonly stale = new StaleCells()
  private edits: Edits
  private findings: Findings = { isVerified: false, circular: [], day: undefined }
  /** Part of the history too, so that undoing the step which computed them leaves them to be computed again. */
  private readonly pending: Pending = { deferred: undefined }
  /** What the cell that is about to change holds. */
  private oldValue: CellValue | undefined

  constructor(book: BookModel) {
    this.book = book
    this.edits = new Edits(book.parts)
  }

  get hasDeferred(): boolean {
    return this.pending.deferred !== undefined
  }

  contentWillChange({ cells }: SheetModel, row: number, col: number): void {
    this.oldValue = this.edits.keepsOldValues && !cells.formulaAt(row, col) ? cells.valueAt(row, col) : undefined
  }

  cellChanged(sheet: SheetModel, row: number, col: number, kind: CellChangeKind): void {
    this.stale.update(sheet, row, col)
    if (kind === 'result') return
    if (kind === 'format') this.edits.reformatted.add(sheet)
    else this.edits.addCell(sheet, cellKey(row, col), this.oldValue)
    this.oldValue = undefined
    this.edits.triggers |= kind === 'format' ? Trigger.layout : CELL_TRIGGERS
  }

  sheetChanged(sheet: SheetModel, kind: SheetChangeKind): void {
    const { edits } = this
    if (kind === 'cells') {
      edits.replaced.add(sheet)
      this.stale.forget(sheet)
    }
    if (kind === 'tab') edits.hasRenamedSheet = true
    if (kind === 'cells' || kind === 'tab') edits.triggers |= EVERY_TRIGGER
    else if (kind === 'rows' || kind === 'defaultRow' || kind === 'filter') edits.triggers |= Trigger.hiddenRows
    else if (kind === 'columns') edits.triggers |= Trigger.layout
  }

  bookChanged(kind: BookChangeKind): void {
    if (['sheets', 'names', 'sheetSpans', 'date1904', 'calculation'].includes(kind))
      this.edits.triggers |= EVERY_TRIGGER
  }

  /**
   * Computes what the edits since the last call affect. Call it inside their step of the history. If they only moved
   * cells, as inserting rows does, say so: results that cannot be computed then do not go out of date.
   */
  settle(onlyMoved = false): void {
    this.resumeDeferred()
    const { triggers, before, reformatted } = this.edits
    const { calculation, date1904 } = this.book.parts
    const onlyLooks = triggers === Trigger.layout && !(calculation.precisionAsDisplayed && reformatted.size > 0)
    if (triggers === 0 || (onlyLooks && !this.graph?.hasTrigger(Trigger.layout)))
      this.edits = new Edits(this.book.parts)
    else this.recalculate(calculation !== before.calculation || date1904 !== before.date1904, !onlyMoved)
  }

  /**
   * As `settle`, but may leave the work to the next `settle`, so that a loop of small edits costs one recalculation.
   * The first edit is not deferred, as it may find a sheet unreadable; nor is any whose effect depends on its timing.
   * False if the edit may close a circle: its members keep their last results, which must be computed without it.
   */
  defer(): boolean {
    const { edits, book, graph } = this
    const { iterate, precisionAsDisplayed } = book.parts.calculation
    const isPlain = (edits.triggers & ~CELL_TRIGGERS) === 0 && (edits.cells.size > 0 || this.pending.deferred)
    if (!graph || !isPlain || iterate || precisionAsDisplayed) {
      this.settle()
      return true
    }
    for (const [sheet, keys] of edits.cells) {
      for (const key of keys) {
        const [row, col] = [rowOfKey(key), columnOfKey(key)]
        if (!sheet.cells.formulaAt(row, col) && !graph.nodeAt(sheet, row, col)) continue
        const node = graph.refresh(new Workspace(book), sheet, row, col)
        if (node && this.pending.deferred && graph.mayReadItself(node)) return false
      }
    }
    if (edits.triggers !== 0) this.setDeferred(edits.deferAfter(this.pending.deferred))
    this.edits = new Edits(book.parts)
    return true
  }

  /** Computes NOW, TODAY and what depends on them, as Excel does on opening a workbook that calculates by itself. */
  refreshClock(): void {
    if (this.book.parts.calculation.manual || !mayReadClock(this.book)) return
    this.graph ??= new DependencyGraph(new Workspace(this.book))
    if (!this.graph.hasTrigger(CLOCK_TRIGGERS)) return
    this.edits.triggers |= CLOCK_TRIGGERS | Trigger.unlistedCells
    this.settle()
  }

  /** Follows an undo, a redo or a rollback, which have put the results back themselves. */
  resync(): void {
    // Within a step there may be earlier edits that are still to be settled.
    if (this.book.journal.isRecording) return
    this.updateGraph(new Workspace(this.book))
    this.edits = new Edits(this.book.parts)
  }

  recalculateAll(): void {
    this.recalculate(true, true)
  }

  /** The formulas that were found to depend on themselves, in a workbook that does not iterate. */
  circularCells(): readonly SheetCell[] {
    this.book.catchUp?.()
    return this.findings.circular
  }

  /** The results that are out of date, on the sheets that have been read so far. */
  staleCells(): SheetCell[] {
    this.book.catchUp?.()
    return this.book.sheets
      .filter((sheet) => sheet.isLoaded && sheet.mayHaveFormulas)
      .flatMap((sheet) =>
        [...this.stale.of(sheet)]
          .sort((a, b) => a - b)
          .map((key) => ({ sheet, row: rowOfKey(key), col: columnOfKey(key) })),
      )
  }

  /** Whether a sheet has formulas, none of which seems ever to have been computed. */
  lacksResults(sheet: SheetModel): boolean {
    return !this.findings.isVerified && sheet.kind === 'worksheet' && sheet.mayHaveFormulas && lacksResults(sheet)
  }

  private setDeferred(deferred: DeferredEdit | undefined): void {
    this.book.journal.apply(new Deferral(this.pending, deferred))
  }

  private resumeDeferred(): void {
    if (!this.pending.deferred) return
    this.edits.resume(this.pending.deferred)
    this.setDeferred(undefined)
  }

  private recalculate(everything: boolean, changesInputs: boolean): void {
    const { book, edits } = this
    const day =
      everything || edits.triggers & Trigger.time ? Math.floor(serialFromMoment(new Date(), false)) : this.findings.day
    if (day !== this.findings.day && !everything) edits.triggers |= Trigger.day
    const { manual, precisionAsDisplayed } = book.parts.calculation
    if (precisionAsDisplayed) this.roundEnteredNumbers()
    const workspace = new Workspace(book)
    const relinking = this.updateGraph(workspace)
    const graph = this.graph ?? new DependencyGraph(workspace)
    // A pass that fails leaves its marks behind, and the graph must then be built anew.
    this.graph = undefined
    graph.pass++
    const invalidation = new Invalidation(graph, workspace, changesInputs)
    invalidation.markEdits(edits, relinking)
    if (everything || !this.findings.isVerified) invalidation.markWhere(everything || manual ? () => true : isDoubtful)
    if (!everything) invalidation.spread()
    const versions = (): number => book.sheets.reduce((total, sheet) => total + sheet.cellVersion, 0)
    const versionsBefore = versions()
    const recalculation = new Recalculation(book, graph)
    recalculation.run(invalidation.dirty)
    this.graph = graph
    this.edits = new Edits(book.parts)

    const standing = this.findings.circular.filter(
      ({ sheet, row, col }) => (graph.nodeAt(sheet, row, col)?.computedIn ?? graph.pass) !== graph.pass,
    )
    const found = recalculation.circular.map(({ sheet, row, col }) => ({ sheet, row, col }))
    const circular = [...standing, ...found].sort(inSheetOrder)
    this.setFindings({ isVerified: true, circular, day }, edits.triggers !== 0 || versions() !== versionsBefore)
  }

  /** A recalculation that changed nothing leaves no step in the history. */
  private setFindings(findings: Findings, isPartOfStep: boolean): void {
    const change = replacement(this.findings, findings, (value) => {
      this.findings = value
    })
    if (isPartOfStep) this.book.journal.apply(change)
    else change.redo()
  }

  /** Mends the graph, or drops it if too much has changed. */
  private updateGraph(workspace: Workspace): Relinking | undefined {
    const { before, cells, replaced } = this.edits
    const relinking = relinkingSince(before, this.book)
    const added = onlyAddedSheets(this.edits, this.book, relinking)
    if (added) for (const sheet of added) this.graph?.addSheet(workspace, sheet)
    else if (relinking || replaced.size > 0) this.graph = undefined
    const { graph } = this
    if (graph)
      for (const [sheet, keys] of cells)
        for (const key of keys) graph.refresh(workspace, sheet, rowOfKey(key), columnOfKey(key))
    return relinking
  }

  private roundEnteredNumbers(): void {
    for (const [sheet, keys] of this.edits.cells) {
      for (const key of [...keys]) {
        const [row, col] = [rowOfKey(key), columnOfKey(key)]
        const cell = sheet.cells.get(row, col)
        if (!cell || cell.formula || typeof cell.value !== 'number') continue
        const value = asDisplayed(cell.value, sheet, row, col)
        if (value !== cell.value) sheet.setCell(row, col, { ...cell, value })
      }
    }
  }
}
