import { ByteWriter, setU16, u8, u16, u32 } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRange, readRangeList, writeRangeList } from '../../binary/ranges.ts'
import { readBareText, readText, writeText } from '../../binary/text.ts'
import type { PreservedRange } from '../../model/objects.ts'
import { type CellRange, LAST_COLUMN, sameRange, WHOLE_SHEET } from '../../model/range.ts'
import { isOldObj } from '../drawing/obj.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'

/** Called for each range in record order, and returns its replacement. One walk thus serves reading and writing. */
export type RangeVisitor = (preserved: PreservedRange) => PreservedRange

/** Gives a record's body with its ranges revised: the very same if none changed, and undefined to drop the record. */
type Reviser = (body: Uint8Array, visit: RangeVisitor) => Uint8Array | undefined

/** Where a range's 16-bit top, bottom, left and right stand. */
type Offsets = readonly [top: number, bottom: number, left: number, right: number]
const narrow = (at: number): Offsets => [at, at + 2, at + 4, at + 6]
const wide = (at: number): Offsets => [at, at + 4, at + 8, at + 12]

function patched(body: Uint8Array, offsets: readonly number[], values: readonly number[]): Uint8Array {
  const copy = new Uint8Array(body)
  for (const [index, at] of offsets.entries()) setU16(copy, at, values[index] ?? 0)
  return copy
}

function revise(
  body: Uint8Array,
  offsets: Offsets,
  visit: RangeVisitor,
  kind: Partial<PreservedRange> = {},
): Uint8Array | undefined {
  const [top = 0, bottom = 0, left = 0, right = 0] = offsets.map((at) => u16(body, at))
  const old = { top, bottom, left, right: Math.min(right, LAST_COLUMN) }
  const { range } = visit({ role: 'mark', range: old, ...kind })
  if (!range) return undefined
  return sameRange(range, old) ? body : patched(body, offsets, [range.top, range.bottom, range.left, range.right])
}

const mark =
  (offsets: Offsets): Reviser =>
  (body, visit) =>
    revise(body, offsets, visit)

/** The header of a later record holds a range if its lowest flag is set ([MS-XLS] 2.5.137). */
const headerRange: Reviser = (body, visit) => (u16(body, 2) & 1 ? revise(body, narrow(4), visit) : body)

/** A counted list of ranges, with `gap` bytes between the count and the first. */
function reviseList(body: Uint8Array, countAt: number, visit: RangeVisitor, gap = 0): Uint8Array {
  const start = countAt + 2 + gap
  const length = Math.min(u16(body, countAt), Math.max(0, Math.floor((body.length - start) / RANGE_SIZE)))
  const old = Array.from({ length }, (_, index) => readRange(body, start + index * RANGE_SIZE))
  const ranges = old.flatMap((range) => visit({ role: 'mark', range }).range ?? [])
  if (ranges.length === length && ranges.every((range, index) => sameRange(range, old[index] as CellRange))) return body
  const list = writeRangeList(new ByteWriter(), ranges).finish().subarray(2)
  const out = new ByteWriter().bytes(body.subarray(0, countAt)).u16(u16(body, countAt) - length + ranges.length)
  return out
    .bytes(body.subarray(countAt + 2, start))
    .bytes(list)
    .bytes(body.subarray(start + length * RANGE_SIZE))
    .finish()
}

/** SxView ([MS-XLS] 2.4.313). Its page fields stand above its range, with an empty row between. */
const pivotTable: Reviser = (body, visit) => {
  const table = readRange(body, 0)
  const pageFields = u16(body, 28)
  const old = { ...table, top: Math.max(0, table.top - (pageFields > 0 ? pageFields + 1 : 0)) }
  const { range = old } = visit({ role: 'pivotTable', range: old })
  if (sameRange(range, old)) return body
  const [rows, columns] = [
    [0, 2, 8, 10],
    [4, 6, 12],
  ]
  const moved = (offsets: number[], by: number): number[] => offsets.map((at) => u16(body, at) + by)
  return patched(
    body,
    [...rows, ...columns],
    [...moved(rows, range.top - old.top), ...moved(columns, range.left - old.left)],
  )
}

/** Feature11 and Feature12 ([MS-XLS] 2.4.114), which give their range twice. */
const table: Reviser = (body, visit) => {
  const hasTotals = u32(body, 27 + RANGE_SIZE * u16(body, 19) + 12) > 0
  const revised = revise(body, narrow(27), visit, { role: 'table', hasTotals })
  if (!revised || revised === body) return revised
  revised.copyWithin(4, 27, 27 + RANGE_SIZE)
  return revised
}

/** Feat: protected ranges, ignored errors and smart tags ([MS-XLS] 2.4.111). */
const feature: Reviser = (body, visit) => {
  const revised = reviseList(body, 19, visit, 6)
  return revised !== body && u16(revised, 19) === 0 ? undefined : revised
}

/** LRng: the ranges of row labels, then of column labels. */
const labelRanges: Reviser = (body, visit) => {
  const revised = reviseList(body, 0, visit)
  return reviseList(revised, 2 + RANGE_SIZE * readRangeList(revised, 0).length, visit)
}

const OWN_SHEET = '\x02'

/** DConRef ([MS-XLS] 2.4.86). It names its sheet by text, and its columns are one byte each. */
const source: Reviser = (body, visit) => {
  const { text } = readText(body, 6)
  if (!text.startsWith(OWN_SHEET)) return body
  const old = { top: u16(body, 0), bottom: u16(body, 2), left: u8(body, 4), right: u8(body, 5) }
  const { range = old, sheetName } = visit({ role: 'source', range: old, sheetName: text.slice(1) })
  if (sameRange(range, old) && sheetName === text.slice(1)) return body
  const out = writeText(
    new ByteWriter().u16(range.top).u16(range.bottom).u8(range.left).u8(range.right),
    OWN_SHEET + sheetName,
  )
  return out.zeros(1 + u8(out.finish(), 8)).finish()
}

