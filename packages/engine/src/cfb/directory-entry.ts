import { dataView } from './content.ts'
import { MAX_NAME_LENGTH } from './names.ts'
import { type Metadata, NO_METADATA } from './tree.ts'

export const ENTRY_SIZE = 128
export const NO_ENTRY = 0xffffffff
export const ENTRY_TYPES = { unused: 0, storage: 1, stream: 2, root: 5 } as const

/** An element as the directory stores it ([MS-CFB] 2.6.1). */
export interface DirectoryEntry {
  name: string
  type: number
  black: boolean
  left: number
  right: number
  child: number
  metadata: Metadata
  start: number
  size: number
}

const AT = {
  nameSize: 64,
  type: 66,
  color: 67,
  left: 68,
  right: 72,
  child: 76,
  classId: 80,
  stateBits: 96,
  created: 100,
  modified: 108,
  start: 116,
  size: 120,
} as const

export const UNUSED_ENTRY: Readonly<DirectoryEntry> = {
  name: '',
  type: ENTRY_TYPES.unused,
  black: false,
  left: NO_ENTRY,
  right: NO_ENTRY,
  child: NO_ENTRY,
  metadata: NO_METADATA,
  start: 0,
  size: 0,
}

export function readDirectoryEntry(bytes: Uint8Array): DirectoryEntry {
  const view = dataView(bytes)
  return {
    name: readName(view),
    type: view.getUint8(AT.type),
    black: view.getUint8(AT.color) !== 0,
    left: view.getUint32(AT.left, true),
    right: view.getUint32(AT.right, true),
    child: view.getUint32(AT.child, true),
    metadata: {
      classId: bytes.slice(AT.classId, AT.stateBits),
      stateBits: view.getUint32(AT.stateBits, true),
      created: view.getBigUint64(AT.created, true),
      modified: view.getBigUint64(AT.modified, true),
    },
    start: view.getUint32(AT.start, true),
    // Old writers left rubbish in the upper half, and no file that fits in memory needs it.
    size: view.getUint32(AT.size, true),
  }
}

export function writeDirectoryEntry(bytes: Uint8Array, entry: DirectoryEntry): void {
  const view = dataView(bytes)
  for (let at = 0; at < entry.name.length; at++) view.setUint16(at * 2, entry.name.charCodeAt(at), true)
  if (entry.type !== ENTRY_TYPES.unused) view.setUint16(AT.nameSize, (entry.name.length + 1) * 2, true)
  view.setUint8(AT.type, entry.type)
  view.setUint8(AT.color, Number(entry.black))
  for (const field of ['left', 'right', 'child', 'start', 'size'] as const)
    view.setUint32(AT[field], entry[field], true)
  bytes.set(entry.metadata.classId, AT.classId)
  view.setUint32(AT.stateBits, entry.metadata.stateBits, true)
  view.setBigUint64(AT.created, entry.metadata.created, true)
  view.setBigUint64(AT.modified, entry.metadata.modified, true)
}

/** Writers get the size or the terminator wrong, seldom both: the terminator counts if it is near where the size says. */
function readName(view: DataView): string {
  const units = Array.from({ length: MAX_NAME_LENGTH }, (_, at) => view.getUint16(at * 2, true))
  const [terminated = ''] = String.fromCharCode(...units).split('\0')
  const stated = view.getUint16(AT.nameSize, true) >> 1
  return stated > 0 && terminated.length > stated ? terminated.slice(0, stated - 1) : terminated
}
