import { nearestColor } from '../../../../model/color.ts'
import type { SheetDetails } from '../../../../model/kept-details.ts'
import { type CellAddress, cellName, containsCell } from '../../../../model/range.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { rangeListText } from '../base/addresses.ts'
import { element, unless, within, wrap } from '../base/xml.ts'
import { colorAttributes } from '../book/fonts.ts'

const FIRST_PALETTE_INDEX = 8

const nameOf = ({ row, col }: CellAddress): string => cellName(row, col)

export const tabColor = ({ parts }: SheetModel): string =>
  parts.tabColor && parts.tabColor !== 'auto' ? element('tabColor', colorAttributes(parts.tabColor)) : ''

export function sheetProperties(sheet: SheetModel): string {
  const { outline, pageSettings, filter } = sheet.parts
  return element(
    'sheetPr',
    { filterMode: filter?.columns.length ? true : undefined },
    tabColor(sheet),
    !(outline.summaryBelow && outline.summaryRight) && element('outlinePr', outline),
    pageSettings.fitToPages && element('pageSetUpPr', { fitToPage: true }),
  )
}

export function sheetViews(sheet: SheetModel, { split, previewZoom }: SheetDetails): string {
  const { view, cursor } = sheet.parts
  const { frozenRows, frozenColumns, frozenOrigin, gridColor } = view
  const { scroll, activeCell, selection } = cursor
  const isFrozen = frozenRows > 0 || frozenColumns > 0
  const [xSplit, ySplit] = isFrozen ? [frozenColumns, frozenRows] : [split?.x ?? 0, split?.y ?? 0]
  const activePane = ySplit ? (xSplit ? 'bottomRight' : 'bottomLeft') : xSplit ? 'topRight' : undefined
  const pastFrozen = {
    row: Math.max(scroll.row, frozenOrigin.row + frozenRows),
    col: Math.max(scroll.col, frozenOrigin.col + frozenColumns),
  }
  const first = { row: frozenRows ? frozenOrigin.row : scroll.row, col: frozenColumns ? frozenOrigin.col : scroll.col }
  const activeRange = selection.findIndex((range) => containsCell(range, activeCell.row, activeCell.col))
  const attributes = {
    showFormulas: unless(view.showFormulas, false),
    showGridLines: unless(view.showGridlines, true),
    showRowColHeaders: unless(view.showHeaders, true),
    showZeros: unless(view.showZeros, true),
    rightToLeft: unless(view.rightToLeft, false),
    tabSelected: unless(sheet === sheet.book.frontSheet, false),
    defaultGridColor: unless(gridColor === 'auto', true),
    view: previewZoom === undefined ? undefined : 'pageBreakPreview',
    topLeftCell: unless(nameOf(first), 'A1'),
    colorId:
      gridColor === 'auto' ? undefined : FIRST_PALETTE_INDEX + nearestColor(sheet.book.formats.palette, gridColor),
    zoomScale: unless(within(previewZoom ?? cursor.zoom, 10, 400), 100),
    zoomScaleNormal: unless(within(cursor.zoom, 10, 400), 100),
    workbookViewId: 0,
  }
  const pane = element('pane', {
    xSplit: unless(xSplit, 0),
    ySplit: unless(ySplit, 0),
    topLeftCell: nameOf(isFrozen || !split ? pastFrozen : split.corner),
    activePane,
    state: isFrozen ? 'frozen' : undefined,
  })
  const selected = element('selection', {
    pane: activePane,
    activeCell: nameOf(activeCell),
    activeCellId: activeRange > 0 ? activeRange : undefined,
    sqref: activeRange < 0 ? nameOf(activeCell) : rangeListText(selection),
  })
  return wrap('sheetViews', element('sheetView', attributes, activePane && pane, selected))
}
