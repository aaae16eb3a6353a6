import { dataView } from './content.ts'
import { CompoundFileError } from './error.ts'
import { FREE_SECTOR, HEADER_DIFAT_OFFSET, HEADER_SIZE, type Header, hasSignature, readHeader } from './header.ts'
import { LOST_LINK, SectorSpace } from './sector-space.ts'

interface Sectors {
  readonly header: Header
  readonly sectorSize: number
  readonly space: SectorSpace
}

/** Reads the header and the FAT, which is all it takes to follow a chain. */
export function readSectors(file: Uint8Array): Sectors {
  if (!hasSignature(file)) throw new CompoundFileError('not-a-compound-file', 'This is not a compound file.')
  if (file.length <= HEADER_SIZE) throw new CompoundFileError('corrupt', 'The file ends before its first sector.')
  const header = readHeader(dataView(file))
  const plausible = header.sectorShift >= 7 && header.sectorShift <= 16
  const sectorSize = plausible ? 2 ** header.sectorShift : header.majorVersion === 4 ? 4096 : 512
  const body = file.subarray(Math.max(sectorSize, HEADER_SIZE))
  const headerDifat = readWords(file.subarray(HEADER_DIFAT_OFFSET, HEADER_SIZE))
  return { header, sectorSize, space: readFat(body, sectorSize, headerDifat, header.difatStart) }
}

/**
 * The bytes from the first sector that `isStart` accepts to the end of its chain.
 * This is what can be had of a stream when the directory is lost, as it is when a file is cut short.
 */
export function salvageStream(file: Uint8Array, isStart: (sector: Uint8Array) => boolean): Uint8Array | undefined {
  const { sectorSize, space } = readSectors(file)
  for (let sector = 0, at = Math.max(sectorSize, HEADER_SIZE); at < file.length; sector++, at += sectorSize)
    if (isStart(file.subarray(at, at + sectorSize))) return space.read(sector)
  return undefined
}

export function readWords(bytes: Uint8Array): Uint32Array {
  const view = dataView(bytes)
  const words = new Uint32Array(bytes.length >>> 2)
  for (let index = 0; index < words.length; index++) words[index] = view.getUint32(index * 4, true)
  return words
}

/** The header's counts are often wrong, so the file's length alone says how much of a FAT there is to read. */
function readFat(body: Uint8Array, sectorSize: number, headerDifat: Uint32Array, difatStart: number): SectorSpace {
  const sectorCount = Math.ceil(body.length / sectorSize)
  const perSector = sectorSize / 4
  const needed = Math.ceil(sectorCount / perSector)
  const wordsOf = (sector: number): Uint32Array =>
    readWords(body.subarray(sector * sectorSize, (sector + 1) * sectorSize))

  const fatSectors = [...headerDifat]
  const difatSectors = new Set<number>()
  for (let next = difatStart; fatSectors.length < needed && next < sectorCount && !difatSectors.has(next); ) {
    difatSectors.add(next)
    const words = wordsOf(next)
    fatSectors.push(...words.subarray(0, perSector - 1))
    next = words[perSector - 1] ?? FREE_SECTOR
  }

  const fat = new Uint32Array(needed * perSector).fill(LOST_LINK)
  for (const [index, sector] of fatSectors.slice(0, needed).entries()) fat.set(wordsOf(sector), index * perSector)
  return new SectorSpace(body, sectorSize, fat, new Set([...fatSectors, ...difatSectors]))
}
