import { createFilePass } from '../../biff/encryption/index.ts'
import { writeBook } from '../../biff/write-book.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { Session } from '../session.ts'

/** How to save a workbook. */
export interface SaveOptions {
  /** 'xls' unless given. An .xlsx file is a conversion: `book.omissions` tells what it will lack. */
  readonly format?: 'xls' | 'xlsx' | undefined
  /** Writes a workbook that has a password in the clear. Without this, saving it as .xlsx is refused. */
  readonly withoutPassword?: boolean | undefined
}

export function formatOf(options: SaveOptions | undefined): 'xls' | 'xlsx' {
  const format = typeof options === 'string' ? undefined : (options?.format ?? 'xls')
  if (format === 'xls' || format === 'xlsx') return format
  throw new WorkbookError('invalid-argument', "A workbook is saved with { format: 'xls' } or { format: 'xlsx' }.")
}

const STREAM_NAME = 'Workbook'
const WORKBOOK_CLASS_ID = '00020820-0000-0000-C000-000000000046'

/** The container as it was opened, with a new Workbook stream in it. */
export function saveBook({ book, file, encryption }: Pick<Session, 'book' | 'file' | 'encryption'>): Uint8Array {
  const filePass = encryption && createFilePass(encryption)
  const copy = file.clone()
  const { root } = copy
  const old = root.find(STREAM_NAME) ?? root.find('Book')
  if (!old) root.setClassId(WORKBOOK_CLASS_ID)
  else if (old.name !== STREAM_NAME) root.rename(old.name, STREAM_NAME)
  const stream = writeBook(book, root, filePass)
  root.createStream(STREAM_NAME, { replace: true }).adopt(stream)
  return (filePass?.encryptContainer(copy) ?? copy).save()
}
