import type { Change, NoticeList } from '../../model/conversion/notices.ts'
import { cellRange, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { child, children, isOn, numberIn, textOf, type XmlElement } from './elements.ts'

const LEFT_OUT: readonly (readonly [Change, ...path: string[]])[] = [
  ['conditionalFormat', 'conditionalformatting'],
  ['validation', 'datavalidation'],
  ['pivotTable', 'pivottable'],
  ['filter', 'autofilter', 'autofiltercolumn'],
]

/** Takes what a Worksheet element holds beside its table. */
export function readSheetOptions(worksheet: XmlElement, sheet: SheetModel, notices: NoticeList): void {
  const options = child(worksheet, 'worksheetoptions')
  const has = (name: string): boolean => child(options, name) !== undefined
  const whole = (parent: XmlElement | undefined, name: string, most: number): number =>
    Math.floor(numberIn(textOf(child(parent, name)), 0, most) ?? 0)
  const pane = children(child(options, 'panes'), 'pane').at(-1)
  const activeCell = { row: whole(pane, 'activerow', LAST_ROW), col: whole(pane, 'activecol', LAST_COLUMN) }
  const { view, cursor, protection } = sheet.parts
  sheet.update({
    view: {
      ...view,
      frozenRows: has('freezepanes') ? whole(options, 'splithorizontal', LAST_ROW) : 0,
      frozenColumns: has('freezepanes') ? whole(options, 'splitvertical', LAST_COLUMN) : 0,
      showGridlines: !has('donotdisplaygridlines'),
      showHeaders: !has('donotdisplayheadings'),
      showZeros: !has('donotdisplayzeros'),
      showFormulas: has('displayformulas'),
      rightToLeft: has('displayrighttoleft') || isOn(worksheet.attributes.righttoleft),
    },
    cursor: {
      ...cursor,
      activeCell,
      selection: [cellRange(activeCell.row, activeCell.col)],
      zoom: Math.max(10, whole(options, 'zoom', 400) || 100),
    },
    ...(whole(options, 'tabcolorindex', 63) > 0 && {
      tabColor: sheet.book.formats.color(whole(options, 'tabcolorindex', 63)),
    }),
    ...(isOn(worksheet.attributes.protected) && { protection: { ...protection, enabled: true } }),
  })
  const visible = textOf(child(options, 'visible'))
  if (/hidden/i.test(visible)) sheet.setTab({ visibility: /very/i.test(visible) ? 'veryHidden' : 'hidden' })
  for (const [change, ...path] of LEFT_OUT) if (child(worksheet, ...path)) notices.changed(change, sheet.name)
}
