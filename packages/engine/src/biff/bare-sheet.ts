import { ByteWriter, u16 } from '../binary/bytes.ts'
import { writeShortText } from '../binary/text.ts'
import { WHOLE_SHEET } from '../model/range.ts'
import { readBook } from './read-book.ts'
import { Id } from './records/ids.ts'
import { type BiffRecord, HEADER_SIZE, writeRecord } from './records/record.ts'
import { EOF_RECORD, readSubstream, SubstreamType } from './substream.ts'
import { blankGlobals } from './template.ts'

/** What belongs in the globals, but stands in the sheet when a writer makes none. */
const GLOBAL_IDS: readonly number[] = [Id.date1904, Id.font, Id.format, Id.xf, Id.palette, Id.sst]

export const isBareSheet = (stream: Uint8Array): boolean => u16(stream, 6) === SubstreamType.worksheet

/** Whether the text cells of a bare sheet lack BIFF8's byte of flags, so that it is really of Excel 5. */
export function hasOldLabels(stream: Uint8Array): boolean {
  for (let at = 0; at < stream.length; at += HEADER_SIZE + u16(stream, at + 2))
    if (u16(stream, at) === Id.label) return u16(stream, at + 2) === 8 + u16(stream, at + HEADER_SIZE + 6)
  return false
}

/** Makes a workbook stream of a BIFF8 worksheet that came with no globals, as home-made writers send it. */
function withGlobals(stream: Uint8Array): Uint8Array {
  const { records, table, isComplete } = readSubstream(stream, 0, stream.length)
  const own = records.filter(({ id }) => GLOBAL_IDS.includes(id))
  const ownOf = (id: number): BiffRecord[] => own.filter((record) => record.id === id)
  const blank = blankGlobals().slice(0, -1)
  // Fonts and XFs are known by their position, so the sheet's own come first and the blank workbook's fill up.
  const globals = blank.flatMap((record, index) => {
    const position = index - blank.findIndex(({ id }) => id === record.id)
    const replacements = ownOf(record.id)
    const kept = position >= replacements.length || record.id === Id.format ? [record] : []
    return position === 0 ? [...replacements, ...kept] : kept
  })
  // With no offset, the sheet is taken to follow the globals.
  const boundSheet = { id: Id.boundSheet, data: writeShortText(new ByteWriter().zeros(6), 'Sheet1').finish() }
  const [bof = EOF_RECORD, ...others] = records.filter(({ id }) => !GLOBAL_IDS.includes(id)).slice(0, -1)
  const out = new ByteWriter()
  const country = globals.splice(-1)
  for (const record of [...globals, ...ownOf(Id.palette), boundSheet, ...country, ...ownOf(Id.sst), EOF_RECORD, bof])
    writeRecord(out, record)
  const cellsAt = others.findIndex(({ id }) => id === Id.dimensions) + 1
  for (const record of others.slice(0, cellsAt)) writeRecord(out, record)
  for (const { start, end } of table) out.bytes(stream.subarray(start, end))
  for (const record of [...others.slice(cellsAt), ...(isComplete ? [EOF_RECORD] : [])]) writeRecord(out, record)
  return out.finish()
}

export const readBareSheet: typeof readBook = (stream, notices, parts) => {
  const book = readBook(withGlobals(stream), notices, parts)
  notices.add('repaired', 'The file held a sheet with no workbook around it, and will be saved as a workbook.')
  // With no XFs to choose from, writers put 0, which in a workbook is a style's and no cell's.
  const cellXfs: number[] = []
  for (const sheet of book.sheets)
    sheet.cells.forEach(WHOLE_SHEET, (row, col) => {
      const xf = sheet.xfAt(row, col)
      cellXfs[xf] ??= book.formats.derive(xf, {})
      sheet.setXf(row, col, cellXfs[xf])
    })
  return book
}
