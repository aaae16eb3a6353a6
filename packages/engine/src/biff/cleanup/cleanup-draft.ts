import type { Storage } from '../../cfb/index.ts'
import type { BookModel, BookParts } from '../../model/book-model.ts'
import { SheetModel } from '../../model/sheet-model.ts'
import { backingOf, sourceOf } from '../book-backing.ts'
import type { SaveDraft } from '../codec.ts'
import type { BiffRecord } from '../records/record.ts'
import { withNested } from '../records/record.ts'
import { readTab } from '../sheet-list.ts'

/** A save of an edited workbook, once all its records are drafted. */
export interface CleanupDraft extends SaveDraft {
  /** The container that will be saved. */
  readonly root: Storage
  readonly isEncrypted: boolean
  /** 1 for each shared string that a cell uses. */
  readonly usedStrings: Uint8Array
}

export const openedParts = (book: BookModel): BookParts => backingOf(book).opened?.parts as BookParts

/** A sheet as the file had it. Its cells are decoded again if they are asked for. */
export function asOpened(sheet: SheetModel): SheetModel {
  const source = sourceOf(sheet)
  return new SheetModel(sheet.book, source.entry ? readTab(source.entry.boundSheet) : sheet, source)
}

/**
 * The sheets that were deleted or lost cells, as the file had them. Records that the whole workbook shares go only
 * when these were their last users, so that overwriting or formatting a cell changes no record but its own.
 */
export function sheetsWithDeletions(book: BookModel): SheetModel[] {
  return openedParts(book)
    .sheets.filter((sheet) => sheet.mayHaveLostCells || sheet.index < 0)
    .map(asOpened)
}

/** Every record of the sheets, before the edits or after them, with those of their charts. */
export function sheetRecords(draft: SaveDraft, when: 'before' | 'after'): BiffRecord[] {
  const lists = when === 'before' ? draft.originalSheets.map(draft.originalRecords) : draft.book.sheets.map(draft.sheet)
  return lists.flatMap(({ records }) => withNested(records))
}

/** Removes a stream or a storage if it is there. */
export function discard(parent: Storage, name: string): void {
  if (parent.find(name)) parent.destroy(name)
}

/** Streams and storages are named after their numbers in this way. */
export const hexName = (number: number, digits: number): string =>
  number.toString(16).toUpperCase().padStart(digits, '0')

export function streamBytes(root: Storage, name: string): Uint8Array | undefined {
  return root.find(name)?.type === 'stream' ? root.openStream(name).view() : undefined
}
