import { ByteWriter, u8, u16 } from '../../binary/bytes.ts'
import { type Color, channelsOf, DEFAULT_PALETTE, nearestColor, rgbColor } from '../../model/color.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'

export const FIRST_INDEX = 8

/** The indexes that stand for the system's colours ([MS-XLS] 2.5.161). */
export const AUTO = { foreground: 0x40, background: 0x41, font: 0x7fff } as const

export const readRgb = (bytes: Uint8Array, at: number): Color =>
  rgbColor((u8(bytes, at) << 16) | (u8(bytes, at + 1) << 8) | u8(bytes, at + 2))

export function readPalette(record: BiffRecord | undefined): readonly Color[] {
  if (!record) return DEFAULT_PALETTE
  const count = Math.min(u16(record.data, 0), (record.data.length - 2) >> 2)
  return DEFAULT_PALETTE.map((color, index) => (index < count ? readRgb(record.data, 2 + 4 * index) : color))
}

export function paletteRecord(palette: readonly Color[]): BiffRecord {
  const out = new ByteWriter().u16(palette.length)
  for (const color of palette) out.bytes(channelsOf(color)).u8(0)
  return { id: Id.palette, data: out.finish() }
}

export function colorAt(palette: readonly Color[], index: number): Color {
  return (index < FIRST_INDEX ? DEFAULT_PALETTE[index] : palette[index - FIRST_INDEX]) ?? 'auto'
}

/** The index of the nearest palette colour. */
export function indexFor(palette: readonly Color[], color: Color, auto: number): number {
  return color === 'auto' ? auto : FIRST_INDEX + nearestColor(palette, color)
}
