import { hasOldLabels, isBareSheet, readBareSheet } from '../../biff/bare-sheet.ts'
import { createBook } from '../../biff/create-book.ts'
import { decryptWorkbookStream, type Encryption, unlockPackage } from '../../biff/encryption/index.ts'
import { biffVersion, convertOldBook } from '../../biff/legacy/index.ts'
import { readBook } from '../../biff/read-book.ts'
import { CompoundFile } from '../../cfb/index.ts'
import { foreignFile, refusal } from '../../convert/foreign-files.ts'
import { importFile } from '../../convert/import-book.ts'
import { checkLimit } from '../../convert/limits.ts'
import { preambleLength } from '../../convert/preamble.ts'
import { sniffFormat } from '../../convert/sniff.ts'
import { importXlsx } from '../../convert/xlsx/read/index.ts'
import type { BookModel } from '../../model/book-model.ts'
import { codePageName } from '../../model/conversion/code-pages.ts'
import { Conversion } from '../../model/conversion/conversion.ts'
import { type ImportChoices, type ImportOptions, type Notice, NoticeList } from '../../model/conversion/notices.ts'
import type { FontPatch } from '../../model/format.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { SHEET_PARTS } from '../sheet-parts.ts'
import { OBJECT_MAKER } from './object-maker.ts'
import { dropOldParts, newContainer, openContainer } from './open-container.ts'

/** How to make a new workbook. */
export interface CreateOptions {
  /** Dates count from 1904, as they did on old Macs. */
  readonly date1904?: boolean | undefined
  /** False keeps no steps to undo, which saves their memory. A refused call still changes nothing. */
  readonly history?: boolean | undefined
}

/** How to open a file. */
export interface OpenOptions extends ImportOptions {
  /** As for a new workbook. */
  readonly history?: boolean | undefined
  readonly password?: string | undefined
  /** False saves the time and memory of copying the bytes, which must then never change. */
  readonly copy?: boolean | undefined
}

const CONVERTED_FORMATS = {
  biff2: 'an Excel 2 worksheet',
  biff3: 'an Excel 3 worksheet',
  biff4: 'from Excel 4',
  biff5: 'an Excel 5 or 95 workbook',
  xlsx: 'a workbook of Excel 2007 or later (.xlsx)',
  html: 'a web page (HTML)',
  mhtml: 'a web archive (MHTML)',
  xml: 'an XML Spreadsheet 2003',
  text: 'plain text',
  sylk: 'a SYLK spreadsheet',
  dif: 'a DIF spreadsheet',
  dbf: 'a dBase table',
} as const

/** What a workbook was opened from. */
export interface WorkbookSource {
  /** 'biff8' is Excel 97-2003, the format that is saved. All others but 'new' are converted. */
  readonly format: 'new' | 'biff8' | keyof typeof CONVERTED_FORMATS
  readonly notices: readonly Notice[]
  /** The options that make a difference to this file, each with the value that was given or worked out. */
  readonly choices: ImportChoices
}

export interface OpenedBook {
  readonly book: BookModel
  /** The container to save into. Its Workbook stream, if it has one, is replaced. */
  readonly file: CompoundFile
  readonly encryption: Encryption | undefined
  readonly source: WorkbookSource
}

export function newBook({ date1904 }: CreateOptions): OpenedBook {
  const book = createBook(SHEET_PARTS)
  book.update({ date1904: Boolean(date1904), sheets: [book.createSheet('Sheet1')] })
  return {
    book,
    file: CompoundFile.create(),
    encryption: undefined,
    source: { format: 'new', notices: [], choices: {} },
  }
}

function checkOptions({ password, codePage, delimiter, decimalSeparator, dateOrder }: OpenOptions): void {
  const check = (value: unknown, isSound: boolean, message: string): void => {
    if (value !== undefined && !isSound) throw new WorkbookError('invalid-argument', message)
  }
  check(password, typeof password === 'string', 'A password must be a string.')
  check(codePage, codePageName(codePage ?? 0) !== undefined, `The code page ${codePage} is not one of CODE_PAGES.`)
  check(
    delimiter,
    /^[^"\r\n]?$/.test(String(delimiter)),
    'A delimiter must be one character, and no quote or line end.',
  )
  check(decimalSeparator, /^[.,]$/.test(String(decimalSeparator)), "A decimal separator must be '.' or ','.")
  check(dateOrder, /^(?:dmy|mdy|ymd)$/.test(String(dateOrder)), "A date order must be 'dmy', 'mdy' or 'ymd'.")
}

function converted(
  format: keyof typeof CONVERTED_FORMATS,
  conversion: Conversion,
  choices: ImportChoices,
): Pick<OpenedBook, 'book' | 'source'> {
  const book = conversion.finish()
  const message = `This file is ${CONVERTED_FORMATS[format]}. It was converted, and will be saved as an Excel 97-2003 workbook.`
  const notices: Notice[] = [{ kind: 'converted', message }, ...conversion.notices.toArray()]
  const made = Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined))
  return { book, source: { format, notices, choices: made } }
}

/** Opens a file by its content. The model keeps views on `whole`, which must not change afterwards. */
export function openBook(whole: Uint8Array, options: OpenOptions): OpenedBook {
  checkOptions(options)
  checkLimit('fileSize', whole.length)
  const notices = new NoticeList()
  const begin = (font?: FontPatch): Conversion => new Conversion(createBook(SHEET_PARTS, font), notices)
  const fromPackage = (zip: Uint8Array, encryption?: Encryption): OpenedBook | undefined => {
    const conversion = importXlsx(zip, notices, begin, OBJECT_MAKER)
    if (encryption) notices.changed('encryption')
    return conversion && { ...converted('xlsx', conversion, {}), file: newContainer(conversion.properties), encryption }
  }
  // An archive may hold a compound file, which would pass for a workbook after stray bytes.
  const unpacked = fromPackage(whole)
  if (unpacked) return unpacked
  const bytes = whole.subarray(preambleLength(whole))
  if (bytes.length < whole.length) notices.skippedPreamble()
  const container = openContainer(bytes, notices)
  if (!container) {
    const format = sniffFormat(bytes)
    const { conversion, choices } = importFile(bytes, format, options, notices, begin)
    return {
      ...converted(format, conversion, choices),
      file: newContainer(conversion.properties),
      encryption: undefined,
    }
  }
  if ('decrypt' in container) {
    const { zip, encryption } = unlockPackage(container.decrypt, options.password)
    const opened = fromPackage(zip, encryption)
    if (opened) return opened
    throw refusal(foreignFile(zip, '') ?? 'an encrypted document of some other program')
  }
  const { file } = container
  const { stream, encryption } = decryptWorkbookStream(container.stream, options.password, file)
  const stated = biffVersion(stream) ?? 8
  const version = stated === 8 && isBareSheet(stream) && hasOldLabels(stream) ? 5 : stated
  if (version === 8) {
    const book = (isBareSheet(stream) ? readBareSheet : readBook)(stream, notices, SHEET_PARTS)
    return { book, file, encryption, source: { format: 'biff8', notices: notices.toArray(), choices: {} } }
  }
  const { conversion, codePage } = convertOldBook(stream, version, options.codePage, notices, SHEET_PARTS)
  dropOldParts(file, notices)
  return { ...converted(`biff${version}`, conversion, { codePage }), file, encryption }
}
