import { u16, words } from '../../binary/bytes.ts'
import { filterRange } from '../../formula/filter-range.ts'
import { widthOf } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { offsetOf, readCriterion } from './criteria.ts'
import { columnRecords } from './write-criteria.ts'

const SORT_OF_FILTER = 2

/** The records just after `head` that have one of these ids. Tables use the same ids elsewhere in the sheet. */
function runAfter({ records }: RecordList, head: BiffRecord | undefined, ids: readonly number[]): BiffRecord[] {
  if (!head) return []
  const rest = records.slice(records.indexOf(head) + 1)
  return rest.slice(
    0,
    rest.findIndex(({ id }) => !ids.includes(id)),
  )
}

function criteriaRecords(records: RecordList): BiffRecord[] {
  return runAfter(records, records.first(Id.autoFilterInfo), [Id.autoFilter, Id.autoFilter12, Id.continueFrt12])
}

export const filterCodec: SheetCodec<'filter'> = {
  read(records, book) {
    if (!records.first(Id.autoFilterInfo)) return { filter: undefined }
    const byOffset = new Map<number, BiffRecord[]>()
    let offset = 0
    for (const record of criteriaRecords(records)) {
      if (record.id !== Id.continueFrt12) offset = offsetOf(record)
      if (!byOffset.get(offset)?.push(record)) byOffset.set(offset, [record])
    }
    const columns = [...byOffset].flatMap(([offset, source]) => {
      const criterion = readCriterion(source, book.formats)
      return criterion ? { offset, criterion, source } : []
    })
    return { filter: { columns } }
  },

  write(records, sheet) {
    const range = filterRange(sheet)
    const columns = sheet.parts.filter?.columns.toSorted((a, b) => a.offset - b.offset) ?? []
    const old = new Set(criteriaRecords(records))
    records.replace(
      (record) => record.id === Id.autoFilterInfo || old.has(record),
      range
        ? [
            { id: Id.autoFilterInfo, data: words(widthOf(range)) },
            ...columns.flatMap((one) => columnRecords(one, range, sheet.book.formats)),
          ]
        : [],
    )
    records.replace(Id.filterMode, range && columns.length > 0 ? [{ id: Id.filterMode, data: words() }] : [])
    if (range) return
    const sort = records.first(({ id, data }) => id === Id.sortData && ((u16(data, 12) >> 3) & 7) === SORT_OF_FILTER)
    const sortRecords = new Set([sort, ...runAfter(records, sort, [Id.continueFrt12])])
    records.replace((record) => sortRecords.has(record), [])
  },
}
