import { ByteWriter, words } from '../binary/bytes.ts'
import { writeText } from '../binary/text.ts'
import type { ExcelFont } from '../model/format.ts'
import { DEFAULT_FONT } from './formats/font.ts'
import { CURRENCY_FORMATS, formatBody } from './formats/number-formats.ts'
import { REQUIRED_XFS } from './formats/xf.ts'
import { lineHeight, PLAIN_WS_BOOL } from './layout/rows.ts'
import { PLAIN_WINDOW2 } from './layout/window.ts'
import { Id } from './records/ids.ts'
import { type BiffRecord, BOF } from './records/record.ts'
import { EOF_RECORD, SubstreamType } from './substream.ts'

const record = (id: number, ...values: number[]): BiffRecord => ({ id, data: words(...values) })

/** BIFF8 as Excel 2007 marks it, the first version that knows true colours ([MS-XLS] 2.4.21). */
const bof = (type: number): BiffRecord => record(BOF, 0x0600, type, 0x2775, 0x07cd, 0x00c9, 0x0001, 0x0406, 0)

export const PLAIN_WINDOW1: BiffRecord = record(Id.window1, 120, 120, 24_000, 14_000, 0x38, 0, 0, 1, 600)

/** The records that [MS-XLS] 2.1.7.20.3 requires, less those that every save writes. */
export function blankGlobals(): BiffRecord[] {
  const author = writeText(new ByteWriter(), 'Keepsheet')
  return [
    bof(SubstreamType.globals),
    record(0xe1, 1200), // InterfaceHdr
    record(0xc1, 0), // Mms
    record(0xe2), // InterfaceEnd
    { id: 0x5c, data: author.bytes(new Uint8Array(112 - author.length).fill(0x20)).finish() }, // WriteAccess
    record(0x42, 1200), // CodePage
    record(0x161, 0), // DSF
    record(Id.tabIds),
    record(0x9c, 14), // BuiltInFnGroupCount
    record(0x19, 0), // WinProtect
    record(Id.protect, 0),
    record(Id.password, 0),
    record(0x1af, 0), // Prot4Rev
    record(0x1bc, 0), // Prot4RevPass
    PLAIN_WINDOW1,
    record(0x40, 0), // Backup
    record(0x8d, 0), // HideObj
    record(Id.date1904, 0),
    record(Id.calcPrecision, 1),
    record(0x1b7, 0), // RefreshAll
    record(0xda, 0), // BookBool
    ...Array.from({ length: 4 }, () => ({ id: Id.font, data: DEFAULT_FONT })),
    ...Object.entries(CURRENCY_FORMATS).map(([id, text]) => ({ id: Id.format, data: formatBody(Number(id), text) })),
    ...REQUIRED_XFS.map((data) => ({ id: Id.xf, data })),
    record(Id.style, 0x8000, 0xff00), // Normal
    record(0x160, 0), // UsesELFs
    record(Id.country, 1, 1),
    EOF_RECORD,
  ]
}

/** The same for a worksheet ([MS-XLS] 2.1.7.20.5). */
export function blankSheet(defaultFont: ExcelFont): BiffRecord[] {
  return [
    bof(SubstreamType.worksheet),
    record(0x0f, 1), // CalcRefMode
    record(0x5f, 1), // CalcSaveRecalc
    record(0x2a, 0), // PrintRowCol
    record(0x2b, 0), // PrintGrid
    record(0x82, 1), // GridSet
    record(Id.guts, 0, 0, 0, 0),
    record(Id.defaultRowHeight, 0, lineHeight(defaultFont)),
    { id: Id.wsBool, data: PLAIN_WS_BOOL },
    record(0x14), // Header
    record(0x15), // Footer
    record(0x83, 0), // HCenter
    record(0x84, 0), // VCenter
    {
      id: 0xa1,
      data: new ByteWriter()
        .bytes(words(0, 100, 1, 1, 1, 0x04, 0, 0))
        .f64(0.5)
        .f64(0.5)
        .u16(1)
        .finish(),
    }, // Setup, with no printer chosen
    record(Id.defColWidth, 8),
    PLAIN_WINDOW2,
    { id: Id.selection, data: new ByteWriter().u8(3).zeros(6).u16(1).zeros(6).finish() },
    EOF_RECORD,
  ]
}
