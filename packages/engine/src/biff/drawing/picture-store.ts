import { md5 } from '@noble/hashes/legacy.js'
import { ByteWriter, concatBytes, setU32, u8, u16, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { isMetafile, type Metafile, type Picture, type StoredPictures } from '../../model/picture.ts'
import type { BookCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, wholeBody } from '../records/record.ts'
import {
  ART_HEADER_SIZE,
  Art,
  type ArtNode,
  atom,
  child,
  container,
  descendants,
  parseArt,
  reviseArt,
  serializeArt,
} from './art.ts'
import { PICTURE_PROPERTIES, ShapeProperties } from './art-properties.ts'
import { metafileBody, readMetafile } from './metafile.ts'

// An entry of the store ([MS-ODRAW] 2.2.32), which its picture follows.
const USES_AT = 24
const NAME_SIZE_AT = 33
const ENTRY_SIZE = 36
const UID_SIZE = 16
const DIB = 0xf01f
const BITMAPS: readonly number[] = [0xf01d, 0xf01e, DIB, 0xf02a]

/** Excel writes the second piece of a long group as another MsoDrawingGroup, and only the later ones as Continue. */
export function readDrawingGroup(records: readonly BiffRecord[]): ArtNode | undefined {
  const [group] = parseArt(concatBytes(records.map(wholeBody)))
  return group?.type === Art.drawingGroup ? group : undefined
}

/** Pictures are read when one is first asked for. New ones are written with the counts of uses, by `finishObjects`. */
export const picturesCodec: BookCodec<'pictures'> = {
  read(records) {
    const pieces = records.all(Id.msoDrawingGroup)
    return { pictures: { stored: storedPictures(() => readDrawingGroup(pieces)), added: [] } }
  },
  write() {},
}

export function storedPictures(readGroup: () => ArtNode | undefined): StoredPictures {
  let entries: readonly ArtNode[] | undefined
  const all = (): readonly ArtNode[] => (entries ??= child(readGroup(), Art.pictureStore)?.children ?? [])
  function blipAt(id: number): Uint8Array {
    const entry = all()[id - 1]?.body ?? NO_BYTES
    return entry.subarray(ENTRY_SIZE + u8(entry, NAME_SIZE_AT))
  }
  return {
    count: () => all().length,
    picture: (id) => readBitmap(blipAt(id)),
    metafile: (id) => readMetafile(blipAt(id)),
  }
}

function readBitmap(blip: Uint8Array): Picture | undefined {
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

export const BMP_SIGNATURE = 0x4d42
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

/** The kind of an entry, its kind on a Macintosh, and the instance of its picture's record ([MS-ODRAW] 2.2.23). */
const KINDS: Readonly<Record<string, readonly [number, number, number]>> = {
  'image/emf': [2, 4, 0x3d4],
  'image/wmf': [3, 4, 0x216],
  'image/bmp': [7, 7, 0x7a8],
  'image/jpeg': [5, 5, 0x46a],
  'image/png': [6, 6, 0x6e0],
}
const FIRST_BLIP = 0xf018
const ENTRY_VERSION = 2
const EMPTY_ENTRY = atom(Art.pictureEntry, new Uint8Array(ENTRY_SIZE), 0, ENTRY_VERSION)
const TAG = 0xff

/** An entry that has no uses yet. Excel tells pictures apart by their digests, and never checks them. */
function newEntry(image: Picture | Metafile): ArtNode {
  const { type, bytes } = image
  const [kind, macKind, instance] = KINDS[type] as readonly [number, number, number]
  const uid = md5(bytes)
  const data = isMetafile(image)
    ? [metafileBody(bytes)]
    : [Uint8Array.of(TAG), bytes.subarray(type === 'image/bmp' ? BMP_HEADER_SIZE : 0)]
  const blip = serializeArt(atom(FIRST_BLIP + kind, concatBytes([uid, ...data]), instance))
  const out = new ByteWriter().u8(kind).u8(macKind).bytes(uid).u16(TAG).u32(blip.length).zeros(12)
  return atom(Art.pictureEntry, out.bytes(blip).finish(), kind, ENTRY_VERSION)
}

/** The group with those of the new pictures that are used. The others leave a gap, so that all keep their numbers. */
export function withNewPictures(
  group: ArtNode,
  added: readonly (Picture | Metafile)[],
  uses: readonly number[],
): ArtNode {
  const old = child(group, Art.pictureStore)
  const stored = old?.children ?? []
  const used = new Set(uses)
  const entries = added.map((picture, index) => (used.has(stored.length + index + 1) ? newEntry(picture) : EMPTY_ENTRY))
  while (entries.at(-1) === EMPTY_ENTRY) entries.pop()
  if (entries.length === 0) return group
  const store = container(Art.pictureStore, [...stored, ...entries], stored.length + entries.length)
  const others = group.children.filter((node) => node !== old)
  return { ...group, children: others.toSpliced(old ? group.children.indexOf(old) : 1, 0, store) }
}
