// What a workbook may hold that is not read at all, and so must be looked for in order to be reported.
import type { Change, NoticeList } from '../../../model/conversion/notices.ts'
import type { SheetContext } from './context.ts'
import type { Part } from './part.ts'
import type { XmlElement } from './xml.ts'

type Signs = Readonly<Record<string, Change>>

const SHEET_ELEMENTS: Signs = {
  sparklineGroup: 'sparkline',
  scenario: 'scenario',
  protectedRange: 'protectedRange',
  customSheetView: 'customView',
  legacyDrawingHF: 'sheetPicture',
  picture: 'sheetPicture',
}
const BOOK_RELATIONSHIPS: Signs = {
  vbaProject: 'macros',
  connections: 'connection',
  powerPivotData: 'connection',
  xmlMaps: 'connection',
  revisionHeaders: 'revisions',
}

export function reportSheet({ root, part, builder: { sheet }, conversion: { notices } }: SheetContext): void {
  for (const [name, change] of Object.entries(SHEET_ELEMENTS))
    for (const _ of root.find(name)) notices.changed(change, sheet.name)
  for (const _ of part.related('pivotTable')) notices.changed('pivotTable', sheet.name)
  if (root.name === 'macrosheet' || root.name === 'dialogsheet') notices.changed('macroSheet', sheet.name)
}

export function reportBook(whole: Part, part: Part, root: XmlElement, notices: NoticeList): void {
  for (const [kind, change] of Object.entries(BOOK_RELATIONSHIPS))
    if (part.related(kind).length > 0) notices.changed(change)
  const sharing = root.child('fileSharing')
  if (sharing.flag('readOnlyRecommended') || sharing.get('reservationPassword') || sharing.get('hashValue'))
    notices.changed('readOnly')
  if (whole.related('origin').length > 0) notices.changed('signature')
  for (const property of whole.sole('custom-properties', 'docProps/custom.xml').xml().children)
    notices.changed('property', property.get('name')?.slice(0, 60))
  const extended = whole.sole('extended-properties', 'docProps/app.xml').xml()
  for (const name of ['Company', 'Manager']) if (extended.child(name).text.trim()) notices.changed('property', name)
}
