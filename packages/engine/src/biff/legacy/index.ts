import { u16 } from '../../binary/bytes.ts'
import { LinkDraft } from '../../formula/links.ts'
import { Conversion } from '../../model/conversion/conversion.ts'
import type { NoticeList } from '../../model/conversion/notices.ts'
import type { SheetBuilder } from '../../model/conversion/sheet-builder.ts'
import { DELETED_SHEET } from '../../model/links.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { SheetPartTable } from '../codec.ts'
import { createBook } from '../create-book.ts'
import { bookProtectionCodec } from '../layout/protection.ts'
import { Id } from '../records/ids.ts'
import { RecordList } from '../records/record-list.ts'
import { dateSystemCodec, readCalculation } from '../settings.ts'
import { SubstreamType } from '../substream.ts'
import { OldEncoding } from './encoding.ts'
import { OldFormats, readOldFonts, readOldPalette } from './formats.ts'
import { type LinkScope, OldLinks } from './links.ts'
import { convertName, isNameRecord } from './names.ts'
import { type OldBook, type OldSheet, readOldBook, type Version } from './substreams.ts'
import { convertSheet } from './worksheet.ts'

export { biffVersion } from './substreams.ts'

const VISIBILITIES = ['visible', 'hidden', 'veryHidden'] as const

/** Makes the blank workbook, with the settings that hold for all of the old one. */
function begin(
  { version, globals, sheets }: OldBook,
  encoding: OldEncoding,
  notices: NoticeList,
  partTable: SheetPartTable,
): Conversion {
  const firstSheet = sheets.find(({ substream }) => substream)?.substream?.records ?? []
  const shared = version === 5 ? globals.records : firstSheet
  const book = createBook(partTable, readOldFonts(shared, version, encoding.decode)[0])
  book.formats.setPalette(readOldPalette(shared, version))
  const list = new RecordList(shared)
  book.update({
    ...dateSystemCodec.read(list),
    ...(globals.type === SubstreamType.globals && bookProtectionCodec.read(list)),
    calculation: readCalculation(list, new RecordList(firstSheet)),
  })
  return new Conversion(book, notices)
}

/** Undefined for a chart or a module of macros, which do not carry over. */
function addSheet({ substream, visibility }: OldSheet, name: string, conversion: Conversion): SheetBuilder | undefined {
  const { notices } = conversion
  if (substream?.type === SubstreamType.chart || substream?.type === SubstreamType.module) {
    notices.changed(substream.type === SubstreamType.chart ? 'chart' : 'macros', name)
    return undefined
  }
  const builder = conversion.addSheet(name, VISIBILITIES[visibility])
  notices.sheetDamage(builder.sheet.name, substream)
  return builder
}

/** Converts a decrypted stream of Excel 2 to 95, and tells the code page that it was read in. */
export function convertOldBook(
  stream: Uint8Array,
  version: Version,
  codePage: number | undefined,
  notices: NoticeList,
  partTable: SheetPartTable,
): { conversion: Conversion; codePage: number } {
  const old = readOldBook(stream, version)
  const encoding = new OldEncoding(old, codePage, notices)
  const { decode } = encoding
  const conversion = begin(old, encoding, notices, partTable)
  const sheets = old.sheets.map((sheet) => {
    const name = sheet.name ? decode(sheet.name) : ''
    const builder = addSheet(sheet, name, conversion)
    return { name, builder, index: builder?.sheet.index ?? DELETED_SHEET, substream: sheet.substream }
  })
  if (!sheets.some(({ builder, substream }) => builder && substream)) {
    if (sheets.some(({ builder }) => !builder))
      throw new WorkbookError(
        'not-a-workbook',
        'This file of an early version of Excel holds only a chart or macros, and no cells.',
      )
    throw new WorkbookError('corrupt', 'This workbook is damaged or cut short: none of its sheets is in the file.')
  }

  // Before Excel 5 each sheet has its own names and formats.
  const draft = new LinkDraft(conversion.book)
  const scope: LinkScope = { version, decode, draft, sheets }
  const declare = (
    records: OldBook['globals']['records'],
    home: number | undefined,
  ): { formats: OldFormats; names: { first: number; count: number } } => {
    const nameRecords = records.filter(isNameRecord)
    const names = { first: draft.parts.names.length, count: nameRecords.length }
    const links = new OldLinks(records, scope, home, names)
    const converted = nameRecords.map((record) => convertName(record, links, notices))
    draft.parts = { ...draft.parts, names: [...draft.parts.names, ...converted] }
    return { formats: new OldFormats(records, version, decode, conversion), names }
  }
  const shared = version === 5 ? declare(old.globals.records, undefined) : undefined
  for (const { builder, substream, index } of sheets) {
    if (!builder || !substream) continue
    const { formats, names } = shared ?? declare(substream.records, index)
    convertSheet(substream, {
      conversion,
      builder,
      encoding,
      formats,
      links: new OldLinks(substream.records, scope, index, names),
    })
  }
  draft.commit()
  const window = version === 5 ? old.globals.records.find(({ id }) => id === Id.window1) : undefined
  conversion.book.activeSheet = window && sheets[u16(window.data, 10)]?.builder?.sheet
  return { conversion, codePage: encoding.codePage }
}
