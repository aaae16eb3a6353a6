import { filterRange } from '../../formula/filter-range.ts'
import type { CellRange } from '../../model/range.ts'
import { heightOf, overlaps } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Whether the first row looks like headings: it is all text, and unlike the second in kind or in format. */
export function hasHeader(sheet: SheetModel, range: CellRange): boolean {
  const { cells, book } = sheet
  const { top } = range
  if (heightOf(range) < 2) return false
  const filtered = filterRange(sheet)
  if (filtered?.top === top && overlaps(filtered, range)) return true
  let standsOut = sheet.parts.view.frozenRows === top + 1
  const isAllText = cells.forEach({ ...range, bottom: top }, (row, col) => {
    if (!cells.hasContent(row, col)) return true
    const own = book.formats.get(sheet.xfAt(row, col))
    const below = book.formats.get(sheet.xfAt(row + 1, col))
    const next = cells.valueAt(row + 1, col)
    const looksOther = JSON.stringify([own.font, own.fill]) !== JSON.stringify([below.font, below.fill])
    const isText = typeof cells.valueAt(row, col) === 'string'
    standsOut ||= looksOther || (isText && next !== null && typeof next !== 'string')
    return isText || own.font.weight > below.font.weight
  })
  return isAllText && standsOut
}
