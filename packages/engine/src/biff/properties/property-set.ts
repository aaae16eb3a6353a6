import { ByteWriter, u16, u32 } from '../../binary/bytes.ts'
import { parseGuid } from '../../cfb/entry.ts'
import { WINDOWS_WESTERN } from '../../model/conversion/code-pages.ts'

/** A stream of properties, and the id of the set that it begins with. */
export interface PropertySetKind {
  readonly stream: string
  readonly formatId: string
}

export const SUMMARY: PropertySetKind = {
  stream: '\x05SummaryInformation',
  formatId: 'F29F85E0-4FF9-1068-AB91-08002B27B3D9',
}

export const DOCUMENT_SUMMARY: PropertySetKind = {
  stream: '\x05DocumentSummaryInformation',
  formatId: 'D5CDD502-2E9C-101B-9397-08002B2CF9AE',
}

/** Each value stays as its bytes, type first, so that one of a type that we do not know comes to no harm. */
export type PropertySet = ReadonlyMap<number, Uint8Array>

/** A property stream ([MS-OLEPS] 2.21) with its first set taken apart. */
export interface PropertyStream {
  /** The byte order, the version, the system and the class id. */
  readonly header: Uint8Array
  readonly formatId: Uint8Array
  readonly properties: PropertySet
  readonly otherSets: readonly { readonly formatId: Uint8Array; readonly bytes: Uint8Array }[]
}

export const CODE_PAGE_ID = 1
const BYTE_ORDER = 0xfffe
const WINDOWS_NT_5_1 = 0x00020105
const TYPE_INT16 = 2
const HEADER_SIZE = 24
const SET_ENTRY_SIZE = 20
const MAX_SETS = 2

export const codePageValue = (codePage: number): Uint8Array => new ByteWriter().u32(TYPE_INT16).u32(codePage).finish()

export function blankPropertyStream({ formatId }: PropertySetKind): PropertyStream {
  const header = new ByteWriter().u16(BYTE_ORDER).u16(0).u32(WINDOWS_NT_5_1).zeros(16).finish()
  const properties = new Map([[CODE_PAGE_ID, codePageValue(WINDOWS_WESTERN)]])
  return { header, formatId: parseGuid(formatId), properties, otherSets: [] }
}

/** Undefined if the bytes are not a property stream. A property that lies outside the stream is left out. */
export function readPropertyStream(bytes: Uint8Array): PropertyStream | undefined {
  if (u16(bytes, 0) !== BYTE_ORDER) return undefined
  const sets = Array.from({ length: Math.min(u32(bytes, HEADER_SIZE), MAX_SETS) }, (_, index) => {
    const at = HEADER_SIZE + 4 + index * SET_ENTRY_SIZE
    const start = u32(bytes, at + 16)
    return { formatId: bytes.subarray(at, at + 16), bytes: bytes.subarray(start, start + u32(bytes, start)) }
  })
  const [first, ...otherSets] = sets.filter(({ formatId }) => formatId.length === 16)
  if (!first) return undefined
  return {
    header: bytes.subarray(0, HEADER_SIZE),
    formatId: first.formatId,
    properties: readSet(first.bytes),
    otherSets,
  }
}

export function writePropertyStream({ header, formatId, properties, otherSets }: PropertyStream): Uint8Array {
  const sets = [{ formatId, bytes: writeSet(properties) }, ...otherSets]
  const out = new ByteWriter().bytes(header).u32(sets.length)
  let at = out.length + sets.length * SET_ENTRY_SIZE
  for (const set of sets) {
    out.bytes(set.formatId).u32(at)
    at += set.bytes.length
  }
  for (const set of sets) out.bytes(set.bytes)
  return out.finish()
}

/** A value does not state its size: it runs to where the next begins. */
export function readSet(set: Uint8Array): PropertySet {
  const count = Math.min(u32(set, 4), set.length >>> 3)
  const places = Array.from({ length: count }, (_, index) => ({
    id: u32(set, 8 + index * 8),
    at: u32(set, 12 + index * 8),
  }))
    .filter(({ at }) => at >= 8 + count * 8 && at < set.length)
    .sort((a, b) => a.at - b.at || a.id - b.id)
  const values = places.map(({ id, at }, index) => [id, set.subarray(at, places[index + 1]?.at)] as const)
  // Some writers list a dictionary, which has the id 0, at the place of another property.
  return new Map(values.filter(([, value]) => value.length > 0))
}

function writeSet(properties: PropertySet): Uint8Array {
  const values = new ByteWriter()
  const out = new ByteWriter().u32(0).u32(properties.size)
  const valuesAt = 8 + properties.size * 8
  for (const [id, value] of properties) {
    out.u32(id).u32(valuesAt + values.length)
    values.bytes(value).zeros(-value.length & 3)
  }
  out.bytes(values.finish()).patchU32(0, out.length)
  return out.finish()
}
