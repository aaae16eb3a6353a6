import { type BookBacking, BookModel, type BookParts } from '../model/book-model.ts'
import { NO_BYTES } from '../model/cell-formula.ts'
import { Journal } from '../model/journal.ts'
import type { PartEdits } from '../model/part-edits.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { BOOK_CODECS } from './book-codecs.ts'
import type { BookCodec, Reading, SheetCodec, SheetPartTable } from './codec.ts'
import { XfTable } from './formats/xf-table.ts'
import { Id } from './records/ids.ts'
import { GLOBALS_ORDER } from './records/order.ts'
import type { BiffRecord } from './records/record.ts'
import { RecordList } from './records/record-list.ts'
import { readCalculation } from './settings.ts'
import { BiffSheet } from './sheet-source.ts'
import { SharedStrings } from './strings/shared-strings.ts'
import { SubstreamType } from './substream.ts'
import { blankSheet, chartSheet, PLAIN_WINDOW1 } from './template.ts'

/** A workbook's globals as they were read, and the tables that grow from them. */
export class BiffBook implements BookBacking {
  readonly journal: Journal = new Journal()
  readonly globals: RecordList
  readonly formats: XfTable
  readonly strings: SharedStrings
  readonly sheetParts: readonly PartEdits[]
  readonly sheetCodecs: readonly SheetCodec[]
  readonly readings: readonly Reading<BookCodec>[]
  /** The workbook as it was opened, to tell what changed. */
  opened: { readonly parts: BookParts; readonly activeSheet: SheetModel | undefined } | undefined

  constructor(records: readonly BiffRecord[], partTable: SheetPartTable) {
    this.sheetParts = Object.values(partTable)
    this.sheetCodecs = [...new Set(Object.values(partTable).map(({ codec }) => codec))]
    this.globals = new RecordList(records, GLOBALS_ORDER)
    this.globals.replace([Id.filePass, Id.extSst], [])
    if (!this.globals.first(Id.window1)) this.globals.put(PLAIN_WINDOW1)
    this.formats = new XfTable(this.globals, this.journal)
    this.strings = new SharedStrings(this.globals.first(Id.sst), this.journal)
    this.readings = BOOK_CODECS.map((codec) => ({ codec, parts: codec.read(this.globals) }))
  }

  /** The model of this workbook, as yet with no sheets. Its calculation settings come from `firstSheet`. */
  createModel(firstSheet: BiffSheet | undefined): BookModel {
    const own = { sheets: [], calculation: readCalculation(this.globals, firstSheet?.records) }
    const book = new BookModel(this, Object.assign(own, ...this.readings.map(({ parts }) => parts)))
    this.markOpened(book)
    return book
  }

  markOpened({ parts, activeSheet }: BookModel): void {
    this.opened = { parts, activeSheet }
  }

  blankSheet(): BiffSheet {
    return this.newSheet(SubstreamType.worksheet, blankSheet(this.formats.font(0)))
  }

  /** `chart` is what follows the BOF of a chart. */
  chartSheet(chart: readonly BiffRecord[]): BiffSheet {
    return this.newSheet(SubstreamType.chart, chartSheet(chart))
  }

  private newSheet(type: number, records: BiffRecord[]): BiffSheet {
    const flags = { isComplete: true, hasFormulas: false, hasRichLabels: false, hasCellsOffSheet: false }
    return new BiffSheet(NO_BYTES, { type, records, table: [], end: 0, ...flags }, this)
  }
}

// Every model is made in this layer, so its backing and its sheets' sources are this layer's.
export const backingOf = (book: BookModel): BiffBook => book.backing as BiffBook
export const sourceOf = (sheet: SheetModel): BiffSheet => sheet.source as BiffSheet
