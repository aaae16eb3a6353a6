import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'

const isFuture = ({ id }: BiffRecord): boolean => id > Id.chartFrtInfo && id < 0x900

/** Where the Begin stands of the node that holds the record at `at`. */
function beginOf(records: readonly BiffRecord[], at: number): number {
  for (let index = at, depth = 0; index >= 0; index--) {
    const { id } = records[index] as BiffRecord
    if (id === Id.chartEnd) depth++
    if (id === Id.chartBegin && depth-- === 0) return index
  }
  return 0
}

/**
 * Records newer than Excel 97 stand in blocks, one for each part that holds them ([MS-XLS] 2.4.266). A block ends with its
 * part but starts at the first such record, which may be in an inner part. So when an edit takes that inner part away,
 * the start has to move on to the next such record.
 */
export function mendBlocks(before: readonly BiffRecord[], after: readonly BiffRecord[]): BiffRecord[] {
  const starts = new Map<BiffRecord, BiffRecord>()
  const open: BiffRecord[] = []
  for (const record of before) {
    if (record.id === Id.chartStartBlock) open.push(record)
    const start = record.id === Id.chartEndBlock && open.pop()
    if (start) starts.set(record, start)
  }
  const present = new Set(after)
  const orphans = new Set([...starts].flatMap(([end, start]) => (present.has(end) ? [] : start)))
  const records = after.filter((record) => !orphans.has(record))
  // Inner blocks end first, so each outer start lands before the inner ones.
  for (const [end, start] of starts) {
    if (!present.has(end) || present.has(start)) continue
    const at = records.indexOf(end)
    const begin = beginOf(records, at)
    const first = records.findIndex((record, index) => index > begin && isFuture(record))
    if (first === at) records.splice(at, 1)
    else records.splice(first, 0, start)
  }
  const info = before.find(({ id }) => id === Id.chartFrtInfo)
  const first = records.findIndex((record) => isFuture(record) && record.id !== Id.headerFooter)
  if (info && !present.has(info) && first >= 0) records.splice(first, 0, info)
  return records
}
