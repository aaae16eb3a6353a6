import { setU16, u16 } from '../../binary/bytes.ts'
import type { ExcelFont } from '../../model/format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { ChartDraft } from './draft.ts'
import { FONT_BASIS, fontOffsets } from './fonts.ts'

/** Where the record that a FrtWrapper holds has its id, and its body ([MS-XLS] 2.4.130). */
const WRAPPED_ID_AT = 4
const WRAPPED_AT = 8

/** Shapes inside a chart have ids and pictures of their workbook, and a pivot chart has its table there. */
const TIES: readonly number[] = [Id.obj, Id.sxViewLink]
/** Excel 2007 gives every chart a list of shapes, which has an id in the workbook even while it is empty. */
const EMPTY_DRAWING: readonly number[] = [Id.msoDrawing, Id.msoDrawingSelection]

const FORMAT_ID_OFFSETS: Readonly<Record<number, number[]>> = { [Id.chartIFmt]: [0], [Id.chartBrai]: [4] }

/** A chart's own fonts become the workbook's, and no longer scale with the chart. */
function withoutOwnFonts(records: readonly BiffRecord[]): BiffRecord[] {
  let isInList = false
  return records.filter(({ id }) => {
    const goes = isInList || id === Id.chartFrtFontList
    isInList = goes && id !== Id.chartEndObject
    return !goes && id !== Id.font && !FONT_BASIS.includes(id)
  })
}

/** A chart's records with the fonts and number formats of another workbook. Undefined if it cannot leave its own. */
export function transferChart(
  records: readonly BiffRecord[],
  from: SheetModel,
  fontIndex: (font: ExcelFont) => number,
  formatId: (formatString: string) => number,
): BiffRecord[] | undefined {
  if (records.some(({ id }) => TIES.includes(id))) return undefined
  const { reader } = new ChartDraft(records, from)
  return withoutOwnFonts(records.filter(({ id }) => !EMPTY_DRAWING.includes(id))).map((record) => {
    const isWrapped = record.id === Id.chartFrtWrapper
    const data = new Uint8Array(record.data)
    const inner = isWrapped
      ? { id: u16(data, WRAPPED_ID_AT), data: data.subarray(WRAPPED_AT) }
      : { id: record.id, data }
    const renumber = (offsets: readonly number[], map: (index: number) => number): void => {
      // 0 is the default font, and the General format, in any workbook.
      for (const at of offsets) if (u16(inner.data, at) > 0) setU16(inner.data, at, map(u16(inner.data, at)))
    }
    renumber(fontOffsets(inner), (index) => fontIndex(reader.font(index)))
    renumber(FORMAT_ID_OFFSETS[inner.id] ?? [], (id) => formatId(from.book.formats.formatString(id)))
    return { ...record, data }
  })
}
