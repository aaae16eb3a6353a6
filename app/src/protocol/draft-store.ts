import { createStore, delMany, get, promisifyRequest } from 'idb-keyval'

/** Goes up when a draft of this shape could no longer be read rightly. */
const DRAFT_VERSION = 1

/** What is known of a draft without reading its bytes, which are a whole .xls file. */
export interface Draft {
  readonly version: number
  readonly id: string
  readonly fileName: string
  readonly encrypted: boolean
  /** In milliseconds since 1970. */
  readonly savedAt: number
  readonly size: number
}

const store = createStore('keepsheet', 'drafts')

export const isReadable = (draft: Draft): boolean => draft.version === DRAFT_VERSION

/** Replaces the draft of this id in one transaction, so that a failure leaves the one before. */
export async function writeDraft(
  about: Pick<Draft, 'id' | 'fileName' | 'encrypted'>,
  bytes: Uint8Array,
): Promise<void> {
  const draft: Draft = { ...about, version: DRAFT_VERSION, savedAt: Date.now(), size: bytes.length }
  await store('readwrite', (drafts) => {
    drafts.put(bytes, ['bytes', draft.id])
    drafts.put(draft, ['about', draft.id])
    // From here on the browser finishes the work, even if the page is closed.
    drafts.transaction.commit()
    return promisifyRequest(drafts.transaction)
  })
}

/** The newest first. */
export async function listDrafts(): Promise<Draft[]> {
  const all = await store('readonly', (drafts) =>
    promisifyRequest<Draft[]>(drafts.getAll(IDBKeyRange.bound(['about'], ['about', []]))),
  )
  return all.sort((a, b) => b.savedAt - a.savedAt)
}

export async function readDraft({ id, fileName }: Draft): Promise<File> {
  const bytes = await get<Uint8Array<ArrayBuffer>>(['bytes', id], store)
  if (!bytes) throw new Error('That draft is gone. It was restored or discarded in another tab.')
  return new File([bytes], fileName, { type: 'application/vnd.ms-excel' })
}

export async function deleteDraft(id: string): Promise<void> {
  await delMany(
    [
      ['about', id],
      ['bytes', id],
    ],
    store,
  )
}
