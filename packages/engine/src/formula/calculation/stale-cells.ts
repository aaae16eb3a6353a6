import { cellKey } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Knows which results are out of date without looking at every formula after every edit. */
export class StaleCells {
  private readonly bySheet = new WeakMap<SheetModel, Set<number>>()

  /** By `cellKey`. */
  of(sheet: SheetModel): ReadonlySet<number> {
    const known = this.bySheet.get(sheet)
    if (known) return known
    const keys = new Set<number>()
    sheet.cells.forEachFormula((row, col) => sheet.cells.isStale(row, col) && keys.add(cellKey(row, col)))
    this.bySheet.set(sheet, keys)
    return keys
  }

  update(sheet: SheetModel, row: number, col: number): void {
    const keys = this.bySheet.get(sheet)
    if (keys && sheet.cells.isStale(row, col)) keys.add(cellKey(row, col))
    else keys?.delete(cellKey(row, col))
  }

  forget(sheet: SheetModel): void {
    this.bySheet.delete(sheet)
  }
}
