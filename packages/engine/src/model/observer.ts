import type { BookParts } from './book-model.ts'
import type { SheetModel, SheetParts } from './sheet-model.ts'

/** 'content' is a value or formula that was entered or cleared; 'result' is what a formula computed. */
export type CellChangeKind = 'content' | 'result' | 'format'

/** 'cells' is the whole store at once, as after inserting rows. 'tab' is the name or visibility. */
export type SheetChangeKind = keyof SheetParts | 'cells' | 'rows' | 'tab'

/** The part of a workbook that changed, such as 'sheets' or 'names'. More kinds may come. */
export type BookChangeKind = keyof BookParts | 'palette' | 'storage' | 'password'

/** Hears of every change to the model, just after it is made, undone or redone. */
export interface ModelObserver {
  /** Comes just before `cellChanged`, when a cell is given new content. */
  contentWillChange?(sheet: SheetModel, row: number, col: number): void
  cellChanged(sheet: SheetModel, row: number, col: number, kind: CellChangeKind): void
  sheetChanged(sheet: SheetModel, kind: SheetChangeKind): void
  bookChanged(kind: BookChangeKind): void
}
