import { MOST_PLAIN_BYTES, type Snapshot } from '../../protocol/snapshot.ts'
import { currentBook } from '../document/open-document.ts'
import { passwordOf } from '../document/password.ts'

/** The workbook just as Download would give it, so an encrypted one stays encrypted. */
export function snapshot(): Snapshot {
  const book = currentBook()
  const start = performance.now()
  const saved = book.save() as Uint8Array<ArrayBuffer>
  const bytes = saved.length > MOST_PLAIN_BYTES ? new Blob([saved]) : saved.slice()
  return { bytes, encrypted: book.hasPassword, password: passwordOf(book), cost: performance.now() - start }
}
