import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'

/** A record and those after it that belong to it. */
export type Group = [BiffRecord, ...BiffRecord[]]

/** The records with these ids, in groups that each begin with the first id. */
export function groupsOf(records: RecordList, ids: readonly number[]): Group[] {
  const groups: Group[] = []
  for (const record of records.all(ids)) {
    if (record.id === ids[0]) groups.push([record])
    else groups.at(-1)?.push(record)
  }
  return groups
}
