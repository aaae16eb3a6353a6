import type { Change, NoticeList } from '../../model/conversion/notices.ts'
import { MAX_BREAKS, MAX_MARGIN, type PageMargins, type PageParts, type PageSettings } from '../../model/page-setup.ts'
import { cellRange, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { Attributes } from '../markup.ts'
import { child, children, isOn, numberIn, textOf, type XmlElement } from './elements.ts'

const LEFT_OUT: readonly (readonly [Change, ...path: string[]])[] = [
  ['conditionalFormat', 'conditionalformatting'],
  ['validation', 'datavalidation'],
  ['pivotTable', 'pivottable'],
  ['filter', 'autofilter', 'autofiltercolumn'],
]

const whole = (parent: XmlElement | undefined, name: string, most: number): number =>
  Math.floor(numberIn(textOf(child(parent, name)), 0, most) ?? 0)

function readPage(worksheet: XmlElement, { margins, ...defaults }: PageSettings): PageParts {
  const options = child(worksheet, 'worksheetoptions')
  const print = child(options, 'print')
  const setup = (name: string): Attributes => child(options, 'pagesetup', name)?.attributes ?? {}
  const margin = (side: keyof PageMargins, text = setup('pagemargins')[side]): number =>
    numberIn(text, 0, MAX_MARGIN - 1) ?? margins[side]
  const pages = (name: string): number => (child(print, name) ? whole(print, name, 32_767) : 1)
  const breaks = (kind: string, line: string, most: number): number[] => {
    const lines = children(child(worksheet, 'pagebreaks', `${kind}s`), kind).map((element) =>
      whole(element, line, most),
    )
    return [...new Set(lines)]
      .filter(Boolean)
      .sort((a, b) => a - b)
      .slice(0, MAX_BREAKS)
  }
  return {
    pageSettings: {
      ...defaults,
      landscape: setup('layout').orientation === 'Landscape',
      centerAcross: isOn(setup('layout').centerhorizontal),
      centerDown: isOn(setup('layout').centervertical),
      header: setup('header').data?.slice(0, 255) ?? '',
      footer: setup('footer').data?.slice(0, 255) ?? '',
      margins: {
        left: margin('left'),
        right: margin('right'),
        top: margin('top'),
        bottom: margin('bottom'),
        header: margin('header', setup('header').margin),
        footer: margin('footer', setup('footer').margin),
      },
      paperSize: whole(print, 'papersizeindex', 255),
      scale: Math.max(10, whole(print, 'scale', 400) || 100),
      fitToPages: child(options, 'fittopage') !== undefined,
      pagesWide: pages('fitwidth'),
      pagesTall: pages('fitheight'),
      acrossFirst: child(print, 'lefttoright') !== undefined,
      gridlines: child(print, 'gridlines') !== undefined,
      headings: child(print, 'rowcolheadings') !== undefined,
    },
    pageBreaks: { rows: breaks('rowbreak', 'row', LAST_ROW), columns: breaks('colbreak', 'column', LAST_COLUMN) },
  }
}

/** Takes what a Worksheet element holds beside its table. */
export function readSheetOptions(worksheet: XmlElement, sheet: SheetModel, notices: NoticeList): void {
  const options = child(worksheet, 'worksheetoptions')
  const has = (name: string): boolean => child(options, name) !== undefined
  const pane = children(child(options, 'panes'), 'pane').at(-1)
  const activeCell = { row: whole(pane, 'activerow', LAST_ROW), col: whole(pane, 'activecol', LAST_COLUMN) }
  const { view, cursor, protection } = sheet.parts
  sheet.update({
    ...readPage(worksheet, sheet.parts.pageSettings),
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
