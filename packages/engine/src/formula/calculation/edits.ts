import type { BookModel, BookParts } from '../../model/book-model.ts'
import type { Change } from '../../model/journal.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { sheetsOfSpan } from '../evaluation/linked.ts'
import { entryOf } from '../values/keys.ts'

/** The old values of this many cells are kept, which is enough to tell what a small edit leaves alone. */
const MOST_OLD_VALUES = 8

/** An edit whose results are still to be computed, and those before it. Without a sheet, it changed only formats. */
export interface DeferredEdit {
  readonly sheet: SheetModel | undefined
  readonly key: number
  readonly oldValue: CellValue | undefined
  readonly triggers: number
  readonly earlier: DeferredEdit | undefined
}

export interface Pending {
  deferred: DeferredEdit | undefined
}

/** Changes what is deferred. A loop makes one for each call, so it is kept smaller than a `replacement`. */
export class Deferral implements Change {
  private readonly pending: Pending
  private other: DeferredEdit | undefined

  constructor(pending: Pending, deferred: DeferredEdit | undefined) {
    this.pending = pending
    this.other = deferred
  }

  undo(): void {
    this.redo()
  }

  redo(): void {
    const { deferred } = this.pending
    this.pending.deferred = this.other
    this.other = deferred
  }
}

const newList = (): number[] => []

/** What has happened to a workbook since its results were last brought up to date. */
export class Edits {
  /** The cells whose content was set, by `cellKey`. */
  readonly cells = new Map<SheetModel, number[]>()
  /** The sheets that have a whole new store of cells. */
  readonly replaced = new Set<SheetModel>()
  readonly reformatted = new Set<SheetModel>()
  /** Trigger bits. */
  triggers = 0
  hasRenamedSheet = false
  readonly before: BookParts
  /** The first changes, with what each cell held before if that is known. */
  private oldValues: Pick<DeferredEdit, 'sheet' | 'key' | 'oldValue'>[] = []

  constructor(before: BookParts) {
    this.before = before
  }

  get keepsOldValues(): boolean {
    return this.oldValues.length < MOST_OLD_VALUES
  }

  addCell(sheet: SheetModel, key: number, oldValue?: CellValue): void {
    entryOf(this.cells, sheet, newList).push(key)
    if (this.keepsOldValues) this.oldValues.push({ sheet, key, oldValue })
  }

  oldValueAt(sheet: SheetModel, key: number): CellValue | undefined {
    for (const change of this.oldValues) if (change.key === key && change.sheet === sheet) return change.oldValue
    return undefined
  }

  /** Puts these edits on top of others that are deferred. Only their cells and triggers are kept. */
  deferAfter(earlier: DeferredEdit | undefined): DeferredEdit {
    const { triggers } = this
    let last = earlier
    for (const [sheet, keys] of this.cells)
      for (const key of keys) last = { sheet, key, oldValue: this.oldValueAt(sheet, key), triggers, earlier: last }
    return last && last !== earlier ? last : { sheet: undefined, key: 0, oldValue: undefined, triggers, earlier }
  }

  /** Takes in edits that were made before these. */
  resume(deferred: DeferredEdit): void {
    const edits: DeferredEdit[] = []
    for (let edit: DeferredEdit | undefined = deferred; edit; edit = edit.earlier) edits.push(edit)
    // Programs mostly write from the top down, which is also the cheapest order to compute in.
    for (const { sheet, key, triggers } of edits.reverse()) {
      this.triggers |= triggers
      if (sheet) entryOf(this.cells, sheet, newList).push(key)
    }
    this.oldValues = [...edits.slice(0, MOST_OLD_VALUES), ...this.oldValues].slice(0, MOST_OLD_VALUES)
  }
}

/** What formulas now mean by a name or a sheet span, where that is not what they meant before. */
export interface Relinking {
  readonly names: ReadonlySet<number>
  readonly spans: ReadonlySet<number>
}

/** Undefined if the dependency graph still holds. Names and spans that were only added leave it so. */
export function relinkingSince(before: BookParts, book: BookModel): Relinking | undefined {
  const { names, sheetSpans, sheets } = book.parts
  if (names === before.names && sheetSpans === before.sheetSpans && sheets === before.sheets) return undefined
  const changed = (count: number, differs: (index: number) => boolean): Set<number> =>
    new Set(Array.from({ length: count }, (_, index) => index).filter(differs))
  const relinking = {
    names: changed(
      Math.min(names.length, before.names.length),
      (index) => names[index]?.code !== before.names[index]?.code,
    ),
    spans: changed(Math.min(sheetSpans.length, before.sheetSpans.length), (span) => {
      const [old, now] = [sheetsOfSpan({ parts: before }, span), sheetsOfSpan(book, span)]
      return old.length !== now.length || old.some((sheet, index) => sheet !== now[index])
    }),
  }
  return sheets !== before.sheets || relinking.names.size + relinking.spans.size > 0 ? relinking : undefined
}

/** The new sheets, if the edits added some and left all that the formulas of the others refer to as it was. */
export function onlyAddedSheets(
  edits: Edits,
  book: BookModel,
  relinking: Relinking | undefined,
): SheetModel[] | undefined {
  if (!relinking || relinking.names.size + relinking.spans.size > 0) return undefined
  const old = new Set(edits.before.sheets)
  const added = book.sheets.filter((sheet) => !old.has(sheet))
  const isPlain = book.sheets.length === old.size + added.length && ![...edits.replaced].some((sheet) => old.has(sheet))
  return isPlain && added.length > 0 ? added : undefined
}
