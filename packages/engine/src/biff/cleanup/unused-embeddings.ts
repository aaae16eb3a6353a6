import { u8, u16, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { Span } from '../cells/table-records.ts'
import { isOldObj, Part, partBody, TABLE_TOKEN } from '../drawing/obj.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { discard, hexName, sheetRecords, streamBytes } from './cleanup-draft.ts'

const CONTROLS_STREAM = 'Ctls'
const IN_CONTROLS_STREAM = 0x20

/** Where the data of embedded objects and ActiveX controls is ([MS-XLS] 2.5.150). */
interface Embeddings {
  readonly storages: Set<string>
  /** Stretches of the Ctls stream. */
  readonly controls: Span[]
}

function embeddingsIn(records: readonly BiffRecord[]): Embeddings {
  const found: Embeddings = { storages: new Set(), controls: [] }
  for (const record of records) {
    const formula = record.id === Id.obj && !isOldObj(record) && partBody(record.data, Part.pictureFormula)
    if (!formula || u8(formula, 8) !== TABLE_TOKEN) continue
    const at = 2 + u16(formula, 0)
    const place = u32(formula, at)
    if (u16(partBody(record.data, Part.pictureFlags) ?? NO_BYTES, 0) & IN_CONTROLS_STREAM)
      found.controls.push({ start: place, end: place + u32(formula, at + 4) })
    else found.storages.add(`MBD${hexName(place, 8)}`)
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
