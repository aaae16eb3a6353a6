import { bitLayout } from '../../binary/bit-layout.ts'
import { u16, words } from '../../binary/bytes.ts'
import type { ExcelFont } from '../../model/format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { SheetCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'

/** [MS-XLS] 2.4.87. */
const DEFAULT_ROW = bitLayout({ customHeight: [0, 0, 1], hidden: [0, 1, 1], height: [2, 0, 16] })

/** [MS-XLS] 2.4.351. */
export const WS_BOOL = bitLayout({ isDialog: [0, 4, 1], summaryBelow: [0, 6, 1], summaryRight: [0, 7, 1] })
export const PLAIN_WS_BOOL: Uint8Array = words(0x04c1)

/** A line of a font, in twentieths of a point, rounded to pixels of 15. */
export const lineHeight = ({ height }: ExcelFont): number => Math.min(Math.round((height * 1.3) / 15) * 15, 8175)

export const defaultRowCodec: SheetCodec<'defaultRow'> = {
  read(records, { formats }) {
    const bits = DEFAULT_ROW.read(records.first(Id.defaultRowHeight)?.data ?? words())
    const height = bits.height || lineHeight(formats.font(0))
    return {
      defaultRow: {
        height,
        customHeight: bits.customHeight === 1,
        hidden: bits.hidden === 1,
        outlineLevel: 0,
        collapsed: false,
        xf: undefined,
      },
    }
  },

  write(records, { parts }) {
    records.put({ id: Id.defaultRowHeight, data: DEFAULT_ROW.write(4, parts.defaultRow) })
  },
}

export const outlineCodec: SheetCodec<'outline'> = {
  read(records) {
    const bits = WS_BOOL.read(records.first(Id.wsBool)?.data ?? PLAIN_WS_BOOL)
    return { outline: { summaryBelow: bits.summaryBelow === 1, summaryRight: bits.summaryRight === 1 } }
  },

  write(records, { parts, rows }) {
    records.put({ id: Id.wsBool, data: WS_BOOL.write(records.first(Id.wsBool)?.data ?? PLAIN_WS_BOOL, parts.outline) })
    putGutters(records, levelCount(rows), levelCount(parts.columns))
  },
}

function levelCount(lines: readonly ({ outlineLevel: number } | undefined)[]): number {
  const deepest = lines.reduce((most, line) => Math.max(most, line?.outlineLevel ?? 0), 0)
  return deepest > 0 ? deepest + 1 : 0
}

/** [MS-XLS] 2.4.134. */
function putGutters(records: RecordList, rows: number, columns: number): void {
  const pixels = (levels: number): number => (levels > 0 ? 12 * levels + 5 : 0)
  records.put({ id: Id.guts, data: words(pixels(rows), pixels(columns), rows, columns) })
}

/** Makes room in the margins for outline levels that a sheet did not have before. */
export function widenOutlineGutters(records: RecordList, sheet: SheetModel): void {
  const old = records.first(Id.guts)?.data ?? words()
  const [rows, columns] = [levelCount(sheet.cellVersion > 0 ? sheet.rows : []), levelCount(sheet.parts.columns)]
  if ((rows > 0 && u16(old, 4) === 0) || (columns > 0 && u16(old, 6) === 0)) putGutters(records, rows, columns)
}
