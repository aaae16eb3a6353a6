import { ByteWriter, u16 } from '../../binary/bytes.ts'
import { readText, writeText } from '../../binary/text.ts'
import { FormatStrings } from '../../model/format.ts'
import { mendFormatString } from '../../model/format-string.ts'
import type { Journal } from '../../model/journal.ts'
import { Id } from '../records/ids.ts'
import type { RecordList } from '../records/record-list.ts'
import { checkedText, tableFull } from './checks.ts'

const FIRST_CUSTOM_ID = 164
const LAST_CUSTOM_ID = 382

type Formats = Readonly<Record<number, string>>

/** The built-in formats that mean the same in every country, and so need no record. */
export const UNIVERSAL: Formats = {
  0: FormatStrings.general,
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: FormatStrings.date,
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: FormatStrings.dateTime,
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  49: '@',
}

/** Built-in formats that follow the reader's country. We read them as in the United States, and never write them. */
export const CURRENCY_FORMATS: Formats = {
  5: '"$"#,##0_);\\("$"#,##0\\)',
  6: '"$"#,##0_);[Red]\\("$"#,##0\\)',
  7: '"$"#,##0.00_);\\("$"#,##0.00\\)',
  8: '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)',
  41: '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)',
  42: '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)',
  43: '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)',
  44: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
}

const BRACKETED: Formats = {
  37: '#,##0_);(#,##0)',
  38: '#,##0_);[Red](#,##0)',
  39: '#,##0.00_);(#,##0.00)',
  40: '#,##0.00_);[Red](#,##0.00)',
}

/** The East Asian and Thai built-in formats, by the universal format that is closest to each. */
const STAND_INS: Readonly<Record<number, number>> = {
  32: 20,
  33: 21,
  59: 1,
  60: 2,
  61: 3,
  62: 4,
  67: 9,
  68: 10,
  69: 12,
  70: 13,
  71: 14,
  72: 15,
  73: 16,
  74: 17,
  75: 20,
  76: 21,
  77: 22,
  78: 45,
  79: 46,
  80: 47,
  81: 14,
}
const isEastAsianDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58)

/** Takes each format with the ids that stand for it. */
const byId = (formats: Readonly<Record<string, readonly number[]>>): Formats =>
  Object.fromEntries(Object.entries(formats).flatMap(([format, ids]) => ids.map((id) => [id, format])))

/** By the dialling code in the Country record (ECMA-376 part 1, 18.8.30). */
const BY_COUNTRY: Readonly<Record<number, Formats>> = {
  81: byId({
    '[$-411]ge\\.m\\.d': [27, 36, 50, 57],
    '[$-411]ggge"年"m"月"d"日"': [28, 29, 51, 54, 58],
    'm/d/yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'h"時"mm"分"': [32],
    'h"時"mm"分"ss"秒"': [33],
    'yyyy"年"m"月"': [34, 52, 55],
    'm"月"d"日"': [35, 53, 56],
  }),
  82: byId({
    'yyyy"年" mm"月" dd"日"': [27, 36, 50, 57],
    'mm-dd': [28, 29, 51, 54, 58],
    'mm-dd-yy': [30],
    'yyyy"년" mm"월" dd"일"': [31],
    'h"시" mm"분"': [32],
    'h"시" mm"분" ss"초"': [33],
    'yyyy-mm-dd': [34, 35, 52, 53, 55, 56],
  }),
  86: byId({
    'yyyy"年"m"月"': [27, 36, 50, 52, 57],
    'm"月"d"日"': [28, 29, 51, 53, 54, 58],
    'm-d-yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'h"时"mm"分"': [32],
    'h"时"mm"分"ss"秒"': [33],
    '上午/下午h"时"mm"分"': [34, 55],
    '上午/下午h"时"mm"分"ss"秒"': [35, 56],
  }),
  886: byId({
    '[$-404]e/m/d': [27, 36, 50, 57],
    '[$-404]e"年"m"月"d"日"': [28, 29, 51, 54, 58],
    'm/d/yy': [30],
    'yyyy"年"m"月"d"日"': [31],
    'hh"時"mm"分"': [32],
    'hh"時"mm"分"ss"秒"': [33],
    '上午/下午hh"時"mm"分"': [34, 52, 55],
    '上午/下午hh"時"mm"分"ss"秒"': [35, 53, 56],
  }),
}

/** The record has the country of Excel's edition, then that of the system, which comes first here. */
const formatsOfCountry = (data: Uint8Array): Formats | undefined => BY_COUNTRY[u16(data, 2)] ?? BY_COUNTRY[u16(data, 0)]

/** A workbook's format strings by id ([MS-XLS] 2.4.126). */
export class NumberFormats {
  private readonly stored = new Map<number, string>()
  private readonly addedIds: number[] = []
  private readonly local: Formats
  private readonly journal: Journal
  /** Ids that formats use without a record. Giving them one would change those cells. */
  private readonly reserved: ReadonlySet<number>

  constructor(globals: RecordList, journal: Journal) {
    for (const { data } of globals.all(Id.format))
      this.stored.set(u16(data, 0), readText(data, 2).text.replace(/\0+$/, ''))
    const country = globals.first(Id.country)
    this.local = { ...UNIVERSAL, ...CURRENCY_FORMATS, ...BRACKETED, ...(country && formatsOfCountry(country.data)) }
    this.journal = journal
    this.reserved = new Set(globals.all(Id.xf).map(({ data }) => u16(data, 2)))
  }

  text(id: number): string {
    const text =
      this.stored.get(id) || this.local[id] || (UNIVERSAL[STAND_INS[id] ?? (isEastAsianDate(id) ? 14 : 0)] as string)
    return text.toLowerCase() === 'general' ? FormatStrings.general : text
  }

  idFor(text: string): number {
    if (checkedText('A format string', text, 255).toLowerCase() === 'general') return 0
    const ids = [...Object.keys(UNIVERSAL).map(Number), ...this.stored.keys()]
    const find = (wanted: string): number | undefined => ids.find((id) => this.text(id) === wanted)
    // A string that the file came with can be given to more cells, whatever we make of it.
    const known = find(text)
    if (known !== undefined) return known
    const mended = mendFormatString(text)
    return find(mended) ?? this.add(mended)
  }

  write(globals: RecordList): void {
    globals.append(this.addedIds.map((id) => ({ id: Id.format, data: formatBody(id, this.text(id)) })))
  }

  private add(text: string): number {
    let id = FIRST_CUSTOM_ID
    while (this.stored.has(id) || this.reserved.has(id)) id++
    if (id > LAST_CUSTOM_ID) throw tableFull('number formats', LAST_CUSTOM_ID - FIRST_CUSTOM_ID + 1)
    this.journal.apply({
      redo: () => {
        this.stored.set(id, text)
        this.addedIds.push(id)
      },
      undo: () => {
        this.stored.delete(id)
        this.addedIds.pop()
      },
    })
    return id
  }
}

export const formatBody = (id: number, text: string): Uint8Array => writeText(new ByteWriter().u16(id), text).finish()
