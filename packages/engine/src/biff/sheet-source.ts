import { u16, words } from '../binary/bytes.ts'
import type { BookModel } from '../model/book-model.ts'
import type { CellTable, SheetContent, SheetKind, SheetModel, SheetParts, SheetSource } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { TableReader, type Tables } from './cells/table-reader.ts'
import type { Reading, SheetCodec } from './codec.ts'
import { changedCodecs } from './codec.ts'
import { WS_BOOL } from './layout/rows.ts'
import { PLAIN_WINDOW2 } from './layout/window.ts'
import { Id } from './records/ids.ts'
import { SHEET_ORDER } from './records/order.ts'
import { type BiffRecord, HEADER_SIZE } from './records/record.ts'
import { RecordList } from './records/record-list.ts'
import { hasCellTable, type Substream, SubstreamType } from './substream.ts'

const KINDS: Readonly<Record<number, SheetKind>> = {
  [SubstreamType.worksheet]: 'worksheet',
  [SubstreamType.chart]: 'chart',
  [SubstreamType.macro]: 'macro',
}

const DRAWING_RECORDS: readonly number[] = [Id.msoDrawing, Id.obj, Id.txo, Id.note, Id.continue]

/** Where the tokens start in a record of the cell table; 0 if it has none. */
function tokenOffset(id: number): number {
  if (id === Id.formula || id === Id.oldFormula) return 22
  return id === Id.array ? 14 : id === Id.sharedFormula ? 10 : 0
}

/** What the globals say of a sheet that came with the file. */
export interface SheetEntry {
  readonly boundSheet: BiffRecord
  readonly tabId: number | undefined
}

interface BookTables extends Tables {
  readonly sheetCodecs: readonly SheetCodec[]
}

/** A sheet's substream as it was read. A duplicate of the sheet shares it. */
export class BiffSheet implements SheetSource {
  readonly kind: SheetKind
  readonly records: RecordList
  readonly substream: Substream
  readonly stream: Uint8Array
  readonly entry: SheetEntry | undefined
  private readonly tables: BookTables
  private readings: Reading<SheetCodec>[] | undefined
  private readonly damagedParts: (keyof SheetParts)[] = []

  constructor(stream: Uint8Array, substream: Substream, tables: BookTables, entry?: SheetEntry) {
    this.stream = stream
    this.substream = substream
    this.tables = tables
    this.entry = entry
    this.records = new RecordList(substream.records, SHEET_ORDER)
    const { isDialog } = WS_BOOL.read(this.records.first(Id.wsBool)?.data ?? words())
    this.kind = isDialog && substream.type === SubstreamType.worksheet ? 'dialog' : (KINDS[substream.type] ?? 'module')
    if (hasCellTable(substream.type)) this.mend()
  }

  get hasFormulas(): boolean {
    return this.substream.hasFormulas
  }

  someFormula(test: (bytes: Uint8Array, start: number, end: number) => boolean): boolean {
    const { stream } = this
    for (const span of this.substream.table) {
      for (let at = span.start, end = at; at < span.end; at = end) {
        end = at + HEADER_SIZE + u16(stream, at + 2)
        const offset = tokenOffset(u16(stream, at))
        if (offset > 0 && test(stream, at + HEADER_SIZE + offset, end)) return true
      }
    }
    return false
  }

  loadCells(): CellTable {
    const isUncalculated = this.records.first(Id.uncalced) !== undefined
    const { cells, rows } = new TableReader(this.stream, this.tables, isUncalculated).read(this.substream.table)
    return { cells, rows }
  }

  loadParts(book: BookModel): SheetContent {
    return { parts: this.originalParts(book), damagedParts: this.damagedParts }
  }

  private originalParts(book: BookModel): SheetParts {
    this.readings ??= this.tables.sheetCodecs.map((codec) => ({ codec, parts: this.readPart(codec, book) }))
    return Object.assign({}, ...this.readings.map(({ parts }) => parts))
  }

  /** A copy of the records, brought up to date with a sheet that came from them. */
  recordsFor(sheet: SheetModel): RecordList {
    const records = this.records.copy()
    if (!sheet.isLoaded) return records
    const original = this.originalParts(sheet.book)
    for (const codec of changedCodecs(this.readings ?? [], sheet.parts)) codec.write(records, sheet, original)
    return records
  }

  /** One damaged part must not cost the user the sheet. Codecs report damage as a WorkbookError; any other error is a bug. */
  private readPart(codec: SheetCodec, book: BookModel): object {
    try {
      return codec.read(this.records, book)
    } catch (error) {
      if (!(error instanceof WorkbookError)) throw error
      const defaults = codec.read(new RecordList([]), book)
      this.damagedParts.push(...(Object.keys(defaults) as (keyof SheetParts)[]))
      return defaults
    }
  }

  /** Adds the records that Excel requires and sloppy writers leave out. Index is made at every save. */
  private mend(): void {
    const { records } = this
    const hasWindow = records.first(Id.window2) !== undefined
    if (!hasWindow && !this.substream.isComplete) {
      // The file ends somewhere among the objects, and Excel refuses half a drawing.
      records.replace(
        (record) => DRAWING_RECORDS.includes(record.id) || (record.id === Id.bof && record.nested !== undefined),
        [],
      )
    }
    records.replace(Id.index, [])
    if (!records.first(Id.defColWidth)) records.put({ id: Id.defColWidth, data: words(8) })
    if (!hasWindow) records.put(PLAIN_WINDOW2)
  }
}
