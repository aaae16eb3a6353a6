import type { BiffRecord } from './record.ts'

/** A substream's grammar, as far as placing a new record needs it: the ids of one entry may mix. */
export type RecordOrder = readonly (number | readonly number[])[]

export type RecordMatcher = number | readonly number[] | ((record: BiffRecord) => boolean)

function matching(matcher: RecordMatcher): (record: BiffRecord) => boolean {
  if (typeof matcher === 'function') return matcher
  return typeof matcher === 'number' ? ({ id }) => id === matcher : ({ id }) => matcher.includes(id)
}

/** The records of a substream from its BOF to its EOF. A save works on a copy, which codecs bring up to date. */
export class RecordList {
  private list: readonly BiffRecord[]
  private readonly order: RecordOrder

  constructor(records: readonly BiffRecord[], order: RecordOrder) {
    this.list = records
    this.order = order
  }

  get records(): readonly BiffRecord[] {
    return this.list
  }

  copy(): RecordList {
    return new RecordList(this.list, this.order)
  }

  first(matcher: RecordMatcher): BiffRecord | undefined {
    return this.list.find(matching(matcher))
  }

  all(matcher: RecordMatcher): BiffRecord[] {
    return this.list.filter(matching(matcher))
  }

  /** Puts `records` where the first match stood and drops all matches. With no match they go where the grammar says. */
  replace(matcher: RecordMatcher, records: readonly BiffRecord[]): void {
    const matches = matching(matcher)
    const found = this.list.findIndex(matches)
    this.list = this.list.filter((record) => !matches(record))
    if (records[0]) this.insertAt(found >= 0 ? found : this.placeFor(records[0].id), records)
  }

  /** Sets a record of which there is only one. */
  put(record: BiffRecord): void {
    const old = this.first(record.id)
    this.replace((candidate) => candidate === old, [record])
  }

  /** Adds records after the last of their kind, or where the grammar says. */
  append(records: readonly BiffRecord[]): void {
    if (!records[0]) return
    const last = this.list.findLastIndex(matching(records[0].id))
    this.insertAt(last >= 0 ? last + 1 : this.placeFor(records[0].id), records)
  }

  /** Replaces each record where it stands by none, one or several. */
  revise(revise: (record: BiffRecord) => BiffRecord | readonly BiffRecord[]): void {
    this.list = this.list.flatMap((record) => revise(record))
  }

  private insertAt(index: number, records: readonly BiffRecord[]): void {
    this.list = this.list.slice(0, index).concat(records, this.list.slice(index))
  }

  /** Just after the last record that must come earlier. */
  private placeFor(id: number): number {
    const rank = this.order.findIndex((entry) => [entry].flat().includes(id))
    if (rank < 0) return this.list.length - 1
    const earlier = new Set(this.order.slice(0, rank + 1).flat())
    return Math.max(1, this.list.findLastIndex((record) => earlier.has(record.id)) + 1)
  }
}
