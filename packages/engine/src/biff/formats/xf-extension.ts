import { ByteWriter, i16, u16, u32 } from '../../binary/bytes.ts'
import { type Color, channelsOf, tinted } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { readRgb } from './palette.ts'

/** What Excel 2007 and later store beside an XF: each property's bytes by its type. */
export type XfExtension = ReadonlyMap<number, Uint8Array>

/** [MS-XLS] 2.5.108. */
export const Extended = {
  fill: 4,
  fillBackground: 5,
  gradient: 6,
  top: 7,
  bottom: 8,
  left: 9,
  right: 10,
  diagonal: 11,
  text: 13,
  fontScheme: 14,
  indent: 15,
} as const

export const NO_EXTENSION: XfExtension = new Map()

const COLOR_TYPE = { rgb: 2, theme: 3 } as const

/** [MS-XLS] 2.5.155. Undefined where the XF's own palette index says as much. */
export function extendedColor(bytes: Uint8Array | undefined, table: FormatTable): Color | undefined {
  if (!bytes) return undefined
  const tint = Math.max(i16(bytes, 2) / 0x7fff, -1)
  if (u16(bytes, 0) === COLOR_TYPE.rgb) return tinted(readRgb(bytes, 4), tint)
  const color = u16(bytes, 0) === COLOR_TYPE.theme ? table.themeColor(u32(bytes, 4), tint) : 'auto'
  return color === 'auto' ? undefined : color
}

/** Equal for extensions that say the same. The second half of a colour is unused, and Excel leaves litter in it. */
export function extensionKey(extension: XfExtension): string[] {
  return [...extension].map(([type, bytes]) => `${type}:${bytes.length === 16 ? bytes.subarray(0, 8) : bytes}`).sort()
}

export function extendedColorBytes(color: Color): Uint8Array {
  return new ByteWriter().u16(COLOR_TYPE.rgb).u16(0).bytes(channelsOf(color)).u8(0xff).zeros(8).finish()
}

/** The extensions by XF index, or undefined if a writer that knew nothing of them changed the XFs and so voided them. */
export function readExtensions(globals: RecordList): Map<number, XfExtension> | undefined {
  const stored = globals.first(Id.xfCrc)?.data
  const xfs = globals.all(Id.xf).map(({ data }) => data)
  if (!stored || u16(stored, 14) !== xfs.length || u32(stored, 16) !== checksum(xfs)) return undefined
  return new Map(globals.all(Id.xfExt).map(({ data }) => [u16(data, 14), readProperties(data)]))
}

/** The count of properties is at `countAt`, and they follow it. */
export function readProperties(data: Uint8Array, countAt = 18): XfExtension {
  const properties = new Map<number, Uint8Array>()
  for (
    let at = countAt + 2, left = u16(data, countAt);
    left > 0 && u16(data, at + 2) >= 4;
    at += u16(data, at + 2), left--
  ) {
    properties.set(u16(data, at), data.subarray(at + 4, at + u16(data, at + 2)))
  }
  return properties
}

export function writeProperties(out: ByteWriter, extension: XfExtension): ByteWriter {
  out.u16(extension.size)
  for (const [type, bytes] of extension)
    out
      .u16(type)
      .u16(bytes.length + 4)
      .bytes(bytes)
  return out
}

/** [MS-XLS] 2.4.355. */
export function extensionRecord(xf: number, extension: XfExtension): BiffRecord {
  return { id: Id.xfExt, data: writeProperties(futureRecordWriter(Id.xfExt).u16(0).u16(xf).u16(0), extension).finish() }
}

/** [MS-XLS] 2.4.354. */
export function checksumRecord(xfs: readonly Uint8Array[]): BiffRecord {
  return { id: Id.xfCrc, data: futureRecordWriter(Id.xfCrc).u16(0).u16(xfs.length).u32(checksum(xfs)).finish() }
}

/** MsoCrc32Compute ([MS-OSHARED] 2.4.3). */
function checksum(xfs: readonly Uint8Array[]): number {
  let crc = 0
  for (const xf of xfs) {
    for (const byte of xf) {
      crc ^= byte << 24
      for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0xaf : 0)
    }
  }
  return crc >>> 0
}
