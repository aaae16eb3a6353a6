import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, concatBytes, sameBytes, u16, u32 } from '../../binary/bytes.ts'
import { decodeCharacters, type TextAt } from '../../binary/text.ts'
import type { LinkTarget } from '../../model/hyperlink.ts'
import { doubleWords } from '../drawing/art.ts'
import { utf16Bytes } from '../records/utf16.ts'

const CLASS_ID_SIZE = 16
const STANDARD_LINK = doubleWords(0x79eac9d0, 0x11cebaf9, 0xaa00828c, 0x0ba94b00)
const URL_MONIKER = doubleWords(0x79eac9e0, 0x11cebaf9, 0xaa00828c, 0x0ba94b00)
/** The other monikers' class ids differ only in their first number ([MS-OSHARED] 2.3.7.2). */
const Moniker = { file: 0x303, item: 0x304, anti: 0x305, composite: 0x309 } as const
const STREAM_VERSION = 2
const MAX_TEXT = 0x2000

/** Which fields a link has ([MS-OSHARED] 2.3.7.1). */
const FLAGS = bitLayout({
  hasMoniker: [0, 0, 1],
  isAbsolute: [0, 1, 1],
  labelIsGiven: [0, 2, 1],
  hasPlace: [0, 3, 1],
  hasLabel: [0, 4, 1],
  hasFrame: [0, 7, 1],
  monikerIsText: [0, 8, 1],
})
const FLAGS_AT = CLASS_ID_SIZE + 4

export interface Target extends LinkTarget {
  readonly label: string
}

/** Text of at most `length` characters, which a zero ends. */
export function terminated(bytes: Uint8Array, at: number, length: number, wide = true): string {
  return decodeCharacters(bytes, at, Math.min(length, MAX_TEXT), wide).replace(/\0.*/s, '')
}

function readString(bytes: Uint8Array, at: number): TextAt {
  return { text: terminated(bytes, at + 4, u32(bytes, at)), end: at + 4 + 2 * u32(bytes, at) }
}

/** So many steps up, a path in the system's code page, and then the same path in Unicode if it needs that. */
function readFileMoniker(bytes: Uint8Array, at: number): TextAt {
  const unicodeAt = at + 6 + u32(bytes, at + 2) + 24
  const path =
    u32(bytes, unicodeAt) > 0
      ? terminated(bytes, unicodeAt + 10, u32(bytes, unicodeAt + 4) / 2)
      : terminated(bytes, at + 6, u32(bytes, at + 2), false)
  return { text: '..\\'.repeat(Math.min(u16(bytes, at), 64)) + path, end: unicodeAt + 4 + u32(bytes, unicodeAt) }
}

function readMoniker(bytes: Uint8Array, start: number, isPart = false): TextAt {
  const at = start + CLASS_ID_SIZE
  const kind = u32(bytes, start)
  if (sameBytes(bytes.subarray(start, at), URL_MONIKER))
    return { text: terminated(bytes, at + 4, u32(bytes, at) / 2), end: at + 4 + u32(bytes, at) }
  if (kind === Moniker.file) return readFileMoniker(bytes, at)
  if (kind === Moniker.anti) return { text: '..\\', end: at + 4 }
  if (kind === Moniker.item) {
    const itemAt = at + 4 + u32(bytes, at)
    const text = [at, itemAt].map((from) => terminated(bytes, from + 4, u32(bytes, from), false)).join('')
    return { text, end: itemAt + 4 + u32(bytes, itemAt) }
  }
  if (kind !== Moniker.composite || isPart) return { text: '', end: bytes.length }
  let whole: TextAt = { text: '', end: at + 4 }
  for (let left = u32(bytes, at); left > 0 && whole.end < bytes.length; left--) {
    const { text, end } = readMoniker(bytes, whole.end, true)
    whole = { text: whole.text + text, end }
  }
  return whole
}

/** A class id and then a Hyperlink Object, as cells and shapes both have it. */
export function readTarget(bytes: Uint8Array): Target {
  const flags = FLAGS.read(bytes.subarray(FLAGS_AT))
  let at = FLAGS_AT + 4
  const next = (isThere: number, read: (bytes: Uint8Array, at: number) => TextAt = readString): string => {
    if (!isThere) return ''
    const { text, end } = read(bytes, Math.min(at, bytes.length))
    at = end
    return text
  }
  const label = next(flags.hasLabel)
  next(flags.hasFrame)
  const address = next(flags.hasMoniker, flags.monikerIsText ? readString : readMoniker)
  return { label, address, place: next(flags.hasPlace) }
}

/** The same link with no label. Excel then goes by the cell's text. */
export function withoutLabel(bytes: Uint8Array): Uint8Array {
  const flags = FLAGS.write(bytes.subarray(FLAGS_AT, FLAGS_AT + 4), { hasLabel: false, labelIsGiven: false })
  return concatBytes([bytes.subarray(0, FLAGS_AT), flags, bytes.subarray(readString(bytes, FLAGS_AT + 4).end)])
}

export function writeTarget({ address, place, label }: Target): Uint8Array {
  const flags = FLAGS.write(4, {
    hasMoniker: address !== '',
    isAbsolute: address !== '',
    hasPlace: place !== '',
    hasLabel: label !== '',
    labelIsGiven: label !== '',
  })
  const out = new ByteWriter().bytes(STANDARD_LINK).u32(STREAM_VERSION).bytes(flags)
  const characters = (text: string): Uint8Array => utf16Bytes(`${text}\0`)
  if (label) out.u32(label.length + 1).bytes(characters(label))
  if (address)
    out
      .bytes(URL_MONIKER)
      .u32(2 * address.length + 2)
      .bytes(characters(address))
  if (place) out.u32(place.length + 1).bytes(characters(place))
  return out.finish()
}
