import { type ByteWriter, concatBytes, u16 } from '../../binary/bytes.ts'
import { Id } from './ids.ts'

export const HEADER_SIZE = 4
export const MAX_RECORD_SIZE = 8224

/** A record ([MS-XLS] 2.1.4). Never changed in place: its arrays may be views on the opened file. */
export interface BiffRecord {
  readonly id: number
  readonly data: Uint8Array
  /** The bodies of the Continue records after it. */
  readonly continues?: readonly Uint8Array[] | undefined
  /** On the first record of an embedded chart or a custom view: the others, up to and with the last. */
  readonly nested?: readonly BiffRecord[] | undefined
}

/** A record, cut into Continue records wherever it grows too long. */
export function makeRecord(id: number, body: Uint8Array): BiffRecord {
  if (body.length <= MAX_RECORD_SIZE) return { id, data: body }
  const continues: Uint8Array[] = []
  for (let at = MAX_RECORD_SIZE; at < body.length; at += MAX_RECORD_SIZE)
    continues.push(body.subarray(at, at + MAX_RECORD_SIZE))
  return { id, data: body.subarray(0, MAX_RECORD_SIZE), continues }
}

/** A record's body with those of its Continue records. Not for text, which restates its width at each cut. */
export function wholeBody(record: BiffRecord): Uint8Array {
  return record.continues ? concatBytes([record.data, ...record.continues]) : record.data
}

/** Reads the record at `at` with its Continue records, and tells where the next begins. A cut record comes short. */
export function readRecord(stream: Uint8Array, at: number): { record: BiffRecord; end: number } {
  let end = at + HEADER_SIZE + u16(stream, at + 2)
  const data = stream.subarray(at + HEADER_SIZE, end)
  const id = u16(stream, at)
  let continues: Uint8Array[] | undefined
  while (id !== Id.eof && end + HEADER_SIZE <= stream.length && u16(stream, end) === Id.continue) {
    const start = end + HEADER_SIZE
    end = start + u16(stream, end + 2)
    continues ??= []
    continues.push(stream.subarray(start, end))
  }
  return { record: { id, data, continues }, end }
}

export function writeRecord(out: ByteWriter, record: BiffRecord): void {
  out.u16(record.id).u16(record.data.length).bytes(record.data)
  for (const body of record.continues ?? []) out.u16(Id.continue).u16(body.length).bytes(body)
  for (const inner of record.nested ?? []) writeRecord(out, inner)
}

/** The records, each followed by those of the chart or custom view that it begins. */
export function withNested(records: readonly BiffRecord[]): BiffRecord[] {
  return records.flatMap((record) => (record.nested ? [record, ...withNested(record.nested)] : record))
}
