import { KIND_MASK, Kind } from '../../model/cell-store.ts'
import { partEdits } from '../../model/part-edits.ts'
import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { mapFormats } from '../format/formats.ts'
import { unfilteredBands } from '../queries/visible.ts'
import { eraseContents } from './cells.ts'
import { assertWritable } from './guards.ts'

/**
 * 'contents' are values, formulas and hyperlinks. 'formats' include merges and conditional formats. 'all' also takes
 * notes and validation.
 */
export type Clearable = 'contents' | 'formats' | 'all'

export function clearRange(sheet: SheetModel, range: CellRange, what: Clearable): void {
  for (const band of unfilteredBands(sheet, range)) {
    if (what !== 'contents') clearFormats(sheet, band)
    if (what !== 'formats') {
      assertWritable(sheet, band)
      eraseContents(sheet, band)
    }
    for (const clear of partEdits(sheet.book, 'clear'))
      if (what === 'all' || what === clear.with) clear.apply(sheet, band)
  }
}

function clearFormats(sheet: SheetModel, range: CellRange): void {
  const { formats, strings } = sheet.book
  mapFormats(sheet, range, () => formats.defaultXf)
  sheet.cells.forEach(range, (row, col, tile, slot) => {
    const kind = (tile.tags[slot] as number) & KIND_MASK
    if (kind === Kind.sharedText && strings.runs(tile.numbers[slot] as number)) {
      sheet.setCell(row, col, { value: sheet.cells.valueIn(tile, slot), xf: formats.defaultXf })
    } else if (!sheet.cells.hasContent(row, col) && sheet.inheritedXf(row, col) === formats.defaultXf) {
      sheet.setCell(row, col, undefined)
    }
  })
}
