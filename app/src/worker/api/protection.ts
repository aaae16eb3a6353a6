import type { CellAddress, ProtectionAllowance } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { assertPermitted, editBook, editSheet, isReadOnly, openForEditing, type Permission } from '../document/edit.ts'
import { currentBook, sheetById } from '../document/open-document.ts'

/** Lets the page refuse before it opens a dialog, rather than after the dialog is filled in. */
export function check(id: SheetId, need: Permission): void {
  assertPermitted(sheetById(id), { needs: [need] })
}

export function nextUnlocked(id: SheetId, from: CellAddress, backwards: boolean): CellAddress | undefined {
  return sheetById(id).protection.nextUnlocked(from, { backwards })
}

export function protectSheet(id: SheetId, password: string, allows: readonly ProtectionAllowance[]): void {
  editSheet(id, { label: 'Protect sheet', needs: [] }, (sheet) => sheet.protection.protect({ password, allows }))
}

export function unprotectSheet(id: SheetId, password: string): void {
  editSheet(id, { label: 'Unprotect sheet', needs: [] }, (sheet) => sheet.protection.unprotect(password))
}

export function protectBook(password: string): void {
  editBook('Protect workbook', (book) => book.protection.protect({ password }))
}

export function unprotectBook(password: string): void {
  editBook('Unprotect workbook', (book) => book.protection.unprotect(password))
}

/** Why the workbook refuses all edits, if it does. */
export function readOnlyReason(): 'recommended' | 'reserved' | undefined {
  if (!isReadOnly()) return undefined
  return currentBook().protection.writeReserved ? 'reserved' : 'recommended'
}

export function allowEditing(password: string): void {
  openForEditing(password)
}
