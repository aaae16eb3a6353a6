import type { FormulaCode } from '../../model/cell-formula.ts'
import type { KeptRange } from '../../model/objects.ts'
import type { BookCodec, SheetCodec } from '../codec.ts'
import type { RecordList } from '../records/record-list.ts'
import { reviseKeptFormulas } from './formulas.ts'
import { Kept } from './ids.ts'
import { reviseKeptRanges } from './ranges.ts'

/** What a walk over the records shows its visitor, in order. */
function collect<T>(walk: (visit: (item: T) => T) => unknown): T[] {
  const items: T[] = []
  walk((item) => {
    items.push(item)
    return item
  })
  return items
}

/** A visitor that answers with these items, in order. */
function dealing<T>(items: readonly T[]): (item: T) => T {
  let next = 0
  return (item) => items[next++] ?? item
}

const readRanges = ({ records }: RecordList): KeptRange[] => collect((visit) => reviseKeptRanges(records, visit))

function writeRanges(records: RecordList, ranges: readonly KeptRange[]): void {
  const replacements = reviseKeptRanges(records.records, dealing(ranges))
  records.revise((record) => replacements.get(record) ?? record)
}

export const KEPT_RANGES_CODEC: SheetCodec<'keptRanges' | 'hasQueryTable'> = {
  read: (records) => ({ keptRanges: readRanges(records), hasQueryTable: records.first(Kept.queryTable) !== undefined }),
  write: (records, sheet) => writeRanges(records, sheet.parts.keptRanges),
}

export const KEPT_FORMULAS_CODEC: SheetCodec<'keptFormulas'> = {
  read: ({ records }) => ({ keptFormulas: collect<FormulaCode>((visit) => reviseKeptFormulas(records, visit)) }),
  write(records, sheet) {
    const revised = reviseKeptFormulas(records.records, dealing(sheet.parts.keptFormulas))
    records.revise(dealing(revised))
  },
}

export const PIVOT_SOURCES_CODEC: BookCodec<'pivotSources' | 'hasLiveFeeds'> = {
  read: (records) => ({ pivotSources: readRanges(records), hasLiveFeeds: records.first(Kept.liveFeed) !== undefined }),
  write: (records, book) => writeRanges(records, book.parts.pivotSources),
}
