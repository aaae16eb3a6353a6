import type { SheetCursor, SheetView } from '../../model/layout.ts'
import { changeParts } from '../../model/parts.ts'
import { cellRange, checkCell, containsCell, toRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** The switches of a sheet's view. Those left out stay as they are. */
export type ViewOptions = Partial<
  Pick<SheetView, 'showGridlines' | 'showHeaders' | 'showZeros' | 'showFormulas' | 'rightToLeft'>
>

export function setView(sheet: SheetModel, options: ViewOptions): void {
  const { view } = sheet.parts
  const entries = Object.entries(options).filter(([, value]) => value !== undefined)
  const [wrong] =
    entries.find(([name, value]) => typeof value !== 'boolean' || typeof view[name as keyof SheetView] !== 'boolean') ??
    []
  if (wrong)
    throw new WorkbookError('invalid-argument', `"${wrong}" is not a switch of the view that takes true or false.`)
  const changes: ViewOptions = Object.fromEntries(entries)
  if (changeParts(view, changes)) sheet.update({ view: { ...view, ...changes } })
}

export function freeze(sheet: SheetModel, frozenRows: number, frozenColumns: number): void {
  checkCell(frozenRows, frozenColumns)
  const { view } = sheet.parts
  const isSame =
    view.frozenRows === frozenRows &&
    view.frozenColumns === frozenColumns &&
    view.frozenOrigin.row + view.frozenOrigin.col === 0
  if (!isSame) sheet.update({ view: { ...view, frozenRows, frozenColumns, frozenOrigin: { row: 0, col: 0 } } })
}

export function setCursor(sheet: SheetModel, changes: Partial<SheetCursor>): void {
  const old = sheet.parts.cursor
  const { scroll = old.scroll, zoom = old.zoom } = changes
  const ranges = (changes.selection ?? old.selection).map(toRange)
  const [first] = changes.selection ? ranges : []
  const { row, col } = changes.activeCell ?? (first ? { row: first.top, col: first.left } : old.activeCell)
  checkCell(row, col)
  checkCell(scroll.row, scroll.col)
  if (!(zoom >= 10 && zoom <= 400))
    throw new WorkbookError('invalid-argument', `The zoom runs from 10 to 400 per cent, and cannot be ${zoom}.`)
  const selection = ranges.some((range) => containsCell(range, row, col)) ? ranges : [cellRange(row, col)]
  sheet.setCursor({
    activeCell: { row, col },
    selection,
    scroll: { row: scroll.row, col: scroll.col },
    zoom: Math.round(zoom),
  })
}
