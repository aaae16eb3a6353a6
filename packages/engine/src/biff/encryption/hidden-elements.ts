import { ByteWriter, u8, u16, u32 } from '../../binary/bytes.ts'
import { decodeCharacters } from '../../binary/text.ts'
import { CompoundFile, CompoundFileError, type Storage } from '../../cfb/index.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { blankPropertyStream, DOCUMENT_SUMMARY, SUMMARY, writePropertyStream } from '../properties/property-set.ts'
import { utf16Bytes } from '../records/utf16.ts'
import { rc4 } from './rc4.ts'
import type { BlockKey } from './scheme.ts'

/** RC4 CryptoAPI packs whole streams and storages into this one ([MS-OFFCRYPTO] 2.3.5.4). */
const ENCRYPTION_STREAM = 'encryption'

/** Controls, list data, XML maps, and embedded and linked objects ([MS-XLS] 2.2.10). */
const ALWAYS_HIDDEN = /^(Ctls|List Data|XML|(MBD|LNK)[\da-f]{8})$/i
const HEADER_SIZE = 8
const DESCRIPTOR_SIZE = 16
const IS_STREAM = 1

/** Puts what the encryption stream holds in its place. */
export function revealElements(root: Storage, blockKey: BlockKey): void {
  if (root.find(ENCRYPTION_STREAM)?.type !== 'stream') return
  const packed = root.openStream(ENCRYPTION_STREAM).view()
  const decrypt = (block: number, at: number, size: number): Uint8Array => {
    if (at + size > packed.length) throw damaged()
    return rc4(blockKey(block), packed.subarray(at, at + size))
  }
  const tableAt = u32(decrypt(0, 0, HEADER_SIZE), 0)
  const table = decrypt(0, tableAt, Math.max(4, packed.length - tableAt))
  let unclaimed = packed.length
  for (let left = u32(table, 0), at = 4; left > 0; left--) {
    const size = u32(table, at + 4)
    const name = decodeCharacters(table, at + DESCRIPTOR_SIZE, u8(table, at + 10), true)
    unclaimed -= size
    if (unclaimed < 0 || at + DESCRIPTOR_SIZE > table.length) throw damaged()
    restore(root, name, (u8(table, at + 11) & IS_STREAM) !== 0, decrypt(u16(table, at + 8), u32(table, at), size))
    at += DESCRIPTOR_SIZE + (name.length + 1) * 2
  }
  root.destroy(ENCRYPTION_STREAM)
}

export function hideElements(root: Storage, blockKey: BlockKey, hidesProperties: boolean): void {
  const properties = hidesProperties ? [SUMMARY.stream, DOCUMENT_SUMMARY.stream] : []
  const hidden = root.entries().filter(({ name }) => ALWAYS_HIDDEN.test(name) || properties.includes(name))
  if (hidden.length === 0 && !hidesProperties) return

  const out = new ByteWriter().zeros(HEADER_SIZE)
  const table = new ByteWriter().u32(hidden.length)
  for (const [index, { name, type }] of hidden.entries()) {
    const bytes = type === 'stream' ? root.openStream(name).view() : asFile(root.openStorage(name))
    const block = index & 0xffff
    table.u32(out.length).u32(bytes.length).u16(block).u8(name.length)
    table
      .u8(type === 'stream' ? IS_STREAM : 0)
      .u32(0)
      .bytes(utf16Bytes(`${name}\0`))
    out.bytes(rc4(blockKey(block), bytes))
    root.destroy(name)
  }
  const header = new ByteWriter().u32(out.length).u32(table.length).finish()
  const packed = out.bytes(rc4(blockKey(0), table.finish())).finish()
  packed.set(rc4(blockKey(0), header))
  root.createStream(ENCRYPTION_STREAM, { replace: true }).adopt(packed)
  if (hidesProperties)
    root
      .createStream(DOCUMENT_SUMMARY.stream, { replace: true })
      .adopt(writePropertyStream(blankPropertyStream(DOCUMENT_SUMMARY)))
}

/** A storage is packed as a compound file of its own. */
function asFile(storage: Storage): Uint8Array {
  const file = CompoundFile.create()
  storage.copyTo(file.root)
  return file.save()
}

function restore(root: Storage, name: string, isStream: boolean, bytes: Uint8Array): void {
  try {
    if (isStream) root.createStream(name, { replace: true }).adopt(bytes)
    else CompoundFile.open(bytes).root.copyTo(root.createStorage(name, { replace: true }))
  } catch (error) {
    throw error instanceof CompoundFileError ? damaged() : error
  }
}

function damaged(): WorkbookError {
  return new WorkbookError('corrupt', 'The encrypted properties and embedded objects of the workbook are damaged.')
}
