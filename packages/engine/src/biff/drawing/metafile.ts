import { Unzlib, zlibSync } from 'fflate'
import { ByteWriter, concatBytes, i16, i32, u8, u16, u32 } from '../../binary/bytes.ts'
import type { Metafile } from '../../model/picture.ts'
import { ART_HEADER_SIZE } from './art.ts'

// A metafile in the picture store follows one or two digests and a header ([MS-ODRAW] 2.2.31).
const BLIPS: readonly number[] = [0xf01a, 0xf01b]
const UID_SIZE = 16
const Header = { bounds: 4, size: 20, compression: 32, end: 34 } as const
const DEFLATED = 0
const NO_FILTER = 0xfe
const MAX_SIZE = 64 << 20
const INFLATE_STEP = 0x2000

const EMF_SIGNATURE = 0x464d4520
const PLACEABLE_SIGNATURE = 0x9ac6cdd7
const PLACEABLE_SIZE = 22
const EMU_PER_INCH = 914_400
const EMU_PER_HUNDREDTH_MM = 360

/** Undefined if the data is damaged or grows past the limit. */
function inflate(data: Uint8Array): Uint8Array | undefined {
  const pieces: Uint8Array[] = []
  let size = 0
  const stream = new Unzlib((piece) => {
    pieces.push(piece)
    size += piece.length
  })
  try {
    for (let at = 0; at < data.length && size <= MAX_SIZE; at += INFLATE_STEP)
      stream.push(data.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= data.length)
  } catch {
    return undefined
  }
  return size <= MAX_SIZE ? concatBytes(pieces) : undefined
}

/** The header that gives a .wmf file its size ([MS-WMF] 2.3.2.3). The store leaves it out. */
function placeableHeader(header: Uint8Array): Uint8Array {
  const bounds = [0, 1, 2, 3].map((index) => i32(header, Header.bounds + 4 * index))
  const width = Math.abs((bounds[2] ?? 0) - (bounds[0] ?? 0))
  const perInch = Math.round((width * EMU_PER_INCH) / i32(header, Header.size))
  const fields = [PLACEABLE_SIGNATURE & 0xffff, PLACEABLE_SIGNATURE >>> 16, 0, ...bounds, perInch || 96, 0, 0]
  return [...fields, fields.reduce((sum, field) => sum ^ field)]
    .reduce((out, field) => out.u16(field), new ByteWriter())
    .finish()
}

/** Only of a file that states its size. */
export function metafileType(bytes: Uint8Array): Metafile['type'] | undefined {
  if (u32(bytes, 40) === EMF_SIGNATURE) return 'image/emf'
  return u32(bytes, 0) === PLACEABLE_SIGNATURE ? 'image/wmf' : undefined
}

export function readMetafile(blip: Uint8Array): Metafile | undefined {
  if (!BLIPS.includes(u16(blip, 2))) return undefined
  const uids = u16(blip, 0) & 0x10 ? 2 : 1
  const header = blip.subarray(ART_HEADER_SIZE + uids * UID_SIZE, ART_HEADER_SIZE + u32(blip, 4))
  const data = header.subarray(Header.end)
  const bytes = u8(header, Header.compression) === DEFLATED ? inflate(data) : new Uint8Array(data)
  if (!bytes) return undefined
  const type = metafileType(bytes)
  if (type) return { type, bytes }
  const isWmf = u16(bytes, 0) <= 2 && u16(bytes, 2) === 9
  return isWmf ? { type: 'image/wmf', bytes: concatBytes([placeableHeader(header), bytes]) } : undefined
}

/** What follows the digest in the store, for a file that has a `metafileType`. */
export function metafileBody(file: Uint8Array): Uint8Array {
  const isEmf = metafileType(file) === 'image/emf'
  const content = isEmf ? file : file.subarray(PLACEABLE_SIZE)
  const bounds = [0, 1, 2, 3].map((edge) => (isEmf ? i32(file, 8 + 4 * edge) : i16(file, 6 + 2 * edge)))
  const size = [0, 1].map((axis) =>
    isEmf
      ? (i32(file, 32 + 4 * axis) - i32(file, 24 + 4 * axis)) * EMU_PER_HUNDREDTH_MM
      : Math.round(
          (Math.abs(i16(file, 10 + 2 * axis) - i16(file, 6 + 2 * axis)) * EMU_PER_INCH) / (u16(file, 14) || 96),
        ),
  )
  const data = zlibSync(content)
  const out = [content.length, ...bounds, ...size, data.length].reduce(
    (done, field) => done.u32(field),
    new ByteWriter(),
  )
  return out.u8(DEFLATED).u8(NO_FILTER).bytes(data).finish()
}
