import { u16, u32 } from '../../binary/bytes.ts'
import { type Color, DEFAULT_PALETTE } from '../../model/color.ts'
import type { Decode } from '../../model/conversion/code-pages.ts'
import type { Conversion } from '../../model/conversion/conversion.ts'
import {
  type Border,
  type ExcelFont,
  FILL_PATTERNS,
  type FormatPatch,
  FormatStrings,
  HORIZONTAL_ALIGNMENTS,
  LINE_STYLES,
  VERTICAL_ALIGNMENTS,
} from '../../model/format.ts'
import { AUTO, colorAt, readPalette } from '../formats/palette.ts'
import { Id } from '../records/ids.ts'
import { colorIndex, readOldFont } from './fonts.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldRecord, type Version } from './substreams.ts'
import { type OldXf, readCellAttributes, readOldXf, xfOfAttributes } from './xf-layouts.ts'

/** Excel 5 has other colours than Excel 97 after the first 16. */
const BIFF5_PALETTE: readonly Color[] = DEFAULT_PALETTE.slice(0, 16).concat(
  `8080FF 802060 FFFFC0 A0E0F0 600080 FF8080 0080C0 C0C0FF 000080 FF00FF FFFF00 00FFFF 800080 800000
   008080 0000FF 00CFFF 69FFFF E0FFE0 FFFF80 A6CAF0 DD9CB3 B38FEE E3E3E3 2A6FF9 3FB8CD 488436 958C41
   8E5E42 A0627A 624FAC 969696 1D2FBE 286676 004500 453E01 6A2813 85396A 4A3285 424242`
    .split(/\s+/)
    .map((hex): Color => `#${hex}`),
)

const XF_IDS: readonly number[] = [OldId.xf2, OldId.xf3, OldId.xf4, Id.xf]
const ROTATIONS = [0, 'stacked', 90, -90] as const
/** Excel 2's six bits do not reach further, so this one says that the XF stands in a record before the cell. */
const EXTENDED_XF = 63
const PLAIN: FormatPatch = {}

/** Today's id of a built-in number format, for files that do not list theirs. */
function builtInId(id: number, version: Version): number {
  if (version === 2 && id > 11) return id + 2
  if (version === 4 && id > 4) return id < 9 ? id + 32 : id - 4
  return id
}

export function readOldPalette(records: readonly OldRecord[], version: Version): readonly Color[] {
  const record = records.find(({ id }) => id === Id.palette)
  return record ? readPalette(record) : version === 5 ? BIFF5_PALETTE : DEFAULT_PALETTE
}

export function readOldFonts(records: readonly OldRecord[], version: Version, decode: Decode): ExcelFont[] {
  const palette = readOldPalette(records, version)
  const fonts = records.flatMap((record, index) => {
    if (record.id !== Id.font && record.id !== OldId.font3) return []
    const next = records[index + 1]
    return readOldFont(record, version, decode, palette, next?.id === OldId.fontColor2 ? u16(next.data, 0) : undefined)
  })
  // Font index 4 does not exist.
  return fonts.length > 4 ? fonts.toSpliced(4, 0, fonts[0] as ExcelFont) : fonts
}

/** An old workbook's fonts, number formats and XFs. Each is carried over when a cell first uses it. */
export class OldFormats {
  private readonly conversion: Conversion
  private readonly version: Version
  private readonly palette: readonly Color[]
  private readonly fonts: readonly ExcelFont[]
  private readonly formatStrings = new Map<number, string>()
  private readonly xfs: OldXf[] = []
  private readonly patches = new Map<number, FormatPatch>()

  constructor(records: readonly OldRecord[], version: Version, decode: Decode, conversion: Conversion) {
    this.conversion = conversion
    this.version = version
    this.palette = readOldPalette(records, version)
    this.fonts = readOldFonts(records, version, decode)
    for (const { id, data } of records) {
      if (XF_IDS.includes(id)) this.xfs.push(readOldXf(id, data))
      if (id !== Id.format && id !== OldId.format2) continue
      const isNumbered = id === Id.format && version === 5
      const text = decode(countedBytes(data, id === Id.format ? 2 : 0)).replaceAll('\0', '')
      this.formatStrings.set(isNumbered ? u16(data, 0) : this.formatStrings.size, text)
    }
  }

  font(index: number): ExcelFont {
    return this.fonts[index] ?? this.conversion.book.formats.font(0)
  }

  /** The new XF for an old one. */
  xf(index: number): number {
    const xf = this.xfs[index]
    return this.convert(index, () => (xf ? this.patchOf(xf) : PLAIN))
  }

  /** The new XF for the three bytes by which Excel 2 formats a cell. They spell the format out, for files with no XFs. */
  xfOfCell(data: Uint8Array, at: number, extendedXf: number): number {
    const index = xfOfAttributes(data, at)
    if (this.xfs.length > 0) return this.xf(index === EXTENDED_XF ? extendedXf : index)
    return this.convert(-1 - (u32(data, at) & 0xffffc0), () => this.patchOf(readCellAttributes(data, at)))
  }

  private convert(key: number, describe: () => FormatPatch): number {
    const patch = this.patches.get(key) ?? describe()
    this.patches.set(key, patch)
    return this.conversion.xf(patch)
  }

  private formatString(id: number): string {
    const text = this.formatStrings.get(id) || this.conversion.book.formats.formatString(builtInId(id, this.version))
    // Older versions spell out the built-in formats, and General in the user's language.
    if (id === 0 && /^\p{L}{5,}$/u.test(text.replace('G/', 'General'))) return FormatStrings.general
    return (
      [FormatStrings.date, FormatStrings.dateTime].find((known) => known.toLowerCase() === text.replace('\\ ', ' ')) ??
      text
    )
  }

  private patchOf(xf: OldXf): FormatPatch {
    const color = (index: number = AUTO.font): Color => colorAt(this.palette, colorIndex(index, this.version))
    const border = (edge: 'left' | 'right' | 'top' | 'bottom'): Partial<Border> => {
      const style = LINE_STYLES[xf[`${edge}Style`] ?? 0] ?? 'none'
      return style === 'none' ? {} : { style, color: color(xf[`${edge}Color`]) }
    }
    const pattern = FILL_PATTERNS[xf.pattern ?? 0] ?? 'none'
    return {
      font: this.font(xf.font ?? 0),
      formatString: this.formatString(xf.formatId ?? 0),
      horizontalAlignment: HORIZONTAL_ALIGNMENTS[xf.horizontal ?? 0] ?? 'general',
      verticalAlignment: VERTICAL_ALIGNMENTS[xf.vertical ?? -1] ?? 'bottom',
      wrap: xf.wrap === 1,
      rotation: ROTATIONS[xf.orientation ?? 0] ?? 0,
      borders: { left: border('left'), right: border('right'), top: border('top'), bottom: border('bottom') },
      fill:
        pattern === 'none'
          ? {}
          : { pattern, color: color(xf.fillColor), backgroundColor: color(xf.fillBackgroundColor) },
      locked: xf.locked === 1,
      hidden: xf.hidden === 1,
      quotePrefix: xf.quotePrefix === 1,
    }
  }
}
