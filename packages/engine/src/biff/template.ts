import { ByteWriter, words } from '../binary/bytes.ts'
import { writeText } from '../binary/text.ts'
import type { ExcelFont } from '../model/format.ts'
import { DEFAULT_FONT } from './formats/font.ts'
import { CURRENCY_FORMATS, formatBody } from './formats/number-formats.ts'
import { REQUIRED_XFS } from './formats/xf.ts'
import { lineHeight, PLAIN_WS_BOOL } from './layout/rows.ts'
import { PLAIN_WINDOW2 } from './layout/window.ts'
import { Id } from './records/ids.ts'
import type { BiffRecord } from './records/record.ts'
import { EOF_RECORD, SubstreamType } from './substream.ts'

const record = (id: number, ...values: number[]): BiffRecord => ({ id, data: words(...values) })

/** BIFF8 as Excel 2007 marks it, the first version that knows true colours ([MS-XLS] 2.4.21). */
const bof = (type: number): BiffRecord => record(Id.bof, 0x0600, type, 0x2775, 0x07cd, 0x00c9, 0x0001, 0x0406, 0)

export const PLAIN_WINDOW1: BiffRecord = record(Id.window1, 120, 120, 24_000, 14_000, 0x38, 0, 0, 1, 600)

/** The records that [MS-XLS] 2.1.7.20.3 requires, less those that every save writes. */
export function blankGlobals(): BiffRecord[] {
  const author = writeText(new ByteWriter(), 'Keepsheet')
  return [
    bof(SubstreamType.globals),
    record(Id.interfaceHeader, 1200),
    record(Id.mms, 0),
    record(Id.interfaceEnd),
    { id: Id.writeAccess, data: author.bytes(new Uint8Array(112 - author.length).fill(0x20)).finish() },
    record(Id.codePage, 1200),
    record(Id.dsf, 0),
    record(Id.tabIds),
    record(Id.builtInFnGroupCount, 14),
    record(Id.winProtect, 0),
    record(Id.protect, 0),
    record(Id.password, 0),
    record(Id.prot4Rev, 0),
    record(Id.prot4RevPass, 0),
    PLAIN_WINDOW1,
    record(Id.backup, 0),
    record(Id.hideObj, 0),
    record(Id.date1904, 0),
    record(Id.calcPrecision, 1),
    record(Id.refreshAll, 0),
    record(Id.bookBool, 0),
    ...Array.from({ length: 4 }, () => ({ id: Id.font, data: DEFAULT_FONT })),
    ...Object.entries(CURRENCY_FORMATS).map(([id, text]) => ({ id: Id.format, data: formatBody(Number(id), text) })),
    ...REQUIRED_XFS.map((data) => ({ id: Id.xf, data })),
    record(Id.style, 0x8000, 0xff00), // Normal
    record(Id.usesElfs, 0),
    record(Id.country, 1, 1),
    EOF_RECORD,
  ]
}

/** The same for a worksheet ([MS-XLS] 2.1.7.20.5). */
export function blankSheet(defaultFont: ExcelFont): BiffRecord[] {
  return [
    bof(SubstreamType.worksheet),
    record(Id.calcRefMode, 1),
    record(Id.calcSaveRecalc, 1),
    record(Id.printRowCol, 0),
    record(Id.printGrid, 0),
    record(Id.gridSet, 1),
    record(Id.guts, 0, 0, 0, 0),
    record(Id.defaultRowHeight, 0, lineHeight(defaultFont)),
    { id: Id.wsBool, data: PLAIN_WS_BOOL },
    record(Id.header),
    record(Id.footer),
    record(Id.hCenter, 0),
    record(Id.vCenter, 0),
    {
      id: Id.setup,
      data: new ByteWriter()
        .bytes(words(0, 100, 1, 1, 1, 0x04, 0, 0))
        .f64(0.5)
        .f64(0.5)
        .u16(1)
        .finish(),
    }, // No printer is chosen.
    record(Id.defColWidth, 8),
    PLAIN_WINDOW2,
    { id: Id.selection, data: new ByteWriter().u8(3).zeros(6).u16(1).zeros(6).finish() },
    EOF_RECORD,
  ]
}

/** The records of a chart, as a sheet with a window of its own ([MS-XLS] 2.1.7.20.1). */
export function chartSheet(chart: readonly BiffRecord[]): BiffRecord[] {
  return [bof(SubstreamType.chart), ...chart.slice(0, -1), record(Id.window2, 0x0002, 0, 0, 0, 0), EOF_RECORD]
}
