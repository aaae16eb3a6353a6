import { ByteWriter, u8, u16, u32 } from '../../binary/bytes.ts'
import { decodeCharacters, needsWide, writeCharacters } from '../../binary/text.ts'

// How Microsoft Forms stores properties ([MS-OFORMS] 2.1.1.2): a version, a size, a mask of those that are present,
// their numbers each aligned to its own width, and then the texts and pairs.

/** A number of so many bytes, a text, a pair of long numbers, or a bit that stands for no data. */
export type PropertyType = 1 | 2 | 4 | 'text' | 'pair' | 'none'

/** The properties in the order of their bits. */
export type PropertyLayout<Name extends string> = readonly (readonly [Name, PropertyType])[]

export interface PropertyBlock<Name extends string> {
  readonly numbers: Partial<Record<Name, number>>
  readonly texts: Partial<Record<Name, string>>
  readonly pairs: Partial<Record<Name, readonly [number, number]>>
}

const VERSION = 0x0200
const HEAD_SIZE = 4
const COMPRESSED = 0x80000000
export const MAX_BLOCK_SIZE: number = HEAD_SIZE + 0xffff

const aligned = (at: number, width: number): number => Math.ceil(at / width) * width
const maskSize = (layout: PropertyLayout<string>): number => aligned(layout.length, 32) / 8

/** Undefined if the block is damaged, or has properties that the layout does not know. */
export function readBlock<Name extends string>(
  bytes: Uint8Array,
  layout: PropertyLayout<Name>,
): (PropertyBlock<Name> & { readonly end: number }) | undefined {
  const end = HEAD_SIZE + u16(bytes, 2)
  if (u16(bytes, 0) !== VERSION || end > bytes.length) return undefined
  const present = layout.filter((_, bit) => (u8(bytes, HEAD_SIZE + (bit >> 3)) >> (bit & 7)) & 1)
  const { numbers, texts, pairs }: PropertyBlock<Name> = { numbers: {}, texts: {}, pairs: {} }
  const lengths = new Map<Name, number>()
  let at = HEAD_SIZE + maskSize(layout)
  for (const [name, type] of present) {
    if (type === 'none') numbers[name] = 1
    if (type === 'none' || type === 'pair') continue
    const width = type === 'text' ? 4 : type
    at = aligned(at, width) + width
    const value = u32(bytes.subarray(at - width, at), 0)
    if (type === 'text') lengths.set(name, value)
    else numbers[name] = value
  }
  for (const [name, type] of present) {
    if (type !== 'text' && type !== 'pair') continue
    const start = aligned(at, 4)
    const length = lengths.get(name) ?? 8
    const [size, isWide] = [length % COMPRESSED, length < COMPRESSED]
    at = start + size
    if (at > end) return undefined
    if (type === 'pair') pairs[name] = [u32(bytes, start), u32(bytes, start + 4)]
    else texts[name] = decodeCharacters(bytes, start, size >> Number(isWide), isWide)
  }
  return aligned(at, 4) === aligned(end, 4) ? { numbers, texts, pairs, end } : undefined
}

/** The result is too large to be stored if it is longer than MAX_BLOCK_SIZE. */
export function writeBlock<Name extends string>(
  { numbers, texts, pairs }: PropertyBlock<Name>,
  layout: PropertyLayout<Name>,
): Uint8Array {
  const mask = new Uint8Array(maskSize(layout))
  const [data, extra] = [new ByteWriter(), new ByteWriter()]
  const pad = (out: ByteWriter, width: number): ByteWriter => out.zeros(aligned(out.length, width) - out.length)
  for (const [bit, [name, type]] of layout.entries()) {
    const [number, text, pair] = [numbers[name], texts[name], pairs[name]]
    if ((number ?? text ?? pair) !== undefined) mask[bit >> 3] = u8(mask, bit >> 3) | (1 << (bit & 7))
    if (pair) extra.u32(pair[0]).u32(pair[1])
    else if (text !== undefined) {
      const isWide = needsWide(text)
      pad(data, 4).u32(isWide ? 2 * text.length : COMPRESSED + text.length)
      pad(writeCharacters(extra, text, isWide), 4)
    } else if (number !== undefined && typeof type === 'number')
      pad(data, type)[type === 1 ? 'u8' : type === 2 ? 'u16' : 'u32'](number)
  }
  const out = new ByteWriter().u16(VERSION).u16(mask.length + pad(data, 4).length + extra.length)
  return out.bytes(mask).bytes(data.finish()).bytes(extra.finish()).finish()
}
