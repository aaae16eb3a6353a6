import { type Locale, type OpenOptions, Workbook } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { editBook } from '../document/edit.ts'
import { currentBook, setDocument, sheetById } from '../document/open-document.ts'

/** A recovered draft is `unsaved` from the start. */
export function open(bytes: ArrayBuffer, fileName: string, options: OpenOptions = {}, unsaved = false): void {
  setDocument(Workbook.open(bytes, { ...options, copy: false }), fileName, { unsaved })
}

export function hasPassword(): boolean {
  return currentBook().hasPassword
}

export function setPassword(password: string | undefined): void {
  editBook(password === undefined ? 'Remove password' : 'Set password', (book) => book.setPassword(password))
}

export function csv(sheet: SheetId, locale: Locale): Blob {
  return new Blob([sheetById(sheet).toCsv(locale) as Uint8Array<ArrayBuffer>], { type: 'text/csv;charset=utf-8' })
}
