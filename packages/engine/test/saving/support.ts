import { CompoundFile } from '../../src/cfb/index.ts'
import { Workbook } from '../../src/index.ts'
import { recordsOf } from '../support/books.ts'
import { corpusBytes } from '../support/outside.ts'

/** Whether the bytes hold this text anywhere, at one byte a character or at two. */
export const holds = (bytes: Uint8Array, text: string) =>
  (['latin1', 'utf16le'] as const).some((width) => Buffer.from(bytes).includes(Buffer.from(text, width)))

export const openCorpus = (name: string) => Workbook.open(corpusBytes(name))

export const rootNames = (bytes: Uint8Array) =>
  CompoundFile.open(bytes)
    .root.entries()
    .map(({ name }) => name)

export const bodiesOf = (bytes: Uint8Array, wanted: number) =>
  recordsOf(bytes)
    .filter(({ id }) => id === wanted)
    .map(({ data }) => Buffer.from(data))

/** Which of `secrets` an edit leaves in the file. They must be there before it, and again once it is undone. */
export function survivors(book: Workbook, secrets: string[], edit: () => void) {
  const before = book.save()
  const missing = secrets.filter((secret) => !holds(before, secret))
  if (missing.length > 0) throw new Error(`The file never held ${missing}.`)
  book.transaction('Edit', edit)
  const saved = book.save()
  book.undo()
  const undone = book.save()
  const lost = secrets.filter((secret) => !holds(undone, secret))
  if (lost.length > 0) throw new Error(`Undo did not bring back ${lost}.`)
  book.redo()
  return secrets.filter((secret) => holds(saved, secret))
}
