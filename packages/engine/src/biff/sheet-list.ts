import { bitLayout } from '../binary/bit-layout.ts'
import { ByteWriter, u32 } from '../binary/bytes.ts'
import { readShortText, writeShortText } from '../binary/text.ts'
import type { BookModel } from '../model/book-model.ts'
import type { SheetKind, SheetModel, SheetTab } from '../model/sheet-model.ts'
import { backingOf, sourceOf } from './book-backing.ts'
import { WINDOW2 } from './layout/window.ts'
import { Id } from './records/ids.ts'
import { type BiffRecord, MAX_RECORD_SIZE } from './records/record.ts'
import type { RecordList } from './records/record-list.ts'

const VISIBILITIES = ['visible', 'hidden', 'veryHidden'] as const
const SHEET_TYPES: Readonly<Record<SheetKind, number>> = { worksheet: 0, dialog: 0, macro: 1, chart: 2, module: 6 }

/** [MS-XLS] 2.4.28. */
const BOUND_SHEET = bitLayout({ visibility: [4, 0, 2], type: [5, 0, 8] })
const NAME_AT = 6

/** [MS-XLS] 2.4.345. */
export const WINDOW1 = bitLayout({ activeTab: [10, 0, 16], firstTab: [12, 0, 16], selectedTabs: [14, 0, 16] })

export const sheetOffset = (boundSheet: BiffRecord): number => u32(boundSheet.data, 0)

export function readTab({ data }: BiffRecord): SheetTab {
  return {
    name: readShortText(data, NAME_AT).text,
    visibility: VISIBILITIES[BOUND_SHEET.read(data).visibility] ?? 'hidden',
  }
}

function boundSheetRecord(sheet: SheetModel): BiffRecord {
  const old = sourceOf(sheet).entry?.boundSheet
  const tab = old && readTab(old)
  if (old && tab?.name === sheet.name && tab.visibility === sheet.visibility && old.data[5] === SHEET_TYPES[sheet.kind])
    return old
  const head = BOUND_SHEET.write(NAME_AT, {
    visibility: VISIBILITIES.indexOf(sheet.visibility),
    type: SHEET_TYPES[sheet.kind],
  })
  return { id: Id.boundSheet, data: writeShortText(new ByteWriter().bytes(head), sheet.name).finish() }
}

/** Brings BoundSheet8, the tabs' ids and the marks on the active sheet up to date. Offsets are left to the writer. */
export function writeSheetList(
  book: BookModel,
  globals: RecordList,
  recordsOf: (sheet: SheetModel) => RecordList,
): void {
  const { sheets } = book
  const { opened } = backingOf(book)
  const originals = opened?.parts.sheets ?? []
  globals.replace(Id.boundSheet, sheets.map(boundSheetRecord))
  if (sheets !== originals) {
    writeTabIds(globals, sheets, new Set(originals))
    // A macro project knows a sheet by its code name, which a duplicate must not share.
    for (const sheet of sheets) if (!originals.includes(sheet)) recordsOf(sheet).replace(Id.codeName, [])
  }
  if (sheets !== originals || book.frontSheet !== opened?.activeSheet) selectOnly(book, globals, recordsOf)
}

/** RRTabId ([MS-XLS] 2.4.241), which a workbook with too many sheets for one record goes without. */
function writeTabIds(globals: RecordList, sheets: readonly SheetModel[], originals: ReadonlySet<SheetModel>): void {
  if (!globals.first(Id.tabIds)) return
  const idOf = (sheet: SheetModel): number | undefined =>
    originals.has(sheet) ? sourceOf(sheet).entry?.tabId : undefined
  let lastId = [...originals].reduce((most, sheet) => Math.max(most, idOf(sheet) ?? 0), 0)
  const data = sheets.reduce((out, sheet) => out.u16(idOf(sheet) ?? ++lastId), new ByteWriter()).finish()
  globals.replace(Id.tabIds, data.length <= MAX_RECORD_SIZE ? [{ id: Id.tabIds, data }] : [])
}

/** With two tabs selected, Excel would type into both sheets at once. */
function selectOnly(
  { sheets, frontSheet }: BookModel,
  globals: RecordList,
  recordsOf: (sheet: SheetModel) => RecordList,
): void {
  const activeTab = Math.max(0, frontSheet?.index ?? 0)
  globals.revise((record) => {
    if (record.id !== Id.window1) return record
    const firstTab = Math.min(WINDOW1.read(record.data).firstTab, activeTab)
    return { ...record, data: WINDOW1.write(record.data, { activeTab, firstTab, selectedTabs: 1 }) }
  })
  for (const sheet of sheets) {
    const isActive = sheet === frontSheet
    const marks = { isSelected: isActive, isActive: sheet.kind === 'chart' ? undefined : isActive }
    recordsOf(sheet).revise((record) =>
      record.id === Id.window2 ? { ...record, data: WINDOW2.write(record.data, marks) } : record,
    )
  }
}
