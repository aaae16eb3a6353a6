import type { BookModel } from '../../model/book-model.ts'
import type { BookChangeKind, CellChangeKind, ModelObserver, SheetChangeKind } from '../../model/observer.ts'
import type { CellAddress } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

export interface SheetCell extends CellAddress {
  readonly sheet: SheetModel
}
export class Calculator implements ModelObserver {
  readonly book: BookModel
  constructor(book: BookModel) {
    this.book = book
  }
  cellChanged(_sheet: SheetModel, _row: number, _col: number, _kind: CellChangeKind): void {}
  sheetChanged(_sheet: SheetModel, _kind: SheetChangeKind): void {}
  bookChanged(_kind: BookChangeKind): void {}
  settle(): void {}
  resync(): void {}
  recalculateAll(): void {}
  circularCells(): SheetCell[] {
    return []
  }
}
