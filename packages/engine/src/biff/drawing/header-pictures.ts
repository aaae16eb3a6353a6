import { concatBytes, i32, u8 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { HeaderPicture } from '../../model/picture.ts'
import { futureRecordWriter } from '../records/future.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, MAX_RECORD_SIZE, wholeBody } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { Art, type ArtNode, child, membersOf, parseArt, serializeArt } from './art.ts'
import { Property, ShapeProperties } from './art-properties.ts'
import { storedPictures } from './picture-store.ts'

// The pictures of headers and footers have a group of their own, cut into HFPicture records ([MS-XLS] 2.4.138).
export const HeaderFlag = { drawing: 1, group: 2, continued: 4 } as const
const HEADER_ART_AT = 14

export function readHeaderArt(records: RecordList, flag: number): ArtNode | undefined {
  const pieces = records.all(({ id, data }) => id === Id.headerPicture && (u8(data, 12) & flag) !== 0)
  return parseArt(concatBytes(pieces.map((piece) => wholeBody(piece).subarray(HEADER_ART_AT))))[0]
}

export function writeHeaderArt(records: RecordList, flag: number, art: ArtNode): void {
  const bytes = serializeArt(art)
  const pieces: BiffRecord[] = []
  const room = MAX_RECORD_SIZE - HEADER_ART_AT
  for (let at = 0; at < bytes.length; at += room) {
    const out = futureRecordWriter(Id.headerPicture).u16(flag | (at > 0 ? HeaderFlag.continued : 0))
    pieces.push({ id: Id.headerPicture, data: out.bytes(bytes.subarray(at, at + room)).finish() })
  }
  records.replace(({ id, data }) => id === Id.headerPicture && (u8(data, 12) & flag) !== 0, pieces)
}

const SECTIONS = { L: 'left', C: 'center', R: 'right' } as const

/** A shape's name says where it goes: 'LH' is the left of the header. Those of first and even pages have longer names. */
export function readHeaderPictures(sheet: RecordList, globals: RecordList): HeaderPicture[] {
  const store = storedPictures(() => readHeaderArt(globals, HeaderFlag.group))
  return membersOf(child(readHeaderArt(sheet, HeaderFlag.drawing), Art.group)).flatMap((shape) => {
    const properties = new ShapeProperties(shape)
    const [, side, part] = /^([LCR])([HF])$/.exec(properties.text(Property.name)) ?? []
    const id = properties.number(Property.picture)
    const image = side && (store.picture(id) ?? store.metafile(id))
    if (!image) return []
    const size = child(shape, Art.clientAnchor)?.body ?? NO_BYTES
    return {
      part: part === 'H' ? 'header' : 'footer',
      section: SECTIONS[side as keyof typeof SECTIONS],
      width: i32(size, 0),
      height: i32(size, 4),
      image: { ...image, bytes: new Uint8Array(image.bytes) },
    }
  })
}
