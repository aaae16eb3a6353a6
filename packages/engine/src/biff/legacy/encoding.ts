import { ByteWriter, u16 } from '../../binary/bytes.ts'
import {
  codePageName,
  type Decode,
  decoderFor,
  MAC_ROMAN,
  UTF_8,
  UTF_16BE,
  UTF_16LE,
  WINDOWS_WESTERN,
} from '../../model/conversion/code-pages.ts'
import { contradictingCodePage, guessCodePage } from '../../model/conversion/guess-code-page.ts'
import type { NoticeList } from '../../model/conversion/notices.ts'
import type { CharacterSet, ExcelFont } from '../../model/format.ts'
import { Id } from '../records/ids.ts'
import { readOldFont } from './fonts.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldBook, type OldRecord } from './substreams.ts'

/** Numbers by which Excel, or a careless writer, means a code page that has another. */
const ALIASES = new Map([
  [0x8000, MAC_ROMAN],
  [0x8001, WINDOWS_WESTERN],
  [28_591, WINDOWS_WESTERN],
  [10_001, 932],
  [10_002, 950],
  [10_003, 949],
  [10_008, 936],
])

const MULTIBYTE_PAGES = [UTF_8, 932, 936, 949, 950]

const BY_CHARACTER_SET: Partial<Record<CharacterSet, number>> = {
  shiftJis: 932,
  hangul: 949,
  gb2312: 936,
  big5: 950,
  greek: 1253,
  turkish: 1254,
  vietnamese: 1258,
  hebrew: 1255,
  arabic: 1256,
  baltic: 1257,
  cyrillic: 1251,
  thai: 874,
  eastEuropean: 1250,
}

/** Before Excel 5 a font had no character set, but Windows named its fonts for other scripts like 'Arial Cyr'. */
const BY_FONT_NAME: readonly (readonly [RegExp, number])[] = [
  [/ Cyr$/i, 1251],
  [/ CE$/, 1250],
  [/ Greek$/i, 1253],
  [/ Tur$/i, 1254],
  [/Hebrew/i, 1255],
  [/Arabic/i, 1256],
  [/ Baltic$/i, 1257],
]

function codePageOfFont({ characterSet, name }: ExcelFont): number | undefined {
  return BY_CHARACTER_SET[characterSet] ?? BY_FONT_NAME.find(([pattern]) => pattern.test(name))?.[1]
}

function cellText(records: readonly OldRecord[]): Uint8Array {
  const text = new ByteWriter()
  for (const { id, data } of records) {
    if (id === OldId.label2) text.bytes(countedBytes(data, 7)).u8(0x20)
    else if (id === Id.label || id === Id.richLabel) text.bytes(countedBytes(data, 6, 2)).u8(0x20)
  }
  return text.finish()
}

/** How an old workbook's bytes become text. */
export class OldEncoding {
  readonly codePage: number
  readonly decode: Decode
  private readonly followsFonts: boolean
  private readonly notices: NoticeList
  private readonly decoders = new Map<ExcelFont, Decode>()

  constructor({ globals, sheets, version }: OldBook, chosen: number | undefined, notices: NoticeList) {
    const records = [...new Set([globals, ...sheets.map(({ substream }) => substream)])].flatMap(
      (part) => part?.records ?? [],
    )
    const number = u16(records.find(({ id }) => id === Id.codePage)?.data ?? new Uint8Array(), 0)
    const stated = ALIASES.get(number) ?? number
    const isSound = codePageName(stated) !== undefined && stated !== UTF_16LE && stated !== UTF_16BE
    let codePage = chosen ?? (isSound ? stated : undefined)
    const byFont = records
      .filter(({ id }) => id === Id.font || id === OldId.font3)
      .map((record) => codePageOfFont(readOldFont(record, version, decoderFor(WINDOWS_WESTERN), [])))
      .find(Boolean)
    if (codePage === undefined) {
      const guessed = guessCodePage(cellText(records))
      codePage = (guessed === UTF_8 ? guessed : byFont) ?? guessed ?? WINDOWS_WESTERN
      if (guessed !== undefined && guessed !== UTF_8) notices.guessedCodePage(codePage)
    } else if (chosen === undefined && codePage === WINDOWS_WESTERN) {
      const actual = contradictingCodePage(cellText(records))
      // Where fonts name a script, each cell is read by its own font.
      if (actual !== undefined && (actual === UTF_8 || byFont === undefined)) {
        notices.guessedCodePage(actual, codePage)
        codePage = actual
      }
    }
    this.codePage = codePage
    this.decode = decoderFor(codePage)
    this.followsFonts = chosen === undefined && codePage !== UTF_8
    this.notices = notices
  }

  /** Excel drew a cell's bytes in the script of the cell's font, whatever code page the file stated. */
  decodeIn(font: ExcelFont, bytes: Uint8Array): string {
    if (!this.followsFonts || bytes.every((byte) => byte < 0x80)) return this.decode(bytes)
    const decode = this.decoders.get(font) ?? this.decoderOf(font)
    this.decoders.set(font, decode)
    return decode(bytes)
  }

  /** The text in the first code page that makes exactly `count` characters of these bytes, if one does. */
  decodeTo(count: number, bytes: Uint8Array): string | undefined {
    for (const codePage of [this.codePage, ...MULTIBYTE_PAGES]) {
      const text = decoderFor(codePage)(bytes)
      if (text.length === count && !/[\0\ufffd]/.test(text)) return text
    }
    return undefined
  }

  private decoderOf(font: ExcelFont): Decode {
    const codePage = codePageOfFont(font)
    // DOS and the Mac have their own code pages for the same alphabets, but share those of East Asia.
    const applies = (this.codePage >= 874 && this.codePage < MAC_ROMAN) || MULTIBYTE_PAGES.includes(codePage ?? 0)
    if (codePage === undefined || codePage === this.codePage || !applies) return this.decode
    this.notices.ambiguous(
      'codePage',
      `The file says that it is in ${codePageName(this.codePage)}, but text in the font ${font.name} was read as ${codePageName(codePage)}, which that font is for.`,
    )
    return decoderFor(codePage)
  }
}
