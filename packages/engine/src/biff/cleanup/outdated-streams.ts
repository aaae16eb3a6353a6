import { words } from '../../binary/bytes.ts'
import type { Storage } from '../../cfb/index.ts'
import { Id } from '../records/ids.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { discard } from './cleanup-draft.ts'

/** [MS-XLS] 2.1.7.16 and 2.1.7.21. A macro project's signature is elsewhere, and stays valid. */
const SIGNATURES = ['_signatures', '_xmlsignatures']

export const isSigned = (root: Storage): boolean => SIGNATURES.some((name) => root.find(name))

/** An edit breaks a signature, and leaves the Excel 95 copy in a dual-format file out of date and unencrypted. */
export function dropOutdatedStreams({ root, globals }: CleanupDraft): void {
  for (const name of [...SIGNATURES, 'Book']) discard(root, name)
  if (globals.word(Id.dsf)) globals.put({ id: Id.dsf, data: words(0) })
}
