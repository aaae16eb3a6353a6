import { u16, words } from '../../binary/bytes.ts'
import { LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'

/** [MS-XLS] 2.4.142 and 2.4.343. Each break also says how far it reaches across the sheet. */
const AXES = {
  rows: { id: Id.rowBreaks, last: LAST_ROW, reach: LAST_COLUMN },
  columns: { id: Id.columnBreaks, last: LAST_COLUMN, reach: LAST_ROW },
} as const
const BREAK_SIZE = 6

function readBreaks(records: RecordList, axis: keyof typeof AXES): number[] {
  const data = records.first(AXES[axis].id)?.data ?? words()
  const length = Math.min(u16(data, 0), Math.ceil((data.length - 2) / BREAK_SIZE))
  const breaks = Array.from({ length }, (_, index) => u16(data, 2 + index * BREAK_SIZE))
  return [...new Set(breaks)].filter((index) => index > 0 && index <= AXES[axis].last).sort((a, b) => a - b)
}

export const pageBreaksCodec: SheetCodec<'pageBreaks'> = {
  read: (records) => ({ pageBreaks: { rows: readBreaks(records, 'rows'), columns: readBreaks(records, 'columns') } }),

  write(records, { parts }, original) {
    for (const axis of ['rows', 'columns'] as const) {
      const breaks = parts.pageBreaks[axis]
      if (breaks === original.pageBreaks[axis]) continue
      const { id, reach } = AXES[axis]
      const data = words(breaks.length, ...breaks.flatMap((index) => [index, 0, reach]))
      records.replace(id, breaks.length > 0 ? [{ id, data }] : [])
    }
  },
}
