import { ByteWriter, f64, words } from '../binary/bytes.ts'
import type { CalculationSettings } from '../model/book-model.ts'
import type { BookCodec } from './codec.ts'
import { Id } from './records/ids.ts'
import type { RecordList } from './records/record-list.ts'

export const dateSystemCodec: BookCodec<'date1904'> = {
  read: (records) => ({ date1904: (records.word(Id.date1904) ?? 0) !== 0 }),
  write: (records, { parts }) => records.put({ id: Id.date1904, data: words(Number(parts.date1904)) }),
}

/** The settings hold for the whole workbook, though every sheet repeats most of them. */
export function readCalculation(globals: RecordList, sheet: RecordList | undefined): CalculationSettings {
  const delta = sheet?.first(Id.calcDelta)
  return {
    manual: (sheet?.word(Id.calcMode) ?? 1) === 0,
    iterate: (sheet?.word(Id.calcIter) ?? 0) !== 0,
    maxIterations: Math.min(sheet?.word(Id.calcCount) ?? 100, 32_767),
    maxChange: delta ? f64(delta.data, 0) : 0.001,
    precisionAsDisplayed: (globals.word(Id.calcPrecision) ?? 1) === 0,
  }
}

export function writeBookCalculation(globals: RecordList, settings: CalculationSettings): void {
  globals.put({ id: Id.calcPrecision, data: words(Number(!settings.precisionAsDisplayed)) })
}

export function writeSheetCalculation(sheet: RecordList, settings: CalculationSettings): void {
  sheet.put({ id: Id.calcMode, data: words(Number(!settings.manual)) })
  sheet.put({ id: Id.calcCount, data: words(settings.maxIterations) })
  sheet.put({ id: Id.calcIter, data: words(Number(settings.iterate)) })
  sheet.put({ id: Id.calcDelta, data: new ByteWriter().f64(settings.maxChange).finish() })
}
