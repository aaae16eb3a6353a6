import { decodeKorean } from './korean.ts'
import { UPPER_HALVES } from './upper-halves.ts'

export const UTF_8 = 65001
export const UTF_16LE = 1200
export const UTF_16BE = 1201
export const WINDOWS_WESTERN = 1252
export const MAC_ROMAN = 10000
const KOREAN = 949

// The last of a row is TextDecoder's label, where it has one.
const PAGES: readonly (readonly [id: number, name: string, label?: string])[] = [
  [UTF_8, 'Unicode (UTF-8)', 'utf-8'],
  [UTF_16LE, 'Unicode (UTF-16)', 'utf-16le'],
  [UTF_16BE, 'Unicode (UTF-16, big-endian)', 'utf-16be'],
  [WINDOWS_WESTERN, 'Western (Windows)', 'windows-1252'],
  [28605, 'Western (ISO 8859-15)', 'iso-8859-15'],
  [850, 'Western (DOS)'],
  [858, 'Western (DOS, with euro)'],
  [MAC_ROMAN, 'Western (Mac)', 'macintosh'],
  [1256, 'Arabic (Windows)', 'windows-1256'],
  [28596, 'Arabic (ISO 8859-6)', 'iso-8859-6'],
  [720, 'Arabic (DOS)'],
  [864, 'Arabic (IBM)'],
  [10004, 'Arabic (Mac)'],
  [1257, 'Baltic (Windows)', 'windows-1257'],
  [28603, 'Baltic (ISO 8859-13)', 'iso-8859-13'],
  [775, 'Baltic (DOS)'],
  [863, 'Canadian French (DOS)'],
  [1250, 'Central European (Windows)', 'windows-1250'],
  [28592, 'Central European (ISO 8859-2)', 'iso-8859-2'],
  [852, 'Central European (DOS)'],
  [10029, 'Central European (Mac)'],
  [936, 'Chinese, simplified (GBK)', 'gbk'],
  [54936, 'Chinese, simplified (GB 18030)', 'gb18030'],
  [950, 'Chinese, traditional (Big5)', 'big5'],
  [10082, 'Croatian (Mac)'],
  [1251, 'Cyrillic (Windows)', 'windows-1251'],
  [28595, 'Cyrillic (ISO 8859-5)', 'iso-8859-5'],
  [20866, 'Cyrillic (KOI8-R)', 'koi8-r'],
  [21866, 'Cyrillic (KOI8-U)', 'koi8-u'],
  [866, 'Cyrillic (DOS)', 'ibm866'],
  [855, 'Cyrillic (IBM)'],
  [10007, 'Cyrillic (Mac)', 'x-mac-cyrillic'],
  [1253, 'Greek (Windows)', 'windows-1253'],
  [28597, 'Greek (ISO 8859-7)', 'iso-8859-7'],
  [737, 'Greek (DOS)'],
  [869, 'Greek (IBM)'],
  [10006, 'Greek (Mac)'],
  [1255, 'Hebrew (Windows)', 'windows-1255'],
  [28598, 'Hebrew (ISO 8859-8)', 'iso-8859-8'],
  [862, 'Hebrew (DOS)'],
  [861, 'Icelandic (DOS)'],
  [10079, 'Icelandic (Mac)'],
  [932, 'Japanese (Shift JIS)', 'shift_jis'],
  [51932, 'Japanese (EUC)', 'euc-jp'],
  [KOREAN, 'Korean', 'euc-kr'],
  [865, 'Nordic (DOS)'],
  [860, 'Portuguese (DOS)'],
  [10010, 'Romanian (Mac)'],
  [874, 'Thai (Windows)', 'windows-874'],
  [1254, 'Turkish (Windows)', 'windows-1254'],
  [857, 'Turkish (DOS)'],
  [10081, 'Turkish (Mac)'],
  [437, 'United States (DOS)'],
  [1258, 'Vietnamese (Windows)', 'windows-1258'],
]

/** The code pages that can be read, each with its number for `ImportOptions.codePage` and a name for people. */
export const CODE_PAGES: readonly { readonly id: number; readonly name: string }[] = /* @__PURE__ */ PAGES.map(
  ([id, name]) => ({ id, name }),
)

export const codePageName = (id: number): string | undefined => PAGES.find((page) => page[0] === id)?.[1]

/** The code page that a document declares as, say, 'ISO-8859-1' or 'cp850'. */
export function codePageOfLabel(label: string): number | undefined {
  const numbered = Number(/^(?:x-)?(?:cp|ibm|windows|win|ms)[-_]?(\d+)$/i.exec(label)?.[1])
  if (codePageName(numbered)) return numbered
  if (/^uhc$/i.test(label)) return KOREAN
  try {
    const { encoding } = new TextDecoder(label)
    return PAGES.find((page) => page[2] === encoding)?.[0]
  } catch {
    return undefined
  }
}

export type Decode = (bytes: Uint8Array) => string

/** Bytes that mean nothing in the code page become U+FFFD. */
export function decoderFor(codePage: number): Decode {
  const upperHalf = UPPER_HALVES[codePage]
  if (upperHalf) {
    const units = Uint16Array.from({ length: 256 }, (_, byte) => (byte < 128 ? byte : upperHalf.charCodeAt(byte - 128)))
    const utf16 = new TextDecoder('utf-16le')
    return (bytes) => {
      const wide = new Uint16Array(bytes.length)
      for (let at = 0; at < bytes.length; at++) wide[at] = units[bytes[at] as number] as number
      return utf16.decode(new Uint8Array(wide.buffer))
    }
  }
  const decoder = new TextDecoder(PAGES.find((page) => page[0] === codePage)?.[2])
  return codePage === KOREAN ? (bytes) => decodeKorean(bytes, decoder) : (bytes) => decoder.decode(bytes)
}
