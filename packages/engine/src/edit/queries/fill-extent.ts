import type { CellRange } from '../../model/range.ts'
import { LAST_ROW } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { currentRegion, hasContentIn } from './region.ts'

/** How far a double click on the fill handle reaches: down over the data below, or else as far as the data beside it. */
export function fillExtent(sheet: SheetModel, source: CellRange): CellRange {
  const isFilled = (row: number): boolean => hasContentIn(sheet, { ...source, top: row, bottom: row })
  const overwrites = isFilled(source.bottom + 1)
  const last = overwrites ? LAST_ROW : currentRegion(sheet, source).bottom
  let bottom = source.bottom
  while (bottom < last && isFilled(bottom + 1) === overwrites) bottom++
  return { ...source, bottom }
}
