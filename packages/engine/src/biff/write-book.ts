import { ByteWriter } from '../binary/bytes.ts'
import type { Storage } from '../cfb/index.ts'
import type { BookModel, BookParts } from '../model/book-model.ts'
import { NO_BYTES } from '../model/cell-formula.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { backingOf, sourceOf } from './book-backing.ts'
import { renumberChartFonts } from './chart/fonts.ts'
import { refreshCharts } from './chart/refresh.ts'
import { cleanUp } from './cleanup/index.ts'
import type { SaveDraft } from './codec.ts'
import { changedCodecs } from './codec.ts'
import { finishControls } from './controls/finish.ts'
import { finishObjects } from './drawing/finish.ts'
import type { FilePass } from './encryption/index.ts'
import { Id } from './records/ids.ts'
import { HEADER_SIZE, writeRecord } from './records/record.ts'
import type { RecordList } from './records/record-list.ts'
import { writeBookCalculation, writeSheetCalculation } from './settings.ts'
import { writeSheetList } from './sheet-list.ts'
import { hasCellTable } from './substream.ts'
import { hasStaleResults, planTable, writeSheet } from './write-sheet.ts'

/** Excel pads a shorter stream to this, which keeps it out of the compound file's mini stream. */
const MIN_STREAM_SIZE = 4096

/**
 * The BIFF8 workbook stream of a model. `root` is a copy of the container, from which what the edits removed is taken
 * out. Saving changes nothing in the model.
 */
export function writeBook(book: BookModel, root: Storage, filePass?: FilePass): Uint8Array {
  const draft = draftRecords(book, root)
  const { globals } = draft
  const { strings } = backingOf(book)
  const usedStrings = new Uint8Array(strings.count)
  const tables = book.sheets.map((sheet) => planTable(sheet, draft.sheet(sheet), usedStrings))
  const isEdited = book.journal.revision !== 0
  if (isEdited) cleanUp({ ...draft, root, usedStrings, isEncrypted: filePass !== undefined })
  if (filePass) globals.put({ id: Id.filePass, data: filePass.body })
  if (!globals.first(Id.sst)) globals.put({ id: Id.sst, data: NO_BYTES })

  const originalSize = book.sheets.reduce((most, sheet) => Math.max(most, sourceOf(sheet).stream.length), 0)
  const out = new ByteWriter(Math.ceil(originalSize * 1.125) + 0x4000)
  const sheetOffsetsAt: number[] = []
  let stringUsesAt: number | undefined
  for (const record of globals.records) {
    if (record.id === Id.boundSheet) sheetOffsetsAt.push(out.length + HEADER_SIZE)
    if (record.id === Id.sst) stringUsesAt ??= strings.write(out, isEdited ? usedStrings : undefined)
    else writeRecord(out, record)
  }
  let stringUses = 0
  book.sheets.forEach((sheet, index) => {
    out.patchU32(sheetOffsetsAt[index] as number, out.length)
    stringUses += writeSheet(out, draft.sheet(sheet), tables[index])
  })
  out.patchU32(stringUsesAt as number, stringUses)
  filePass?.encrypt(out.finish())
  // Some readers take the padding for empty records, so it must not end in a part of one.
  return out.zeros(Math.ceil(Math.max(0, MIN_STREAM_SIZE - out.length) / HEADER_SIZE) * HEADER_SIZE).finish()
}

/** Copies of all record lists, with what changed in the model written into them. */
function draftRecords(book: BookModel, root: Storage): SaveDraft {
  const backing = backingOf(book)
  const original = backing.opened?.parts as BookParts
  const globals = backing.globals.copy()
  const lists = new Map<SheetModel, RecordList>()
  function recordsOf(sheet: SheetModel): RecordList {
    const records = lists.get(sheet) ?? sourceOf(sheet).recordsFor(sheet)
    lists.set(sheet, records)
    return records
  }

  writeSheetList(book, globals, recordsOf)
  for (const codec of changedCodecs(backing.readings, book.parts)) codec.write(globals, book, original)
  const draft: SaveDraft = {
    book,
    globals,
    originalSheets: original.sheets,
    originalRecords: (sheet) => sourceOf(sheet).records,
    sheet: recordsOf,
  }
  refreshCharts(draft)
  finishObjects(draft, finishControls(draft, root))
  backing.formats.write(globals)

  const { calculation } = book.parts
  const settingsChanged = calculation !== original.calculation
  if (settingsChanged) writeBookCalculation(globals, calculation)
  const addedFonts = backing.formats.addedFontCount
  for (const sheet of book.sheets) {
    const { substream } = sourceOf(sheet)
    if (hasCellTable(substream.type) && (settingsChanged || substream.end === 0))
      writeSheetCalculation(recordsOf(sheet), calculation)
    if (addedFonts > 0) renumberChartFonts(recordsOf(sheet), backing.globals.all(Id.font).length, addedFonts)
  }
  // Without the id of the engine that last calculated it, Excel calculates the whole workbook on opening.
  if (book.sheets.some(hasStaleResults)) globals.replace(Id.recalcId, [])
  return draft
}
