import { ByteWriter, concatBytes, setU32, u8, u16, u32 } from '../../binary/bytes.ts'
import type { Picture } from '../../model/drawing.ts'
import type { BookCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, wholeBody } from '../records/record.ts'
import { ART_HEADER_SIZE, Art, type ArtNode, child, descendants, parseArt, reviseArt } from './art.ts'
import { Property, ShapeProperties } from './art-properties.ts'

// An entry of the store ([MS-ODRAW] 2.2.32), which its picture follows.
const USES_AT = 24
const NAME_SIZE_AT = 33
const ENTRY_SIZE = 36
const UID_SIZE = 16
const DIB = 0xf01f
const BITMAPS: readonly number[] = [0xf01d, 0xf01e, DIB, 0xf02a]
const PICTURE_PROPERTIES = [Property.picture, Property.printedPicture, Property.fillPicture, Property.linePicture]

/** Excel writes the second piece of a long group as another MsoDrawingGroup, and only the later ones as Continue. */
export function readDrawingGroup(records: readonly BiffRecord[]): ArtNode | undefined {
  const [group] = parseArt(concatBytes(records.map(wholeBody)))
  return group?.type === Art.drawingGroup ? group : undefined
}

/** Pictures are read when one is first asked for. Only a save changes the store, so there is nothing to write here. */
export const picturesCodec: BookCodec<'pictureAt'> = {
  read(records) {
    const pieces = records.all(Id.msoDrawingGroup)
    let group: ArtNode | undefined
    return {
      pictureAt(id) {
        group ??= readDrawingGroup(pieces)
        return readPicture(group, id)
      },
    }
  },
  write() {},
}

/** The group's picture with this number, counted from 1. */
function readPicture(group: ArtNode | undefined, id: number): Picture | undefined {
  const entry = child(group, Art.pictureStore)?.children[id - 1]?.body
  if (!entry) return undefined
  const blip = entry.subarray(ENTRY_SIZE + u8(entry, NAME_SIZE_AT))
  if (!BITMAPS.includes(u16(blip, 2))) return undefined
  const uids = u16(blip, 0) & 0x10 ? 2 : 1
  const bytes = blip.subarray(ART_HEADER_SIZE + uids * UID_SIZE + 1, ART_HEADER_SIZE + u32(blip, 4))
  // Writers mislabel pictures, so the first bytes decide.
  if (u32(bytes, 0) === 0x474e5089) return { type: 'image/png', bytes }
  if (u16(bytes, 0) === 0xd8ff) return { type: 'image/jpeg', bytes }
  if (u32(bytes, 0) === 0x38464947) return { type: 'image/gif', bytes }
  if (u16(bytes, 0) === BMP_SIGNATURE) return { type: 'image/bmp', bytes }
  return u16(blip, 2) === DIB ? { type: 'image/bmp', bytes: bitmapFile(bytes) } : undefined
}

const BMP_SIGNATURE = 0x4d42
const BMP_HEADER_SIZE = 14

/** A device-independent bitmap is a .bmp file less the header that says where the pixels begin. */
function bitmapFile(dib: Uint8Array): Uint8Array {
  const headerSize = u32(dib, 0)
  const isCore = headerSize === 12
  const bits = u16(dib, isCore ? 10 : 14)
  const colors = (isCore ? 0 : u32(dib, 32)) || (bits >= 1 && bits <= 8 ? 2 ** bits : 0)
  const masks = headerSize === 40 && u32(dib, 16) === 3 ? 12 : 0
  const pixelsAt = BMP_HEADER_SIZE + headerSize + masks + colors * (isCore ? 3 : 4)
  const out = new ByteWriter().u16(BMP_SIGNATURE).u32(BMP_HEADER_SIZE + dib.length)
  return out.u32(0).u32(pixelsAt).bytes(dib).finish()
}

/** The number of the picture behind each use in these drawings. */
export function pictureUses(drawings: readonly ArtNode[]): number[] {
  return drawings
    .flatMap((drawing) => descendants(drawing, Art.shape))
    .flatMap((shape) => {
      const properties = new ShapeProperties(shape)
      return PICTURE_PROPERTIES.map((id) => properties.number(id)).filter((picture) => picture > 0)
    })
}

/** Brings the counts of uses up to date. A picture that nothing uses any more leaves an empty entry, as in Excel. */
export function recountPictures(group: ArtNode, before: readonly number[], after: readonly number[]): ArtNode {
  const gains = new Map<number, number>()
  for (const id of before) gains.set(id, (gains.get(id) ?? 0) - 1)
  for (const id of after) gains.set(id, (gains.get(id) ?? 0) + 1)
  const used = new Set(after)
  const recount = (entry: ArtNode, index: number): ArtNode => {
    const gain = gains.get(index + 1)
    if (!gain || entry.type !== Art.pictureEntry) return entry
    const uses = Math.max(u32(entry.body, USES_AT) + gain, Number(used.has(index + 1)))
    if (uses === 0) return { ...entry, instance: 0, body: new Uint8Array(ENTRY_SIZE) }
    const body = new Uint8Array(entry.body)
    setU32(body, USES_AT, uses)
    return { ...entry, body }
  }
  return reviseArt(group, Art.pictureStore, (store) => ({ ...store, children: store.children.map(recount) }))
}
