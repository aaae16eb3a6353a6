import type { BookChangeKind, CellChangeKind, ModelObserver, SheetChangeKind } from '../model/observer.ts'
import { COLUMN_COUNT, ROW_COUNT, WHOLE_SHEET } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'

/** What changed in one sheet. The edges are those of the changed cells, and `bottom` is -1 if there are none. */
interface SheetChanges {
  top: number
  left: number
  bottom: number
  right: number
  readonly kinds: Set<CellChangeKind | SheetChangeKind>
}

export interface ModelChanges {
  readonly book: Set<BookChangeKind>
  readonly sheets: Map<SheetModel, SheetChanges>
}

/** Sums up the changes of one edit, undo or redo. */
export class ChangeCollector implements ModelObserver {
  private changes: ModelChanges | undefined

  cellChanged(sheet: SheetModel, row: number, col: number, kind: CellChangeKind): void {
    const changes = this.changesOf(sheet)
    changes.kinds.add(kind)
    if (row < changes.top) changes.top = row
    if (row > changes.bottom) changes.bottom = row
    if (col < changes.left) changes.left = col
    if (col > changes.right) changes.right = col
  }

  sheetChanged(sheet: SheetModel, kind: SheetChangeKind): void {
    const changes = this.changesOf(sheet)
    changes.kinds.add(kind)
    if (kind === 'cells') Object.assign(changes, WHOLE_SHEET)
  }

  bookChanged(kind: BookChangeKind): void {
    this.current.book.add(kind)
  }

  /** What changed since the last call, if anything did. */
  take(): ModelChanges | undefined {
    const { changes } = this
    this.changes = undefined
    return changes
  }

  private get current(): ModelChanges {
    this.changes ??= { book: new Set(), sheets: new Map() }
    return this.changes
  }

  private changesOf(sheet: SheetModel): SheetChanges {
    const { sheets } = this.current
    let changes = sheets.get(sheet)
    if (!changes) {
      changes = { top: ROW_COUNT, left: COLUMN_COUNT, bottom: -1, right: -1, kinds: new Set() }
      sheets.set(sheet, changes)
    }
    return changes
  }
}
