import { expect } from 'vitest'
import { CompoundFile } from '../../src/cfb/index.ts'

export const bytesOf = (text) => new TextEncoder().encode(text)
export const textOf = (bytes) => new TextDecoder().decode(bytes)

/** Bytes in which no two sectors are alike. */
export function pattern(length, seed = 0) {
  const bytes = new Uint8Array(length)
  for (let at = 0; at < length; at++) bytes[at] = seed + at + (at >> 6) * 3 + (at >> 14) * 7
  return bytes
}

/** Much quicker than toEqual on long arrays. */
export const expectSameBytes = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0)

export const expectRefusal = (action, code) => expect(action).toThrow(expect.objectContaining({ code }))

/** A file made from a plain object: text and bytes become streams, objects storages. */
export function fileOf(tree, options?) {
  const file = CompoundFile.create(options)
  const fill = (storage, children) => {
    for (const [name, child] of Object.entries(children))
      if (typeof child === 'string') storage.createStream(name).write(bytesOf(child))
      else if (child instanceof Uint8Array) storage.createStream(name).write(child)
      else fill(storage.createStorage(name), child)
  }
  fill(file.root, tree)
  return file
}

/** The inverse of `fileOf`, for streams of text. */
export function treeOf(storage) {
  const read = ({ name, type }) =>
    type === 'stream' ? textOf(storage.openStream(name).read()) : treeOf(storage.openStorage(name))
  return Object.fromEntries(storage.entries().map((entry) => [entry.name, read(entry)]))
}

/** Raw access to a file whose directory and FAT each lie in one piece, as they do in those that we write. */
export function layoutOf(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  const word = (at) => view.getUint32(at, true)
  const sectorSize = 1 << view.getUint16(30, true)
  const sectorAt = (sector) => (sector + 1) * sectorSize
  const entryAt = (id) => sectorAt(word(48)) + id * 128
  const nameOf = (id) =>
    Buffer.from(bytes.subarray(entryAt(id), entryAt(id) + bytes[entryAt(id) + 64] - 2)).toString('utf16le')
  return {
    word,
    setWord: (at, value) => view.setUint32(at, value, true),
    sectorAt,
    entryAt,
    nameOf,
    fatAt: (sector) => sectorAt(word(76)) + sector * 4,
    entryNamed: (name) => entryAt(Array.from({ length: 16 }, (_, id) => nameOf(id)).indexOf(name)),
  }
}