const DELETED_CELL = 0x4000

/** Scenario ([MS-XLS] 2.4.244): its name, its author and comment if it has them, and then its changing cells. */
const scenario: Reviser = (body, visit) => {
  let at = readBareText(body, 7, u8(body, 4)).end
  for (const lengthAt of [6, 5]) if (u8(body, lengthAt) > 0) at = readText(body, at).end
  let revised = body
  for (let left = u16(body, 0); left > 0 && at + 4 <= body.length; left--, at += 4) {
    if (u16(body, at + 2) & DELETED_CELL) continue
    revised =
      revise(revised, [at, at, at + 2, at + 2], visit) ?? patched(revised, [at + 2], [u16(body, at + 2) | DELETED_CELL])
  }
  return revised
}

/** Excel 5's objects, whose anchor is a column, a row, a column and a row, each with an offset. */
const oldObject: Reviser = (body, visit) =>
  isOldObj({ id: Id.obj, data: body }) ? (revise(body, [14, 22, 10, 18], visit) ?? body) : body

/** The page breaks of a custom view. A break whose line is deleted stays where it is. */
const pageBreaks =
  (start: 'top' | 'left', end: 'bottom' | 'right'): Reviser =>
  (body, visit) => {
    let revised = body
    for (let at = 2; at + 6 <= body.length; at += 6) {
      const line = u16(body, at)
      const { range } = visit({ role: 'mark', range: { ...WHOLE_SHEET, [start]: line, [end]: line } })
      if (range && range[start] !== line) revised = patched(revised, [at], [range[start]])
    }
    return revised
  }

const REVISERS: Readonly<Record<number, Reviser>> = {
  [Id.dConRef]: source,
  [Id.obj]: oldObject,
  [Id.scenMan]: (body, visit) => reviseList(body, 6, visit),
  [Id.scenario]: scenario,
  [Id.sxView]: pivotTable,
  [Id.phoneticInfo]: (body, visit) => reviseList(body, 4, visit),
  [Id.labelRanges]: labelRanges,
  [Id.webPub]: headerRange,
  [Id.feature]: feature,
  [Id.cellWatch]: headerRange,
  [Id.feature11]: table,
  [Id.feature12]: table,
  [Id.sortData]: mark(wide(14)),
}

const VIEW_REVISERS: Readonly<Record<number, Reviser>> = {
  [Id.columnBreaks]: pageBreaks('left', 'right'),
  [Id.rowBreaks]: pageBreaks('top', 'bottom'),
}

const TABLE_COMPANIONS = [Id.continueFrt11, Id.list12, Id.autoFilter12, Id.continueFrt12, Id.sortData]

/** The records that only make sense with the one before them. */
const COMPANIONS: Readonly<Record<number, readonly number[]>> = {
  [Id.feature]: [Id.continueFrt],
  [Id.sortData]: [Id.continueFrt12],
  [Id.feature11]: TABLE_COMPANIONS,
  [Id.feature12]: TABLE_COMPANIONS,
}

function reviseRecord(record: BiffRecord, reviser: Reviser | undefined, visit: RangeVisitor): BiffRecord | undefined {
  if (!reviser) return record
  const body = wholeBody(record)
  const revised = reviser(body, visit)
  return revised === body ? record : revised && makeRecord(record.id, revised)
}

/** Takes the record at `start` with its companions. They all go if it goes, or if a sort loses one of its keys. */
function reviseGroup(
  records: readonly BiffRecord[],
  start: number,
  reviser: Reviser | undefined,
  visit: RangeVisitor,
): { revised: BiffRecord[]; end: number } {
  const head = records[start] as BiffRecord
  const revised = [reviseRecord(head, reviser, visit)]
  const companions = COMPANIONS[head.id] ?? []
  let end = start + 1
  for (let next = records[end]; next && companions.includes(next.id); next = records[end]) {
    const inFilter = next.id === Id.autoFilter12 || next.id === Id.continueFrt12
    const ofCompanion = head.id === Id.sortData ? REVISERS[Id.sortData] : inFilter ? headerRange : REVISERS[next.id]
    const group = reviseGroup(records, end, ofCompanion, visit)
    revised.push(...(head.id === Id.sortData ? [group.revised[0]] : group.revised))
    end = group.end
  }
  return { revised: revised.every((record) => record !== undefined) ? revised : [], end }
}

/** Calls `visit` for every range in the preserved records, and returns the records that replace each of them. */
export function revisePreservedRanges(
  records: readonly BiffRecord[],
  visit: RangeVisitor,
): Map<BiffRecord, BiffRecord[]> {
  const replacements = new Map<BiffRecord, BiffRecord[]>()
  for (let at = 0; at < records.length; ) {
    const head = records[at] as BiffRecord
    if (head.id === Id.customViewBegin && head.nested) {
      const nested = head.nested.flatMap((inner) => reviseRecord(inner, VIEW_REVISERS[inner.id], visit) ?? [])
      replacements.set(head, [{ ...head, nested }])
    }
    const { revised, end } = reviseGroup(records, at, REVISERS[head.id], visit)
    if (REVISERS[head.id])
      for (const record of records.slice(at, end)) replacements.set(record, record === head ? revised : [])
    at = end
  }
  return replacements
}
