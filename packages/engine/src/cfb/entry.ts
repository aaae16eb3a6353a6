import { CompoundFileError } from './error.ts'
import type { TreeNode } from './tree.ts'

/** What is known of a stream or a storage at one moment. */
export interface Entry {
  readonly name: string
  readonly type: 'storage' | 'stream'
  /** In bytes; 0 for a storage. */
  readonly size: number
  /** A GUID in upper case and without braces; undefined where it is all zeros. */
  readonly classId: string | undefined
  readonly stateBits: number
  readonly created: Date | undefined
  readonly modified: Date | undefined
}

export function describe(node: TreeNode): Entry {
  const { classId, stateBits, created, modified } = node.metadata
  return {
    name: node.name,
    type: node.type,
    size: node.type === 'stream' ? node.content.size : 0,
    classId: classId.some(Boolean) ? formatGuid(classId) : undefined,
    stateBits,
    created: dateFromFileTime(created),
    modified: dateFromFileTime(modified),
  }
}

/** The first three groups of a GUID are little-endian. This order is its own inverse. */
const GUID_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15]

function formatGuid(bytes: Uint8Array): string {
  const digits = GUID_ORDER.map((at) => (bytes[at] ?? 0).toString(16).padStart(2, '0')).join('')
  return digits.toUpperCase().replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

export function parseGuid(text: string): Uint8Array {
  if (!/^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i.test(text))
    throw new CompoundFileError('invalid-argument', `"${text}" is not a GUID.`)
  const digits = text.replace(/[{}-]/g, '')
  return Uint8Array.from(GUID_ORDER, (at) => Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16))
}

const FILE_TIME_EPOCH = Date.UTC(1601, 0, 1)
const TICKS_PER_MILLISECOND = 10_000n

export function dateFromFileTime(ticks: bigint): Date | undefined {
  return ticks === 0n ? undefined : new Date(Number(ticks / TICKS_PER_MILLISECOND) + FILE_TIME_EPOCH)
}

export function fileTimeFromDate(date: Date | null): bigint {
  if (date === null) return 0n
  if (!(date.getTime() >= FILE_TIME_EPOCH && date.getUTCFullYear() <= 30_827))
    throw new CompoundFileError('invalid-argument', 'A time must lie in the years 1601 to 30827.')
  return BigInt(date.getTime() - FILE_TIME_EPOCH) * TICKS_PER_MILLISECOND
}
