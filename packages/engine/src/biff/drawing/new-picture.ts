import { sameBytes, u8, u16 } from '../../binary/bytes.ts'
import type { BookModel } from '../../model/book-model.ts'
import { MAX_PICTURE_PIXELS, MAX_PICTURE_SIZE, type Metafile, type Picture } from '../../model/picture.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { metafileType } from './metafile.ts'
import { BMP_SIGNATURE } from './picture-store.ts'

/** The file counts its pictures in twelve bits. */
const MAX_PICTURES = 0xfff

const bigEndian = (bytes: Uint8Array, at: number, size: number): number =>
  bytes.subarray(at, at + size).reduce((value, byte) => value * 256 + byte, 0)

const PngChunk = { header: 0x49484452, data: 0x49444154, end: 0x49454e44 } as const

/** The number of pixels in a PNG file; 0 unless its chunks lead from the header past some data to the end. */
function pngPixels(bytes: Uint8Array): number {
  if (bigEndian(bytes, 12, 4) !== PngChunk.header) return 0
  let hasData = false
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bigEndian(bytes, at, 4)) {
    const chunk = bigEndian(bytes, at + 4, 4)
    hasData ||= chunk === PngChunk.data
    if (chunk === PngChunk.end && hasData) return bigEndian(bytes, 16, 4) * bigEndian(bytes, 20, 4)
  }
  return 0
}

const JpegMarker = { fill: 0xff, scan: 0xda, end: 0xd9 } as const
const isFrameMarker = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)

/** The number of pixels in a JPEG file; 0 unless it has a frame, a scan and an end. */
function jpegPixels(bytes: Uint8Array): number {
  let pixels = 0
  for (let at = 2; u8(bytes, at) === JpegMarker.fill; ) {
    const marker = u8(bytes, at + 1)
    if (isFrameMarker(marker)) pixels = bigEndian(bytes, at + 5, 2) * bigEndian(bytes, at + 7, 2)
    if (marker === JpegMarker.scan)
      return bytes.findLastIndex((byte, end) => byte === JpegMarker.end && bytes[end - 1] === 0xff) > at ? pixels : 0
    at += marker === JpegMarker.fill ? 1 : 2 + bigEndian(bytes, at + 2, 2)
  }
  return 0
}

function checkedType(bytes: Uint8Array): Picture['type'] {
  const start = bytes instanceof Uint8Array ? bigEndian(bytes, 0, 4) : 0
  const isPng = start === 0x89504e47
  if (!isPng && start >>> 8 !== 0xffd8ff)
    throw new WorkbookError('invalid-argument', 'A picture must be the bytes of a PNG or JPEG file.')
  if (bytes.length > MAX_PICTURE_SIZE)
    throw new WorkbookError('limit-exceeded', `A picture can be at most ${MAX_PICTURE_SIZE >> 20} MB.`)
  const pixels = isPng ? pngPixels(bytes) : jpegPixels(bytes)
  if (pixels === 0)
    throw new WorkbookError('invalid-argument', `This ${isPng ? 'PNG' : 'JPEG'} file is damaged or cut short.`)
  if (pixels > MAX_PICTURE_PIXELS)
    throw new WorkbookError('limit-exceeded', `A picture can have at most ${MAX_PICTURE_PIXELS / 1e6} million pixels.`)
  return isPng ? 'image/png' : 'image/jpeg'
}

/** Puts an image file into the workbook's store unless it was added before, and gives its number. */
export function storePicture(book: BookModel, bytes: Uint8Array): number {
  return store(book, { type: checkedType(bytes), bytes })
}

/** A converted file may bring the formats of Windows too. */
export function importPicture(book: BookModel, bytes: Uint8Array): number {
  const isBitmap = u16(bytes, 0) === BMP_SIGNATURE && bytes.length > 54
  const type = bytes.length <= MAX_PICTURE_SIZE && (isBitmap ? 'image/bmp' : metafileType(bytes))
  return type ? store(book, { type, bytes }) : storePicture(book, bytes)
}

function store(book: BookModel, image: Picture | Metafile): number {
  const { bytes } = image
  const { stored, added } = book.parts.pictures
  const known = added.findIndex((picture) => sameBytes(picture.bytes, bytes))
  if (known >= 0) return stored.count() + known + 1
  const id = stored.count() + added.length + 1
  if (id > MAX_PICTURES)
    throw new WorkbookError('limit-exceeded', `A workbook can hold only ${MAX_PICTURES} different pictures.`)
  book.update({ pictures: { stored, added: [...added, { ...image, bytes: new Uint8Array(bytes) }] } })
  return id
}
