import type { FormulaCode } from '../../model/cell-formula.ts'
import type { PreservedRange } from '../../model/objects.ts'
import type { BookCodec, SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { revisePreservedFormulas } from './formulas.ts'
import { revisePreservedRanges } from './ranges.ts'

/** Runs a walk with a visitor that changes nothing, and lists what was visited. */
function collectVisited<T>(walk: (visit: (item: T) => T) => unknown): T[] {
  const items: T[] = []
  walk((item) => {
    items.push(item)
    return item
  })
  return items
}

/** A visitor that returns these items one after another. */
function replayInOrder<T>(items: readonly T[]): (item: T) => T {
  let next = 0
  return (item) => items[next++] ?? item
}

const readRanges = ({ records }: RecordList): PreservedRange[] =>
  collectVisited((visit) => revisePreservedRanges(records, visit))

function writeRanges(records: RecordList, ranges: readonly PreservedRange[]): void {
  const replacements = revisePreservedRanges(records.records, replayInOrder(ranges))
  records.revise((record) => replacements.get(record) ?? record)
}

export const preservedRangesCodec: SheetCodec<'keptRanges' | 'hasQueryTable'> = {
  read: (records) => ({ keptRanges: readRanges(records), hasQueryTable: records.first(Id.qsi) !== undefined }),
  write: (records, sheet) => writeRanges(records, sheet.parts.keptRanges),
}

export const preservedFormulasCodec: SheetCodec<'keptFormulas'> = {
  read: ({ records }) => ({
    keptFormulas: collectVisited<FormulaCode>((visit) => revisePreservedFormulas(records, visit)),
  }),
  write(records, sheet) {
    const revised = revisePreservedFormulas(records.records, replayInOrder(sheet.parts.keptFormulas))
    records.revise(replayInOrder(revised))
  },
}

export const pivotSourcesCodec: BookCodec<'pivotSources' | 'hasLiveFeeds'> = {
  read: (records) => ({
    pivotSources: readRanges(records),
    hasLiveFeeds: records.first(Id.realTimeData) !== undefined,
  }),
  write: (records, book) => writeRanges(records, book.parts.pivotSources),
}
