import type { PreservedRange } from '../../model/objects.ts'
import type { BookCodec, SheetCodec } from '../codec.ts'
import { drawingRecords, isChartSheet, readableDrawing } from '../drawing/drawing-records.ts'
import { formulasIn, reviseRecordFormulas } from '../drawing/formulas.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { collectVisited, replayInOrder } from '../records/visitors.ts'
import { revisePreservedRanges } from './ranges.ts'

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

/** The drawings on a sheet hold their own formulas, unless they are damaged. */
function outsideDrawings(list: RecordList): readonly BiffRecord[] {
  const { records } = list
  const ofDrawings = new Set(drawingRecords(records))
  if (isChartSheet(list) || formulasIn([...ofDrawings]).length === 0 || !readableDrawing(records)) return records
  return records.filter((record) => !ofDrawings.has(record))
}

export const preservedFormulasCodec: SheetCodec<'keptFormulas'> = {
  read: (records) => ({ keptFormulas: formulasIn(outsideDrawings(records)) }),
  write(records, sheet) {
    const old = outsideDrawings(records)
    const revised = reviseRecordFormulas(old, replayInOrder(sheet.parts.keptFormulas))
    const replacements = new Map(old.map((record, index) => [record, revised[index]]))
    records.revise((record) => replacements.get(record) ?? record)
  },
}

export const pivotSourcesCodec: BookCodec<'pivotSources' | 'hasLiveFeeds'> = {
  read: (records) => ({
    pivotSources: readRanges(records),
    hasLiveFeeds: records.first(Id.realTimeData) !== undefined,
  }),
  write: (records, book) => writeRanges(records, book.parts.pivotSources),
}
