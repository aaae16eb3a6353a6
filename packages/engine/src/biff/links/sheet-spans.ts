import { i16, u16 } from '../../binary/bytes.ts'
import { NO_SHEET, type SheetSpan } from '../../model/links.ts'
import type { BookCodec } from '../codec.ts'
import { ContinuedWriter } from '../records/continued-text.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, wholeBody } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

const SPAN_SIZE = 6

function readSpans(record: BiffRecord): SheetSpan[] {
  const bytes = wholeBody(record)
  const sheetAt = (at: number): number => Math.max(NO_SHEET, i16(bytes, at))
  const length = Math.min(u16(bytes, 0), Math.floor((bytes.length - 2) / SPAN_SIZE))
  return Array.from({ length }, (_, index) => {
    const at = 2 + index * SPAN_SIZE
    return { book: u16(bytes, at), first: sheetAt(at + 2), last: sheetAt(at + 4) }
  })
}

/** [MS-XLS] 2.4.106. Some writers spread the list over several records. */
export const sheetSpansCodec: BookCodec<'sheetSpans'> = {
  read: (records) => ({ sheetSpans: records.all(Id.externSheet).flatMap(readSpans) }),

  write: (records, { parts }) => writeSheetSpans(records, parts.sheetSpans),
}

export function writeSheetSpans(records: RecordList, sheetSpans: readonly SheetSpan[]): void {
  const writer = new ContinuedWriter()
  writer.out.u16(sheetSpans.length)
  for (const { book, first, last } of sheetSpans) writer.room(SPAN_SIZE).u16(book).u16(first).u16(last)
  records.replace(Id.externSheet, sheetSpans.length > 0 ? [writer.finish(Id.externSheet)] : [])
}
