import type { Span } from '../cells/table-records.ts'
import { CONTROLS_STREAM, embeddingOf, storageName } from '../drawing/embedding.ts'
import { isOldObj } from '../drawing/obj.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { discard, sheetRecords, streamBytes } from './cleanup-draft.ts'

/** Where the data of embedded objects and ActiveX controls is ([MS-XLS] 2.5.150). */
interface Embeddings {
  readonly storages: Set<string>
  /** Stretches of the Ctls stream. */
  readonly controls: Span[]
}

function embeddingsIn(records: readonly BiffRecord[]): Embeddings {
  const found: Embeddings = { storages: new Set(), controls: [] }
  for (const record of records) {
    const embedding = record.id === Id.obj && !isOldObj(record) && embeddingOf(record.data)
    if (!embedding) continue
    const { place, size } = embedding
    if (size === undefined) found.storages.add(storageName(place))
    else found.controls.push({ start: place, end: place + size })
  }
  return found
}

/** Drops the data of the embedded objects and ActiveX controls that are no longer on any sheet. */
export function dropUnusedEmbeddings(draft: CleanupDraft): void {
  const { root } = draft
  const before = embeddingsIn(sheetRecords(draft, 'before'))
  const after = embeddingsIn(sheetRecords(draft, 'after'))
  for (const name of before.storages) if (!after.storages.has(name)) discard(root, name)
  const old = after.controls.length < before.controls.length && streamBytes(root, CONTROLS_STREAM)
  if (!old) return
  // The remaining controls keep their offsets, with zeros between them.
  const bytes = new Uint8Array(
    Math.min(
      old.length,
      after.controls.reduce((last, { end }) => Math.max(last, end), 0),
    ),
  )
  for (const { start, end } of after.controls) if (start < bytes.length) bytes.set(old.subarray(start, end), start)
  if (bytes.length > 0) root.openStream(CONTROLS_STREAM).adopt(bytes)
  else root.destroy(CONTROLS_STREAM)
}
