import { ByteWriter, i16, u16, u32 } from '../../binary/bytes.ts'
import { decodeCharacters } from '../../binary/text.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { Art, type ArtNode, atom, child } from './art.ts'

/** The ids of shape properties ([MS-ODRAW] 2.3). Where four edges belong together, the first is named. */
export const Property = {
  rotation: 0x04,
  protectionFlags: 0x7f,
  textId: 0x80,
  textMargins: 0x81,
  textWrap: 0x85,
  textDirection: 0x8b,
  textFlags: 0xbf,
  wordArtText: 0xc0,
  crop: 0x100,
  picture: 0x104,
  printedPicture: 0x10f,
  geometry: 0x140,
  vertices: 0x145,
  segments: 0x146,
  adjustments: 0x147,
  connectionType: 0x158,
  fillType: 0x180,
  fillColor: 0x181,
  fillOpacity: 0x182,
  fillBackColor: 0x183,
  fillPicture: 0x186,
  fillAngle: 0x18b,
  fillFocus: 0x18c,
  fillFlags: 0x1bf,
  lineColor: 0x1c0,
  linePicture: 0x1c5,
  lineWidth: 0x1cb,
  lineDashing: 0x1ce,
  lineStartArrow: 0x1d0,
  lineEndArrow: 0x1d1,
  lineFlags: 0x1ff,
  shadowColor: 0x201,
  shadowFlags: 0x23f,
  name: 0x380,
  description: 0x381,
  link: 0x382,
  groupFlags: 0x3bf,
} as const

type Flag = readonly [property: number, bit: number]

export const Flags = {
  autoTextMargins: [Property.textFlags, 3],
  filled: [Property.fillFlags, 4],
  stroked: [Property.lineFlags, 3],
  hidden: [Property.groupFlags, 1],
} as const satisfies Record<string, Flag>

const ENTRY_SIZE = 6
const ID_MASK = 0x3fff
const COMPLEX = 0x8000
const VERSION = 3
const ARRAY_HEADER_SIZE = 6
/** Vertices, segments, connection sites and directions, handles, guides, text boxes, shades, dashes, wrap polygon. */
const ARRAYS: readonly number[] = [0x145, 0x146, 0x151, 0x152, 0x155, 0x156, 0x157, 0x197, 0x1cf, 0x383]
/** A flag counts only when the bit this much higher is set. */
const USED = 16

type Entry = readonly [id: number, value: number]

function entriesOf(table: ArtNode | undefined): Entry[] {
  if (!table) return []
  const length = Math.min(table.instance, Math.floor(table.body.length / ENTRY_SIZE))
  return Array.from({ length }, (_, i) => [u16(table.body, i * ENTRY_SIZE), u32(table.body, i * ENTRY_SIZE + 2)])
}

/** A negative size, 0xFFF0, stands for points cut to two 16-bit numbers ([MS-ODRAW] 2.2.51). */
const itemSize = (array: Uint8Array): number => (i16(array, 4) < 0 ? 4 : u16(array, 4))

/** A shape's table of properties. */
export class ShapeProperties {
  private readonly values = new Map<number, number>()
  private readonly data = new Map<number, Uint8Array>()

  constructor(shape: ArtNode) {
    const table = child(shape, Art.properties)
    const entries = entriesOf(table)
    let rest = table?.body.subarray(entries.length * ENTRY_SIZE) ?? NO_BYTES
    for (const [tag, value] of entries) {
      const id = tag & ID_MASK
      if (tag & COMPLEX) {
        // The stated size of an array may leave out its header.
        const short = value > 0 && ARRAYS.includes(id) && u16(rest, 0) * itemSize(rest) === value
        const size = value + (short ? ARRAY_HEADER_SIZE : 0)
        this.data.set(id, rest.subarray(0, size))
        rest = rest.subarray(size)
      } else this.values.set(id, value | 0)
    }
  }

  number(id: number, fallback = 0): number {
    return this.values.get(id) ?? fallback
  }

  /** A number with 16 bits after the point. */
  fixed(id: number, fallback = 0): number {
    return this.number(id, fallback * 0x10000) / 0x10000
  }

  flag([id, bit]: Flag, fallback: boolean): boolean {
    const bits = this.number(id) >> bit
    return (bits >> USED) & 1 ? (bits & 1) === 1 : fallback
  }

  bytes(id: number): Uint8Array | undefined {
    return this.data.get(id)
  }

  text(id: number): string {
    const bytes = this.data.get(id)
    return bytes ? decodeCharacters(bytes, 0, Math.min(bytes.length, 0x7fff), true).replace(/\0.*/s, '') : ''
  }

  /** The bytes of each item of an array. */
  items(id: number): Uint8Array[] {
    const array = this.data.get(id)
    const size = array ? itemSize(array) : 0
    if (!array || size === 0) return []
    const length = Math.min(u16(array, 0), Math.floor((array.length - ARRAY_HEADER_SIZE) / size))
    return Array.from({ length }, (_, i) => array.subarray(ARRAY_HEADER_SIZE + i * size).subarray(0, size))
  }
}

export function propertyTable(entries: readonly Entry[], complexData: Uint8Array = NO_BYTES): ArtNode {
  const out = new ByteWriter()
  for (const [id, value] of entries) out.u16(id).u32(value)
  return atom(Art.properties, out.bytes(complexData).finish(), entries.length, VERSION)
}

export function withFlag(table: ArtNode, [id, bit]: Flag, on: boolean): ArtNode {
  const entries = entriesOf(table)
  const old = entries.find(([tag]) => tag === id)
  const entry: Entry = [id, ((old?.[1] ?? 0) & ~(1 << bit)) | (Number(on) << bit) | (1 << (bit + USED))]
  const later = entries.findIndex(([tag]) => (tag & ID_MASK) > id)
  const revised = old
    ? entries.with(entries.indexOf(old), entry)
    : entries.toSpliced(later < 0 ? entries.length : later, 0, entry)
  return propertyTable(revised, table.body.subarray(entries.length * ENTRY_SIZE))
}
