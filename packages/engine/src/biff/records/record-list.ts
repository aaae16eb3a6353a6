import { u16 } from '../../binary/bytes.ts'
import { Id } from './ids.ts'
import type { BiffRecord } from './record.ts'

/** A substream's grammar, as far as placing a new record needs it: each id's rank. Ids of one rank may mix. */
export type RecordOrder = ReadonlyMap<number, number>

export type RecordMatcher = number | readonly number[] | ((record: BiffRecord) => boolean)

function matching(matcher: RecordMatcher): (record: BiffRecord) => boolean {
  if (typeof matcher === 'function') return matcher
  return typeof matcher === 'number' ? ({ id }) => id === matcher : ({ id }) => matcher.includes(id)
}

/** The records of a substream from its BOF to its EOF. A save works on a copy, which codecs bring up to date. */
export class RecordList {
  private list: readonly BiffRecord[]
  private readonly order: RecordOrder

  constructor(records: readonly BiffRecord[], order: RecordOrder = new Map()) {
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

  /** The number that a record of one 16-bit value holds; undefined if there is no such record. */
  word(id: number): number | undefined {
    const record = this.first(id)
    return record && u16(record.data, 0)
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

  /**
   * Just before a record that must come later, so that records unknown to the grammar stay with the one they follow.
   * Of such places, the first with the fewest records on its wrong side: counting sees past sloppy order.
   */
  private placeFor(id: number): number {
    const rank = this.order.get(id)
    const end = this.list.length - 1
    if (rank === undefined) return end
    let [place, score, best] = [end, 0, Number.NEGATIVE_INFINITY]
    for (let index = 1; index < end; index++) {
      const other = (this.list[index] as BiffRecord).id
      const otherRank = this.order.get(other === Id.bof || other === Id.continue ? Id.obj : other)
      if (otherRank === undefined) continue
      if (otherRank > rank && score > best) [place, best] = [index, score]
      score += otherRank > rank ? -1 : 1
    }
    return score > best ? end : place
  }
}
