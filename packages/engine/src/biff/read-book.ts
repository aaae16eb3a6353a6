import { u16, words } from '../binary/bytes.ts'
import type { BookModel } from '../model/book-model.ts'
import type { NoticeList } from '../model/conversion/notices.ts'
import { SheetModel } from '../model/sheet-model.ts'
import { MAX_SHEET_NAME, mendedSheetNames } from '../model/sheet-name.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { BiffBook } from './book-backing.ts'
import type { SheetPartTable } from './codec.ts'
import { Id } from './records/ids.ts'
import { type BiffRecord, HEADER_SIZE } from './records/record.ts'
import { readTab, sheetOffset, WINDOW1 } from './sheet-list.ts'
import { BiffSheet } from './sheet-source.ts'
import { readSubstream, type Substream, SubstreamType } from './substream.ts'

const MAX_SHEETS = 10_000

const SHEET_TYPES: readonly number[] = [
  SubstreamType.worksheet,
  SubstreamType.chart,
  SubstreamType.macro,
  SubstreamType.module,
]

/** Reads a decrypted BIFF8 workbook stream. The model keeps views on it, and decodes a sheet when first asked. */
export function readBook(stream: Uint8Array, notices: NoticeList, partTable: SheetPartTable): BookModel {
  const globals = readSubstream(stream, 0, stream.length)
  const backing = new BiffBook(globals.records, partTable)
  const boundSheets = backing.globals.all(Id.boundSheet)
  if (boundSheets.length > MAX_SHEETS)
    throw new WorkbookError('limit-exceeded', 'This workbook has more than 10,000 sheets.')
  const substreams = findSheets(stream, globals.end, boundSheets)
  if (!substreams.some(Boolean)) {
    throw new WorkbookError('corrupt', 'This workbook is damaged or cut short: none of its sheets is in the file.')
  }
  const tabIds = backing.globals.first(Id.tabIds)?.data ?? words()
  const sources = boundSheets.map((boundSheet, index) => {
    const substream = substreams[index] ?? backing.blankSheet().substream
    return new BiffSheet(stream, substream, backing, {
      boundSheet,
      tabId: 2 * index < tabIds.length ? u16(tabIds, 2 * index) : undefined,
    })
  })
  const book = backing.createModel(sources.find(({ kind }) => kind === 'worksheet'))
  const sheets = sources.map((source, index) => new SheetModel(book, readTab(boundSheets[index] as BiffRecord), source))
  book.update({ sheets })
  if (sheets.every(({ visibility }) => visibility !== 'visible')) sheets[0]?.setTab({ visibility: 'visible' })
  mendSheetNames(book, notices)
  book.activeSheet = sheets[WINDOW1.read(backing.globals.first(Id.window1)?.data ?? words()).activeTab]
  backing.markOpened(book)
  sheets.forEach((sheet, index) => {
    notices.sheetDamage(sheet.name, substreams[index])
    if (substreams[index]?.hasCellsOffSheet) notices.changed('misplacedCell', sheet.name)
    // Decoding these adds shared strings, which must not happen later, inside an edit that could be undone.
    if (substreams[index]?.hasRichLabels) void sheet.cells
  })
  return book
}

function mendSheetNames(book: BookModel, notices: NoticeList): void {
  const names = mendedSheetNames(book.sheets.map(({ name }) => name))
  for (const [index, sheet] of book.sheets.entries()) {
    const name = names[index] as string
    if (name.length > MAX_SHEET_NAME) notices.changed('longSheetName', name)
    if (name === sheet.name) continue
    notices.changed('sheetName', `"${sheet.name}" is now "${name}"`)
    sheet.setTab({ name })
  }
}

/** Each sheet's substream. Where a writer got an offset wrong, the sheet takes the next substream that none claims. */
function findSheets(stream: Uint8Array, start: number, boundSheets: readonly BiffRecord[]): (Substream | undefined)[] {
  const isSheetAt = (at: number): boolean =>
    at >= start &&
    u16(stream, at) === Id.bof &&
    u16(stream, at + 2) <= 20 &&
    SHEET_TYPES.includes(u16(stream, at + 6)) &&
    at + HEADER_SIZE + u16(stream, at + 2) <= stream.length
  const offsets = boundSheets.map(sheetOffset)
  const starts = [...new Set(offsets.filter(isSheetAt))].sort((a, b) => a - b)
  const claimed = new Map(
    starts.map((at, index) => [at, readSubstream(stream, at, starts[index + 1] ?? stream.length)]),
  )
  const unclaimed: Substream[] = []
  for (let at = start; isSheetAt(at) && claimed.size + unclaimed.length < offsets.length; ) {
    const substream = claimed.get(at) ?? readSubstream(stream, at, starts.find((next) => next > at) ?? stream.length)
    if (!claimed.has(at)) unclaimed.push(substream)
    at = substream.end
  }
  return offsets.map((at) => {
    const substream = claimed.get(at)
    claimed.delete(at)
    return substream ?? unclaimed.shift()
  })
}
