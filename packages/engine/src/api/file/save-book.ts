import { createFilePass } from '../../biff/encryption/index.ts'
import { writeBook } from '../../biff/write-book.ts'
import type { Session } from '../session.ts'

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
