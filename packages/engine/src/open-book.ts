import { createBook } from './biff/create-book.ts'
import { decryptWorkbookStream, type Encryption } from './biff/encryption/index.ts'
import { readBook } from './biff/read-book.ts'
import { CompoundFile } from './cfb/index.ts'
import type { BookModel } from './model/book-model.ts'
import { type ImportOptions, type Notice, NoticeList } from './model/conversion/notices.ts'
import { WorkbookError } from './model/workbook-error.ts'

/** How to open a file. */
export interface OpenOptions extends ImportOptions {
  readonly password?: string | undefined
}

/** What a workbook was opened from. */
export interface WorkbookSource {
  readonly format: 'new' | 'biff8'
  readonly notices: readonly Notice[]
}

export interface OpenedBook {
  readonly book: BookModel
  /** The container to save into. Its Workbook stream, if it has one, is replaced. */
  readonly file: CompoundFile
  readonly encryption: Encryption | undefined
  readonly source: WorkbookSource
}

export function newBook(): OpenedBook {
  const book = createBook()
  book.update({ sheets: [book.createSheet('Sheet1')] })
  return { book, file: CompoundFile.create(), encryption: undefined, source: { format: 'new', notices: [] } }
}

/** The model keeps views on `bytes`, which must not change afterwards. */
export function openBook(bytes: Uint8Array, options: OpenOptions): OpenedBook {
  const file = CompoundFile.open(bytes)
  const entry = file.root.find('Workbook') ?? file.root.find('Book')
  if (!entry) throw new WorkbookError('not-a-workbook', 'This file holds no workbook.')
  const { stream, encryption } = decryptWorkbookStream(file.root.openStream(entry.name).view(), options.password, file)
  if (stream[5] !== 6) throw new WorkbookError('not-a-workbook', 'This file is not an Excel 97-2003 workbook.')
  const notices = new NoticeList()
  const book = readBook(stream, notices)
  return { book, file, encryption, source: { format: 'biff8', notices: notices.toArray() } }
}
