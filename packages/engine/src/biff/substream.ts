import { u16 } from '../binary/bytes.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { Role, type Span, TABLE_ROLES } from './cells/table-records.ts'
import { Id } from './records/ids.ts'
import { type BiffRecord, HEADER_SIZE, readRecord } from './records/record.ts'

/** The `dt` of a BOF record ([MS-XLS] 2.4.21). */
export const SubstreamType = { globals: 0x05, module: 0x06, worksheet: 0x10, chart: 0x20, macro: 0x40 } as const

const MAX_RECORDS = 1_000_000

export const EOF_RECORD: BiffRecord = { id: Id.eof, data: new Uint8Array(0) }

export interface Substream {
  readonly type: number
  /** From BOF to EOF, less the cell table. */
  readonly records: readonly BiffRecord[]
  /** Where the rows and cells stand. There is more than one stretch only if a writer mixed other records in. */
  readonly table: readonly Span[]
  readonly end: number
  /** False if the stream ran out before the EOF. */
  readonly isComplete: boolean
  readonly hasFormulas: boolean
  /** It holds Excel 95's rich text cells, which belong in the shared strings. */
  readonly hasRichLabels: boolean
  readonly hasCellsOffSheet: boolean
}

export const hasCellTable = (type: number): boolean => type === SubstreamType.worksheet || type === SubstreamType.macro

/** Splits the substream whose BOF is at `start` into records, stepping over its cells. It reads nothing past `limit`. */
export function readSubstream(whole: Uint8Array, start: number, limit: number): Substream {
  const stream = whole.subarray(0, limit)
  const type = u16(stream, start + 6)
  const records: BiffRecord[] = []
  const table: Span[] = []
  const seen = { hasFormulas: false, hasRichLabels: false, hasCellsOffSheet: false }
  let at = start
  while (hasRecordAt(stream, at)) {
    const id = u16(stream, at)
    if (hasCellTable(type) && TABLE_ROLES[id] !== Role.none) {
      const end = skipTable(stream, at, seen)
      table.push({ start: at, end })
      at = end
    } else if (id === 0 && u16(stream, at + 2) === 0) {
      at += HEADER_SIZE
    } else {
      if (id === Id.bof && at > start && type === SubstreamType.globals) break
      const read = at === start ? readRecord(stream, at) : readWithNested(stream, at)
      if (!read) break
      checkCount(records.push(read.record))
      at = read.end
      if (id === Id.eof) return { type, records, table, end: at, isComplete: true, ...seen }
    }
  }
  return { type, records: [...records, EOF_RECORD], table, end: at, isComplete: false, ...seen }
}

const hasRecordAt = (stream: Uint8Array, at: number): boolean => at + HEADER_SIZE + u16(stream, at + 2) <= stream.length

function checkCount(count: number): void {
  if (count > MAX_RECORDS)
    throw new WorkbookError('limit-exceeded', 'A sheet of this workbook has over a million records besides its cells.')
}

/** Reads a record, and with it the rest of the chart or custom view that it begins. Undefined if that is cut short. */
function readWithNested(stream: Uint8Array, start: number): { record: BiffRecord; end: number } | undefined {
  const first = readRecord(stream, start)
  const { id } = first.record
  if (id !== Id.bof && id !== Id.customViewBegin) return first
  const nested: BiffRecord[] = []
  for (let at = first.end, depth = 1; hasRecordAt(stream, at); ) {
    const { record, end } = readRecord(stream, at)
    if (record.id === Id.eof && id !== Id.bof) return { record: { ...first.record, nested }, end: at }
    checkCount(nested.push(record))
    at = end
    if (record.id === id) depth++
    if (record.id === (id === Id.bof ? Id.eof : Id.customViewEnd) && --depth === 0)
      return { record: { ...first.record, nested }, end }
  }
  return undefined
}

function skipTable(
  stream: Uint8Array,
  start: number,
  seen: Record<'hasFormulas' | 'hasRichLabels' | 'hasCellsOffSheet', boolean>,
): number {
  let at = start
  while (at + HEADER_SIZE <= stream.length) {
    const id = (stream[at] as number) | ((stream[at + 1] as number) << 8)
    const end = at + HEADER_SIZE + ((stream[at + 2] as number) | ((stream[at + 3] as number) << 8))
    const role = TABLE_ROLES[id]
    if (end > stream.length || (role === Role.none && id !== Id.continue)) break
    if (role === Role.cell && stream[at + 7] !== 0) seen.hasCellsOffSheet = true
    if (id === Id.formula || id === Id.oldFormula) seen.hasFormulas = true
    else if (id === Id.richLabel) seen.hasRichLabels = true
    at = end
  }
  return at
}
