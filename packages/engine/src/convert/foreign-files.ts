import { decoderFor, WINDOWS_WESTERN } from '../model/conversion/code-pages.ts'
import { WorkbookError } from '../model/workbook-error.ts'

type Signatures = readonly (readonly [pattern: RegExp, what: string])[]

const SAVE_AS = 'Save it as Excel 97-2003 (.xls) in the program that made it, and open that.'
const SPREADSHEETS = /workbook|spreadsheet|worksheet/

/** Matched against the first bytes, in hexadecimal. */
const MAGIC_NUMBERS: Signatures = [
  [/^89504e47/, 'a PNG picture'],
  [/^ffd8ff/, 'a JPEG picture'],
  [/^474946383[79]61/, 'a GIF picture'],
  [/^424d.{8}0{8}/, 'a BMP picture'],
  [/^(?:49492a00|4d4d002a)/, 'a TIFF picture'],
  [/^52494646.{8}57454250/, 'a WebP picture'],
  [/^.{8}66747970(?:6865|6d69|6176)/, 'a HEIF or AVIF picture'],
  [/^.{8}66747970/, 'a video or sound recording'],
  [/^(?:1f8b08|377abcaf|526172211a)/, 'a compressed archive'],
  [/^(?:4d5a..0|7f454c46)/, 'a program'],
  [/^53514c69746520666f726d6174/, 'an SQLite database'],
  [/^0000(?:0200|1a00)/, 'a Lotus 1-2-3 or Quattro Pro spreadsheet'],
  [/^(?:fffe0000|0000feff)/, 'text in UTF-32, an encoding that Excel does not read either'],
]

/** Matched against the names in a zip archive. */
const ZIP_CONTENTS: Signatures = [
  [/xl\/workbook\.bin/, 'an Excel binary workbook (.xlsb)'],
  [/opendocument\.spreadsheet/, 'an OpenDocument spreadsheet (.ods)'],
  [/opendocument\.text/, 'an OpenDocument text (.odt)'],
  [/opendocument\./, 'an OpenDocument presentation or drawing'],
  [/word\/document/, 'a Word document (.docx)'],
  [/ppt\/presentation/, 'a PowerPoint presentation (.pptx)'],
  [/Index\/Document\.iwa/, 'an Apple Numbers spreadsheet or another iWork document'],
  [/^/, 'a zip archive'],
]

const FOREIGN_TEXT: Signatures = [
  [/^\s*%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a Rich Text document (.rtf)'],
]

/** Matched against the name of an XML document's root. */
const FOREIGN_XML: Signatures = [
  [/^svg$/, 'an SVG picture'],
  [/^office:document$/, 'a flat OpenDocument spreadsheet or text (.fods, .fodt)'],
  [/worddocument$/, 'a Word document'],
]

/** Matched against the names at the root of a compound file, a line each. */
const COMPOUND_CONTENTS: Signatures = [
  [/^EncryptedPackage$/im, 'an encrypted Office document whose key is missing'],
  [/^WordDocument$/im, 'a Word document (.doc)'],
  [/^PowerPoint Document$/im, 'a PowerPoint presentation (.ppt)'],
  [/^__substg1/im, 'an Outlook message (.msg)'],
  [/^VisioDocument$/im, 'a Visio drawing (.vsd)'],
  [/^Quill$/im, 'a Publisher document (.pub)'],
  [/^(?:NativeContent_MAIN|PerfectOffice_MAIN|WksSSWorkBook)$/im, 'a Quattro Pro or Works spreadsheet'],
]

const identify = (signatures: Signatures, text: string): string | undefined =>
  signatures.find(([pattern]) => pattern.test(text))?.[1]

export function refusal(what: string): WorkbookError {
  const advice = SPREADSHEETS.test(what) ? ` ${SAVE_AS}` : ''
  return new WorkbookError('not-a-workbook', `This file is ${what}, not an Excel 97-2003 workbook.${advice}`)
}

/** The refusal of a compound file with these entries and no workbook among them, unless it may have lost one. */
export function foreignCompoundFile(names: readonly string[], isDamaged: boolean): WorkbookError | undefined {
  const what = identify(COMPOUND_CONTENTS, names.join('\n'))
  return what || !isDamaged ? refusal(what ?? 'a compound file of some other program') : undefined
}

function foreignBinary(bytes: Uint8Array): string | undefined {
  const hex = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('')
  if (!/^504b0[357]0[468]/.test(hex)) return identify(MAGIC_NUMBERS, hex)
  // An archive lists its names at the end.
  const ends = [bytes.subarray(0, 4096), bytes.subarray(-200_000)]
  return identify(ZIP_CONTENTS, ends.map(decoderFor(WINDOWS_WESTERN)).join())
}

/** What a file is, in words, if it is of a known kind that cannot be opened. `head` is its beginning as text. */
export const foreignFile = (bytes: Uint8Array, head: string): string | undefined =>
  foreignBinary(bytes) ?? identify(FOREIGN_TEXT, head.slice(0, 1000))

export const foreignXml = (root: string): string | undefined => identify(FOREIGN_XML, root)
