import { setU32, u8, u16, u32 } from '../../binary/bytes.ts'
import type { Storage } from '../../cfb/index.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { Part, partBody, partsOf, TABLE_TOKEN } from './obj.ts'

export const CONTROLS_STREAM = 'Ctls'
const IN_CONTROLS_STREAM = 0x20

/** Where the data of an embedded object or an ActiveX control is ([MS-XLS] 2.5.150). */
export interface Embedding {
  /** The number of its storage, or its offset in the Ctls stream. */
  readonly place: number
  /** Its length in the Ctls stream; undefined if it has a storage. */
  readonly size: number | undefined
}

function placeAt(obj: Uint8Array): number | undefined {
  const start = partsOf(obj).find(({ type }) => type === Part.pictureFormula)?.start
  return start !== undefined && u8(obj, start + 8) === TABLE_TOKEN ? start + 2 + u16(obj, start) : undefined
}

export function embeddingOf(obj: Uint8Array): Embedding | undefined {
  const at = placeAt(obj)
  if (at === undefined) return undefined
  const isInStream = u16(partBody(obj, Part.pictureFlags) ?? NO_BYTES, 0) & IN_CONTROLS_STREAM
  return { place: u32(obj, at), size: isInStream ? u32(obj, at + 4) : undefined }
}

export function withEmbedding(obj: Uint8Array, { place, size }: Embedding): Uint8Array {
  const [copy, at] = [new Uint8Array(obj), placeAt(obj) ?? obj.length]
  setU32(copy, at, place)
  if (size !== undefined) setU32(copy, at + 4, size)
  return copy
}

export const storageName = (place: number): string => `MBD${place.toString(16).toUpperCase().padStart(8, '0')}`

export function controlsStream(root: Storage): Uint8Array {
  return root.find(CONTROLS_STREAM)?.type === 'stream' ? root.openStream(CONTROLS_STREAM).view() : NO_BYTES
}
