import type { BookModel, BookParts } from '../model/book-model.ts'
import type { PartEdits } from '../model/part-edits.ts'
import type { SheetModel, SheetParts } from '../model/sheet-model.ts'
import type { RecordList } from './records/record-list.ts'

/** Carries some parts of a sheet from records to the model and back. */
export interface SheetCodec<Key extends keyof SheetParts = never> {
  /** Must give the defaults for an empty list. If it throws a WorkbookError, its parts are marked as damaged. */
  read(records: RecordList, book: BookModel): Pick<SheetParts, Key>
  /** Called only when one of its parts is no longer the object that `read` gave. */
  write(records: RecordList, sheet: SheetModel, original: SheetParts): void
}

/** The same for the records that belong to the whole workbook. */
export interface BookCodec<Key extends keyof BookParts = never> {
  read(records: RecordList): Pick<BookParts, Key>
  write(records: RecordList, book: BookModel, original: BookParts): void
}

/** The records of a save under way, for what spans substreams. */
export interface SaveDraft {
  readonly book: BookModel
  readonly globals: RecordList
  /** The sheets that the file came with, deleted ones too. */
  readonly originalSheets: readonly SheetModel[]
  /** A sheet's records as they were read. */
  originalRecords(sheet: SheetModel): RecordList
  /** A sheet's records, less its cells, after its codecs have run. */
  sheet(sheet: SheetModel): RecordList
}

/** For each part of a sheet, a codec that gives it and what edits do to it. */
export type SheetPartTable = { readonly [Key in keyof SheetParts]-?: PartEdits & { readonly codec: SheetCodec<Key> } }

/** What one codec read. */
export interface Reading<Codec> {
  readonly codec: Codec
  readonly parts: object
}

/** The codecs whose parts are no longer the ones they read. */
export function changedCodecs<Codec>(readings: readonly Reading<Codec>[], current: object): Codec[] {
  const hasChanged = ([key, value]: [string, unknown]): boolean => current[key as keyof object] !== value
  return readings.filter(({ parts }) => Object.entries(parts).some(hasChanged)).map(({ codec }) => codec)
}
