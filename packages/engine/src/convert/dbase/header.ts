import { u8, u16, u32 } from '../../binary/bytes.ts'

export interface DbaseField {
  readonly name: Uint8Array
  /** A letter, such as C for characters or N for a number. */
  readonly type: string
  /** From the start of a record. */
  readonly offset: number
  readonly size: number
  readonly decimals: number
  /** Visual FoxPro keeps a bit for such a field in the hidden field _NullFlags. */
  readonly isNullable: boolean
}

export interface DbaseHeader {
  readonly fields: readonly DbaseField[]
  readonly recordsStart: number
  readonly recordSize: number
  readonly recordCount: number
  readonly codePage: number | undefined
  /** dBase 7 stores binary numbers so that they sort as bytes. */
  readonly isLevel7: boolean
}

/** Where the field descriptors start, their size, and the places in one of its type, size and decimals. */
const LAYOUTS = {
  level2: { start: 8, step: 16, type: 11, size: 12, decimals: 15 },
  level3: { start: 32, step: 32, type: 11, size: 16, decimals: 17 },
  level7: { start: 68, step: 48, type: 32, size: 33, decimals: 34 },
} as const

const VISUAL_FOXPRO = [0x30, 0x31, 0x32]
const VERSIONS = [
  0x02,
  0x03,
  0x04,
  0x05,
  0x43,
  0x63,
  0x83,
  0x8b,
  0x8c,
  0x8e,
  0xb3,
  0xcb,
  0xe5,
  0xf5,
  0xfb,
  ...VISUAL_FOXPRO,
]
const LEVEL_2_HEADER_SIZE = 521
const END_OF_FIELDS = 0x0d

/** Each code page with the language driver ids that mean it. */
const LANGUAGE_DRIVERS: readonly (readonly [codePage: number, ...ids: number[]])[] = [
  [437, 0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  [737, 0x6a, 0x86],
  [850, 0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  [852, 0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  [857, 0x6b, 0x88],
  [860, 0x24],
  [861, 0x67],
  [863, 0x1c, 0x6c],
  [865, 0x08, 0x17, 0x66],
  [866, 0x26, 0x65],
  [874, 0x50, 0x7c],
  [932, 0x13, 0x7b],
  [936, 0x4d, 0x7a],
  [949, 0x4e, 0x79],
  [950, 0x4f, 0x78],
  [1250, 0xc8],
  [1251, 0xc9],
  [1252, 0x03, 0x57, 0x58, 0x59],
  [1253, 0xcb],
  [1254, 0xca],
  [1255, 0x7d],
  [1256, 0x7e],
  [1257, 0xcc],
  [10_000, 0x04],
  [10_006, 0x98],
  [10_007, 0x96],
  [10_029, 0x97],
]

function readFields(header: Uint8Array, level: keyof typeof LAYOUTS, hasLongText: boolean): DbaseField[] {
  const layout = LAYOUTS[level]
  const fields: DbaseField[] = []
  let offset = 1
  for (let at: number = layout.start; at + layout.step <= header.length; at += layout.step) {
    if (header[at] === END_OF_FIELDS || header[at] === 0) break
    const padded = header.subarray(at, at + layout.type)
    const type = String.fromCharCode(u8(header, at + layout.type)).toUpperCase()
    const decimals = u8(header, at + layout.decimals)
    const size = u8(header, at + layout.size) + (hasLongText && type === 'C' ? decimals * 256 : 0)
    const name = padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded
    const isNullable = VISUAL_FOXPRO.includes(u8(header, 0)) && (u8(header, at + 18) & 2) !== 0
    fields.push({ name, type, offset, size, decimals, isNullable })
    offset += size
  }
  return fields
}

/** Undefined for any other file. The format has no signature, so it is known by fields that fill its records. */
export function readDbaseHeader(bytes: Uint8Array): DbaseHeader | undefined {
  const version = u8(bytes, 0)
  if (!VERSIONS.includes(version)) return undefined
  const levels = version === 2 ? (['level3', 'level2'] as const) : (['level3', 'level7'] as const)
  for (const level of levels) {
    const [recordCount, recordsStart, recordSize] =
      level === 'level2'
        ? [u16(bytes, 1), LEVEL_2_HEADER_SIZE, u16(bytes, 6)]
        : [u32(bytes, 4), u16(bytes, 8), u16(bytes, 10)]
    // Clipper and FoxPro keep the high byte of a long text's size where the decimals would be.
    for (const hasLongText of [true, false]) {
      const fields = readFields(bytes.subarray(0, recordsStart), level, hasLongText)
      const last = fields.at(-1)
      const spare = last ? recordSize - last.offset - last.size : -1
      if (spare < 0 || spare > 1 || !fields.every(({ type, size }) => /[A-Z@+0]/.test(type) && size > 0)) continue
      const driver = level === 'level2' ? 0 : u8(bytes, 29)
      const codePage = LANGUAGE_DRIVERS.find((row) => row.includes(driver, 1))?.[0]
      return { fields, recordsStart, recordSize, recordCount, codePage, isLevel7: level === 'level7' }
    }
  }
  return undefined
}

export const isDbase = (bytes: Uint8Array): boolean => readDbaseHeader(bytes) !== undefined
