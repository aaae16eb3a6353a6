import { ByteWriter, u8, u16 } from '../../binary/bytes.ts'
import { readShortText, readText, writeShortText, writeText } from '../../binary/text.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { errorNumber } from '../../model/value.ts'
import { readCode } from '../cells/formula-group.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import type { CopiedCell, CopiedCells } from './copied-cells.ts'
import { editedCells } from './copied-cells.ts'

const FROM_CELLS = 2
const MAX_TEXT = 255
const POINT_RECORDS: readonly number[] = [Id.number, Id.label, Id.boolErr]

/** A cached point, as its cell now is. The very same record if it is still right. */
function refreshedPoint(record: BiffRecord, cell: CopiedCell | undefined): BiffRecord | [] {
  const { id, data } = record
  if (!cell || cell.value === null) return []
  const { value, text } = cell
  if (id === Id.label && [value, text].includes(readText(data, 6).text)) return record
  const out = new ByteWriter().bytes(data.subarray(0, 6))
  if (typeof value === 'string') return { id: Id.label, data: writeText(out, value.slice(0, MAX_TEXT)).finish() }
  if (typeof value === 'number') return { id: Id.number, data: out.f64(value).finish() }
  return {
    id: Id.boolErr,
    data: out.u16(typeof value === 'boolean' ? Number(value) : 0x100 | errorNumber(value)).finish(),
  }
}

/** The cached name of a series, or a title that is linked to cells. */
function refreshedText(record: BiffRecord, cells: CopiedCells): BiffRecord | [] {
  const texts = Array.from({ length: Math.min(cells.count, MAX_TEXT) }, (_, index) => cells.at(index)?.text)
  const text = texts.filter(Boolean).join(' ').slice(0, MAX_TEXT)
  if (text === readShortText(record.data, 2).text) return record
  return text ? { id: record.id, data: writeShortText(new ByteWriter().u16(0), text, true).finish() } : []
}

/**
 * A BRAI links one role of a series (values, categories or sizes) to cells. At the chart's end, each SIIndex names a
 * role, and the records after it give a point's index as their row and its series as their column ([MS-XLS] 2.2.3.2).
 */
function refreshChart(records: readonly BiffRecord[], home: SheetModel): BiffRecord[] {
  const series: (CopiedCells | undefined)[][] = []
  let lastLink: CopiedCells | undefined
  let role = -1
  return records.flatMap((record, index) => {
    const { id, data, nested } = record
    if (id === Id.bof && nested) return { ...record, nested: refreshChart(nested, home) }
    if (id === Id.chartSeries) series.push([])
    else if (id === Id.chartSiIndex) role = u16(data, 0)
    else if (id === Id.chartBrai) {
      lastLink = u8(data, 1) === FROM_CELLS ? editedCells(home, readCode(data, 6, data.length)) : undefined
      const roles = series.at(-1)
      if (roles) roles[u8(data, 0)] = lastLink
    } else if (id === Id.chartSeriesText && lastLink && records[index - 1]?.id === Id.chartBrai)
      return refreshedText(record, lastLink)
    const cells = POINT_RECORDS.includes(id) && series[u16(data, 2)]?.[role]
    return cells ? refreshedPoint(record, cells.at(u16(data, 0))) : record
  })
}

/** A chart keeps copies of the cells that it plots. Those of edited cells are brought up to date, or dropped. */
export function refreshChartCaches(draft: CleanupDraft): void {
  for (const sheet of draft.book.sheets) {
    const records = draft.sheet(sheet)
    records.replace(() => true, refreshChart(records.records, sheet))
  }
}
