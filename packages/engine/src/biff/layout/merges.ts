import { ByteWriter } from '../../binary/bytes.ts'
import { readRangeList, writeRangeList } from '../../binary/ranges.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { wholeBody } from '../records/record.ts'

/** [MS-XLS] 2.4.168. */
const MERGES_PER_RECORD = 1026

export const mergesCodec: SheetCodec<'merges'> = {
  read(records) {
    const ranges = records.all(Id.mergeCells).flatMap((record) => readRangeList(wholeBody(record), 0))
    return {
      merges: ranges.filter(
        ({ top, left, bottom, right }) => top <= bottom && left <= right && (top < bottom || left < right),
      ),
    }
  },

  write(records, { parts: { merges } }) {
    const batches = Array.from({ length: Math.ceil(merges.length / MERGES_PER_RECORD) }, (_, batch) =>
      merges.slice(batch * MERGES_PER_RECORD, (batch + 1) * MERGES_PER_RECORD),
    )
    // Removed first, since some writers put them among the cells.
    records.replace(Id.mergeCells, [])
    records.append(
      batches.map((batch) => ({ id: Id.mergeCells, data: writeRangeList(new ByteWriter(), batch).finish() })),
    )
  },
}
