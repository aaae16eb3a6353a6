import { ByteWriter } from '../../binary/bytes.ts'

/** Begins a record added after Excel 97, which repeats its id in a 12-byte header ([MS-XLS] 2.5.135). */
export function futureRecordWriter(id: number): ByteWriter {
  return new ByteWriter().u16(id).zeros(10)
}
