import { FILTER_DATABASE, lookUpName } from '../model/links.ts'
import type { CellRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { referencedAreas } from './tokens/shift.ts'

/** The cells under a sheet's filter, with the header row. Undefined if it has no filter. */
export function filterRange(sheet: SheetModel): CellRange | undefined {
  const { book, index } = sheet
  const name = sheet.parts.filter && book.parts.names[lookUpName(book.parts.names, FILTER_DATABASE, index)]
  const [area] = name ? referencedAreas(name.code, { book, sheet, row: 0, col: 0 }) : []
  return area?.sheet === index ? area.range : undefined
}

/** Tells the rows that a filter hides from those hidden by hand. Undefined if the sheet is not being filtered. */
export function isFilteredOut(sheet: SheetModel): ((row: number) => boolean) | undefined {
  const range = sheet.parts.filter?.columns.length ? filterRange(sheet) : undefined
  return range && ((row) => row > range.top && row <= range.bottom && sheet.row(row).hidden)
}
