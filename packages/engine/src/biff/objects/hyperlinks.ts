import type { LinkModel } from '../../model/hyperlink.ts'
import { sameRange } from '../../model/range.ts'
import type { SheetCodec } from '../codec.ts'
import { bitLayout } from '../records/bit-layout.ts'
import { ByteWriter, sameBytes, u16, u32 } from '../records/bytes.ts'
import { RANGE_SIZE, readRange, writeRange } from '../records/ranges.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'
import { decodeCharacters, type TextAt } from '../records/text.ts'
import { utf16Bytes } from '../records/utf16.ts'
import { doubleWords } from './art.ts'

const HYPERLINK = 0x1b8
const TOOLTIP = 0x800
const TOOLTIP_TEXT_AT = 10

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

interface Target {
  readonly address: string
  readonly place: string
  readonly label: string
}

interface LinkSource extends Target {
  /** The record's body after its range. */
  readonly bytes: Uint8Array
}

function terminated(bytes: Uint8Array, at: number, length: number, wide = true): string {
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

function readTarget(bytes: Uint8Array): Target {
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

function writeTarget({ address, place, label }: Target): Uint8Array {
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

function linkRecords(link: LinkModel): BiffRecord[] {
  const source = link.source as LinkSource | undefined
  const isAsRead = source?.address === link.address && source.place === link.place
  const target = isAsRead ? source.bytes : writeTarget({ ...link, label: source?.label ?? '' })
  const records = [makeRecord(HYPERLINK, writeRange(new ByteWriter(), link.range).bytes(target).finish())]
  if (link.tooltip === '') return records
  const tooltip = writeRange(new ByteWriter().u16(TOOLTIP), link.range).bytes(utf16Bytes(`${link.tooltip}\0`))
  return [...records, makeRecord(TOOLTIP, tooltip.finish())]
}

export const HYPERLINKS_CODEC: SheetCodec<'hyperlinks'> = {
  read(records) {
    const all = records.all([HYPERLINK, TOOLTIP])
    const hyperlinks = all.flatMap((record, index): LinkModel | [] => {
      if (record.id !== HYPERLINK) return []
      const range = readRange(record.data, 0)
      const bytes = wholeBody(record).subarray(RANGE_SIZE)
      const source: LinkSource = { ...readTarget(bytes), bytes }
      const next = all[index + 1]
      const hasTooltip = next?.id === TOOLTIP && sameRange(readRange(next.data, 2), range)
      const tooltip = hasTooltip ? terminated(next.data, TOOLTIP_TEXT_AT, next.data.length) : ''
      return { range, address: source.address, place: source.place, tooltip, source }
    })
    return { hyperlinks }
  },

  write: (records, sheet) => records.replace([HYPERLINK, TOOLTIP], sheet.parts.hyperlinks.flatMap(linkRecords)),
}
