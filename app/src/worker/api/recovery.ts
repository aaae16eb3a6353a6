import { deleteDraft, writeDraft } from '../../protocol/draft-store.ts'
import { currentDocument } from '../document/open-document.ts'

/**
 * Stores the workbook just as Download would give it, so an encrypted one stays encrypted.
 * Tells for how many milliseconds that kept the worker from other calls.
 */
export async function keepDraft(id: string): Promise<number> {
  const { book, fileName } = currentDocument()
  const start = performance.now()
  const encrypted = book.hasPassword
  const written = writeDraft({ id, fileName, encrypted }, book.save())
  const cost = performance.now() - start
  try {
    await written
  } catch (error) {
    // The draft before may be from when the workbook had no password yet.
    if (encrypted) await deleteDraft(id).catch(() => {})
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError'
    throw Object.assign(new Error('The draft could not be stored.'), {
      code: isFull ? 'storage-full' : 'storage-blocked',
    })
  }
  return cost
}
