import { u16 } from '../../binary/bytes.ts'
import type { Storage } from '../../cfb/index.ts'
import { BOF, HEADER_SIZE } from '../records/record.ts'
import type { Direction, Keys } from './scheme.ts'

export const FILE_PASS = 0x2f
const BOUND_SHEET = 0x85

/** BOF of each version, FilePass, InterfaceHdr, UsrExcl, FileLock, RRDInfo and RRDHead ([MS-XLS] 2.2.10). */
const CLEAR_RECORDS = new Set([0x009, 0x209, 0x409, BOF, FILE_PASS, 0xe1, 0x194, 0x195, 0x196, 0x138])

/** Encrypts or decrypts, in place, the bodies of the records from `start` on. */
export function cipherRecords(stream: Uint8Array, start: number, keys: Keys, direction: Direction): void {
  const cipher = keys.recordCipher(direction)
  for (let at = start; at + HEADER_SIZE <= stream.length; ) {
    const id = u16(stream, at)
    const size = u16(stream, at + 2)
    // A sheet's offset stays clear.
    const from = at + HEADER_SIZE + (id === BOUND_SHEET ? 4 : 0)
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
