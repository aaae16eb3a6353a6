import { f64, u8, u32 } from '../../binary/bytes.ts'
import { channelsOf } from '../../model/color.ts'
import type { SheetCodec } from '../codec.ts'
import { AUTO, indexFor, readRgb } from '../formats/palette.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'

const NO_COLOR = 0x7f
const CALCULATE_CONDITIONAL_FORMATS = 0x80
const ColorType = { rgb: 2, theme: 3 } as const

/** SheetExt ([MS-XLS] 2.4.259): a palette index, and a true colour that holds as long as its copy of the index agrees. */
export const tabColorCodec: SheetCodec<'tabColor'> = {
  read(records, { formats }) {
    const data = records.first(Id.sheetExt)?.data
    const index = data ? u8(data, 16) & NO_COLOR : NO_COLOR
    if (!data || index === NO_COLOR) return { tabColor: undefined }
    const type = (u8(data, 20) & NO_COLOR) === index ? u32(data, 24) : undefined
    if (type === ColorType.rgb) return { tabColor: readRgb(data, 28) }
    const color = type === ColorType.theme ? formats.themeColor(u32(data, 28), f64(data, 32)) : formats.color(index)
    return { tabColor: color === 'auto' ? undefined : color }
  },

  write(records, { parts: { tabColor }, book }) {
    if (!tabColor) {
      records.replace(Id.sheetExt, [])
      return
    }
    const index = indexFor(book.formats.palette, tabColor, AUTO.foreground)
    const out = futureRecordWriter(Id.sheetExt)
      .u32(40)
      .u32(index)
      .u32(index | CALCULATE_CONDITIONAL_FORMATS)
    records.put({ id: Id.sheetExt, data: out.u32(ColorType.rgb).bytes(channelsOf(tabColor)).u8(0xff).f64(0).finish() })
  },
}
