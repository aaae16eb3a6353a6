import type { SheetModel } from '../../model/sheet-model.ts'
import { sourceOf } from '../book-backing.ts'
import type { SheetCodec } from '../codec.ts'
import { formulasIn, reviseRecordFormulas } from '../drawing/formulas.ts'
import type { BiffRecord } from '../records/record.ts'
import { replayInOrder } from '../records/visitors.ts'

const edited = (sheet: SheetModel): readonly BiffRecord[] | undefined =>
  sheet.parts.editedChart as readonly BiffRecord[] | undefined

/** The records of a chart sheet, with its present formulas. */
export function chartSheetRecords(sheet: SheetModel): readonly BiffRecord[] {
  return reviseRecordFormulas(edited(sheet) ?? sourceOf(sheet).records.records, replayInOrder(sheet.parts.keptFormulas))
}

export function setChartSheetRecords(sheet: SheetModel, records: readonly BiffRecord[]): void {
  sheet.update({ editedChart: records, keptFormulas: formulasIn(records) })
}

/** Replaces the whole substream, so it runs before the other codecs. */
export const chartSheetCodec: SheetCodec<'editedChart'> = {
  read: () => ({ editedChart: undefined }),
  write: (records, sheet) => records.replace(() => true, edited(sheet) ?? records.records),
}
