import { setU16, u16 } from '../../binary/bytes.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

export const FONT_BASIS: readonly number[] = [Id.chartFbi, Id.chartFbi2]

export function fontOffsets({ id, data }: BiffRecord): number[] {
  if (id === Id.chartFontX) return [0]
  if (id === Id.chartAlRuns) return Array.from({ length: data.length >> 2 }, (_, run) => 4 + 4 * run)
  return FONT_BASIS.includes(id) ? [8] : []
}

/** A chart's own fonts are numbered after the workbook's ([MS-XLS] 2.4.123), so they move up when that list grows. */
export function renumberChartFonts(sheet: RecordList, originalCount: number, added: number): void {
  function renumber(record: BiffRecord): BiffRecord {
    const offsets = fontOffsets(record).filter((at) => u16(record.data, at) > originalCount)
    if (offsets.length === 0) return record
    const data = new Uint8Array(record.data)
    for (const at of offsets) setU16(data, at, u16(data, at) + added)
    return { ...record, data }
  }

  const hasOwnFonts = (records: readonly BiffRecord[] | undefined): boolean =>
    records?.some(({ id }) => id === Id.font) ?? false
  if (hasOwnFonts(sheet.records)) sheet.revise(renumber)
  sheet.revise((record) => (hasOwnFonts(record.nested) ? { ...record, nested: record.nested?.map(renumber) } : record))
}
