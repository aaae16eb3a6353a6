import { ByteWriter, u16 } from '../../binary/bytes.ts'
import { writeShortText } from '../../binary/text.ts'
import type { Color } from '../../model/color.ts'
import type { Decode } from '../../model/conversion/code-pages.ts'
import type { ExcelFont } from '../../model/format.ts'
import { readFont } from '../formats/font.ts'
import { AUTO } from '../formats/palette.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldRecord, type Version } from './substreams.ts'

const [BOLD, UNDERLINED] = [1, 4]
const BIFF5_NAME_AT = 14

/** Excel 3 and 4 have 16 colours, and the system's come right after them. */
export const colorIndex = (index: number, version: Version): number => (version < 5 && index >= 24 ? AUTO.font : index)

/** Lays the record out as Excel 97 does, and reads that. `followingColor` is from Excel 2's separate record. */
export function readOldFont(
  { id, data }: OldRecord,
  version: Version,
  decode: Decode,
  palette: readonly Color[],
  followingColor: number = AUTO.font,
): ExcelFont {
  const nameAt = id === OldId.font3 ? 6 : version === 5 ? BIFF5_NAME_AT : 4
  const flags = u16(data, 2)
  const out = new ByteWriter()
  if (nameAt === BIFF5_NAME_AT) out.bytes(Array.from({ length: nameAt }, (_, at) => data[at] ?? 0))
  else {
    out
      .u16(u16(data, 0))
      .u16(flags)
      .u16(colorIndex(id === OldId.font3 ? u16(data, 4) : followingColor, version))
    out
      .u16(flags & BOLD ? 700 : 400)
      .u16(0)
      .u8(flags & UNDERLINED ? 1 : 0)
      .zeros(3)
  }
  const name = decode(countedBytes(data, nameAt))
    .replace(/\p{Cc}/gu, '')
    .trim()
    .slice(0, 31)
  return readFont(writeShortText(out, name).finish(), palette)
}
