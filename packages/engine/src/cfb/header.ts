export const HEADER_SIZE = 512
export const HEADER_DIFAT_OFFSET = 76
export const HEADER_DIFAT_LENGTH = 109
export const MINI_SECTOR_SIZE = 64
/** A stream shorter than this lives in the mini stream. */
export const MINI_STREAM_CUTOFF = 4096
/** Where the range lock sector would begin, and the end of a version 3 file ([MS-CFB] 2.8). */
export const MAX_FILE_SIZE = 0x7fffff00

/** What stands in an allocation table in place of a sector's number ([MS-CFB] 2.1). */
export const DIFAT_SECTOR = 0xfffffffc
export const FAT_SECTOR = 0xfffffffd
export const END_OF_CHAIN = 0xfffffffe
export const FREE_SECTOR = 0xffffffff

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]

/** The offset and the width in bytes of each field ([MS-CFB] 2.2). */
const FIELDS = {
  minorVersion: [24, 2],
  majorVersion: [26, 2],
  byteOrder: [28, 2],
  sectorShift: [30, 2],
  miniSectorShift: [32, 2],
  directorySectors: [40, 4],
  fatSectors: [44, 4],
  directoryStart: [48, 4],
  miniStreamCutoff: [56, 4],
  miniFatStart: [60, 4],
  miniFatSectors: [64, 4],
  difatStart: [68, 4],
  difatSectors: [72, 4],
} as const

export type Header = Record<keyof typeof FIELDS, number>

export function hasSignature(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte)
}

export function readHeader(file: DataView): Header {
  const values = Object.entries(FIELDS).map(([name, [at, width]]) => [
    name,
    width === 2 ? file.getUint16(at, true) : file.getUint32(at, true),
  ])
  return Object.fromEntries(values) as Header
}

export function writeHeader(file: DataView, header: Header): void {
  for (const [at, byte] of SIGNATURE.entries()) file.setUint8(at, byte)
  for (const [name, [at, width]] of Object.entries(FIELDS)) {
    const value = header[name as keyof Header]
    if (width === 2) file.setUint16(at, value, true)
    else file.setUint32(at, value, true)
  }
}
