import type { CellRange, ProtectionAllowance, Sheet, Workbook } from '@keepsheet/engine'
import type { EditPlace, SheetId } from '../../protocol/document.ts'
import { lastEdits } from './last-edit.ts'
import { announceEdit, currentBook, sheetById, updateDocument } from './open-document.ts'

/**
 * What an edit asks of a protected sheet: one of its allowances, that the edit's ranges hold no locked cell,
 * that the sheet is not protected at all, or that the workbook's list of sheets is not.
 */
export type Permission = ProtectionAllowance | 'unlockedCells' | 'unprotected' | 'structure'

export interface SheetEdit {
  /** Completes "Undo …". */
  readonly label: string
  /** Empty for an edit that protection does not bind. */
  readonly needs: readonly Permission[]
  /** The cells that the edit is about. Undo and redo select them. */
  readonly ranges?: readonly CellRange[]
}

/** In bytes. Past this, the oldest steps can no longer be undone. */
const HISTORY_BUDGET = 256e6

const places = new Map<number, EditPlace>()

/** Where the edit that led to a revision was made. */
export const placeOf = (revision: number): EditPlace | undefined => places.get(revision)

/** Sets the place to which undoing or redoing the last edit goes. */
export function returnTo(place: EditPlace): void {
  places.set(currentBook().revision, place)
}

const openedForEditing = new WeakSet<Workbook>()

/** A file that recommends read-only or takes a password to modify refuses edits until the user says otherwise. */
export function isReadOnly(): boolean {
  const book = currentBook()
  return (book.protection.readOnlyRecommended || book.protection.writeReserved) && !openedForEditing.has(book)
}

export function openForEditing(password: string): void {
  currentBook().protection.assertMayModify(password)
  openedForEditing.add(currentBook())
  updateDocument()
}

/** For a recovered draft, whose workbook was opened for editing before. */
export function resumeEditing(): void {
  openedForEditing.add(currentBook())
}

function assertNotReadOnly(): void {
  if (isReadOnly())
    throw Object.assign(new Error('This workbook is open read-only, as its author asked.'), { code: 'read-only' })
}

/** Runs `change` as one undo step. If it throws, nothing has changed. */
export function editBook<T>(label: string, change: (book: Workbook) => T): T {
  assertNotReadOnly()
  const book = currentBook()
  announceEdit(label)
  const result = book.transaction(label, () => change(book))
  lastEdits.delete(book)
  book.trimHistory(HISTORY_BUDGET)
  updateDocument()
  return result
}

export function assertPermitted(sheet: Sheet, { needs, ranges = [] }: Omit<SheetEdit, 'label'>): void {
  assertNotReadOnly()
  for (const need of needs) {
    if (need === 'structure') currentBook().protection.assertUnprotected()
    else if (need === 'unprotected') sheet.protection.assertUnprotected()
    else if (need === 'unlockedCells') for (const range of ranges) sheet.protection.assertEditable(range)
    else sheet.protection.assertAllows(need)
  }
}

/** `editBook` for an edit of one sheet, which its protection may refuse. */
export function editSheet<T>(id: SheetId, edit: SheetEdit, change: (sheet: Sheet, book: Workbook) => T): T {
  const sheet = sheetById(id)
  assertPermitted(sheet, edit)
  const before = currentBook().revision
  const result = editBook(edit.label, (book) => change(sheet, book))
  if (currentBook().revision !== before) returnTo({ sheet: id, ranges: edit.ranges ?? [] })
  return result
}
