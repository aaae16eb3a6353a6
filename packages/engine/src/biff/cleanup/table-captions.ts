import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u16, u32 } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRange } from '../../binary/ranges.ts'
import type { TextAt } from '../../binary/text.ts'
import { readText, writeText } from '../../binary/text.ts'
import { sameName } from '../../model/links.ts'
import type { CellRange } from '../../model/range.ts'
import { sameRange, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { MAX_RECORD_SIZE } from '../records/record.ts'
import { shownText } from './cell-links.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { asOpened } from './cleanup-draft.ts'

// Feature11 and Feature12 ([MS-XLS] 2.4.114), their TableFeatureType (2.5.266) and its Feat11FieldDataItem (2.5.113).
const RANGE_COUNT_AT = 19
const DATA_SIZE_AT = 21
const RANGES_AT = 27
const TABLE = bitLayout({
  source: [0, 0, 32],
  headerRows: [8, 0, 32],
  hasFilter: [28, 1, 1],
  isSingleCell: [28, 9, 1],
  hasEntryId: [28, 20, 1],
})
const TABLE_SIZE = 64
const FIELD = bitLayout({
  totalFormatSize: [16, 0, 32],
  hasXmlMap: [24, 2, 1],
  hasTotalFormula: [24, 7, 1],
  hasTotalText: [24, 10, 1],
  insertFormatSize: [28, 0, 32],
})
const FIELD_SIZE = 36
const Source = { cells: 0, xml: 2, query: 3 } as const
const MAX_CAPTION = 255

interface Caption extends TextAt {
  readonly start: number
}

/** Where the next field begins, given where this one's caption ends. */
function fieldEnd(body: Uint8Array, fieldAt: number, captionEnd: number, source: number, hasFilter: number): number {
  const field = FIELD.read(body.subarray(fieldAt))
  let at = captionEnd + field.totalFormatSize + field.insertFormatSize
  if (hasFilter) at += 6 + u32(body, at)
  if (field.hasXmlMap) at = u16(body, at) > 0 ? readText(body, at + 10).end : at + 2
  if (field.hasTotalFormula) at += 2 + u16(body, at)
  if (field.hasTotalText) at = readText(body, at).end
  return source === Source.query ? at + 4 : at
}

/** Each column's caption. None for a table that has no header row, belongs to a server, or is not laid out as expected. */
function readCaptions(body: Uint8Array, width: number): Caption[] {
  const tableAt = RANGES_AT + RANGE_SIZE * u16(body, RANGE_COUNT_AT)
  const { source, headerRows, hasFilter, isSingleCell, hasEntryId } = TABLE.read(body.subarray(tableAt))
  let at = readText(body, tableAt + TABLE_SIZE).end + 2
  const isKnown = Object.values<number>(Source).includes(source)
  if (!isKnown || headerRows === 0 || isSingleCell || u16(body, at - 2) !== width) return []
  if (hasEntryId) at = readText(body, at).end
  const captions = Array.from({ length: width }, () => {
    const start = readText(body, at + FIELD_SIZE).end
    const caption = { ...readText(body, start), start }
    at = fieldEnd(body, at, caption.end, source, hasFilter)
    return caption
  })
  return at === body.length ? captions : []
}

/** Captions must differ and cannot be empty. Like Excel, this numbers those that break the rule. */
function distinctCaptions(headers: readonly string[], old: readonly Caption[]): string[] {
  const isSettled = (index: number): boolean => headers[index] === old[index]?.text
  const taken = headers.filter((_, index) => isSettled(index))
  return headers.map((header, index) => {
    if (isSettled(index)) return header
    let caption = header || 'Column1'
    for (let number = 2; taken.some((other) => sameName(other, caption)); number++)
      caption = `${header.slice(0, MAX_CAPTION - 3) || 'Column'}${number}`
    taken.push(caption)
    return caption
  })
}

/** The header cells that a table came with. Some writers' captions differ from them, and stay so until they are edited. */
function originalHeader(sheet: SheetModel, range: CellRange): (index: number) => CellValue {
  const opened = asOpened(sheet)
  const place = sheet.parts.keptRanges.findIndex(
    (each) => each.role === 'table' && each.range && sameRange(each.range, range),
  )
  const { top, left } = opened.parts.keptRanges[place]?.range ?? range
  return (index) => opened.cells.valueAt(top, left + index)
}

function refreshed(record: BiffRecord, sheet: SheetModel): BiffRecord {
  const body = record.data
  const range = readRange(body, RANGES_AT)
  const old = record.continues ? [] : readCaptions(body, widthOf(range))
  const original = originalHeader(sheet, range)
  const headers = old.map(({ text }, index) => {
    const value = sheet.cells.valueAt(range.top, range.left + index)
    if (value === text || value === original(index)) return text
    return (typeof value === 'string' ? value : shownText(sheet, range.top, range.left + index)).slice(0, MAX_CAPTION)
  })
  const captions = distinctCaptions(headers, old)
  if (captions.every((caption, index) => caption === old[index]?.text)) return record
  const out = new ByteWriter()
  let from = 0
  old.forEach(({ start, end }, index) => {
    writeText(out.bytes(body.subarray(from, start)), captions[index] as string)
    from = end
  })
  out.bytes(body.subarray(from))
  // The size may also be 0, for "the rest of the record".
  const size = u32(body, DATA_SIZE_AT)
  if (size > 0) out.patchU32(DATA_SIZE_AT, size + out.length - body.length)
  return out.length <= MAX_RECORD_SIZE ? { id: record.id, data: out.finish() } : record
}

/** A table repeats its header cells as the captions of its columns. */
export function refreshTableCaptions(draft: CleanupDraft): void {
  for (const sheet of draft.book.sheets.filter(({ cellVersion }) => cellVersion > 0))
    draft
      .sheet(sheet)
      .revise((record) =>
        record.id === Id.feature11 || record.id === Id.feature12 ? refreshed(record, sheet) : record,
      )
}
