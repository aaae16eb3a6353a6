import { u16 } from '../../binary/bytes.ts'
import type { Storage } from '../../cfb/index.ts'
import { OldId } from '../legacy/ids.ts'
import { Id } from '../records/ids.ts'
import { HEADER_SIZE } from '../records/record.ts'
import type { Direction, Keys } from './scheme.ts'

/** The records that are never encrypted ([MS-XLS] 2.2.10). */
const CLEAR_RECORDS = new Set<number>([
  OldId.bof2,
  OldId.bof3,
  OldId.bof4,
  Id.bof,
  Id.filePass,
  Id.interfaceHeader,
  Id.usrExcl,
  Id.fileLock,
  Id.rrdInfo,
  Id.rrdHead,
])

/** Encrypts or decrypts, in place, the bodies of the records from `start` on. */
export function cipherRecords(stream: Uint8Array, start: number, keys: Keys, direction: Direction): void {
  const cipher = keys.recordCipher(direction)
  for (let at = start; at + HEADER_SIZE <= stream.length; ) {
    const id = u16(stream, at)
    const size = u16(stream, at + 2)
    // A sheet's offset stays clear.
    const from = at + HEADER_SIZE + (id === Id.boundSheet ? 4 : 0)
    at += HEADER_SIZE + size
    if (!CLEAR_RECORDS.has(id)) cipher(stream, from, Math.min(at, stream.length), size)
  }
}

/** Pivot caches and the log of a shared workbook are records too, and go through the workbook's cipher. */
export function cipherOtherRecordStreams(root: Storage, keys: Keys, direction: Direction): void {
  const caches = ['_SX_DB_CUR', '_SX_DB']
    .filter((name) => root.find(name)?.type === 'storage')
    .map((name) => root.openStorage(name))
    .flatMap((storage) => storage.entries().map(({ name }) => ({ storage, name })))
  for (const { storage, name } of [...caches, { storage: root, name: 'Revision Log' }]) {
    if (storage.find(name)?.type !== 'stream') continue
    const stream = storage.openStream(name)
    const bytes = stream.read()
    cipherRecords(bytes, 0, keys, direction)
    stream.adopt(bytes)
  }
}
