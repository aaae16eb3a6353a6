import { dataView } from './content.ts'
import { ENTRY_SIZE, UNUSED_ENTRY, writeDirectoryEntry } from './directory-entry.ts'
import { CompoundFileError } from './error.ts'
import {
  DIFAT_SECTOR,
  END_OF_CHAIN,
  FAT_SECTOR,
  FREE_SECTOR,
  HEADER_DIFAT_LENGTH,
  HEADER_DIFAT_OFFSET,
  MAX_FILE_SIZE,
  MINI_SECTOR_SIZE,
  MINI_STREAM_CUTOFF,
  writeHeader,
} from './header.ts'
import type { StorageNode } from './tree.ts'
import { type PlannedEntry, planDirectory } from './write-directory.ts'

/** Hands out sectors from the front, so that every chain is in one piece. */
class Allocator {
  readonly table: Uint32Array
  private used = 0

  constructor(length: number) {
    this.table = new Uint32Array(length).fill(FREE_SECTOR)
  }

  /** Takes `count` sectors, chained or else each with `mark`, and gives the first. */
  take(count: number, mark?: number): number {
    const start = this.used
    this.used += count
    for (let next = start + 1; next <= this.used; next++)
      this.table[next - 1] = mark ?? (next < this.used ? next : END_OF_CHAIN)
    return count > 0 ? start : END_OF_CHAIN
  }
}

/** The tables and the directory go first, so that they survive in a copy that is cut short. */
export function writeFile(root: StorageNode, version: 3 | 4): Uint8Array<ArrayBuffer> {
  const sectorSize = version === 3 ? 512 : 4096
  const wordsPerSector = sectorSize / 4
  const sectorsFor = (size: number): number => Math.ceil(size / sectorSize)
  const offsetOf = (sector: number): number => (sector + 1) * sectorSize

  const entries = planDirectory(root)
  const [rootEntry] = entries
  const miniStreamSize = countSectors(entries.filter(isSmall), MINI_SECTOR_SIZE) * MINI_SECTOR_SIZE
  const miniFatSectors = sectorsFor((miniStreamSize / MINI_SECTOR_SIZE) * 4)
  const directorySectors = sectorsFor(entries.length * ENTRY_SIZE)
  const streamSectors = countSectors(
    entries.filter((entry) => !isSmall(entry)),
    sectorSize,
  )
  const dataSectors = directorySectors + miniFatSectors + sectorsFor(miniStreamSize) + streamSectors
  const { fatSectors, difatSectors } = sizeTables(dataSectors, wordsPerSector)
  const fileSize = offsetOf(fatSectors + difatSectors + dataSectors)
  if (fileSize > MAX_FILE_SIZE) throw new CompoundFileError('too-large', 'A compound file must be smaller than 2 GB.')

  const file = new Uint8Array(fileSize)
  const view = dataView(file)
  const fat = new Allocator(fatSectors * wordsPerSector)
  const miniFat = new Allocator(miniFatSectors * wordsPerSector)
  const fatStart = fat.take(fatSectors, FAT_SECTOR)
  const difatStart = fat.take(difatSectors, DIFAT_SECTOR)
  const directoryStart = fat.take(directorySectors)
  const miniFatStart = fat.take(miniFatSectors)
  rootEntry.start = fat.take(sectorsFor(miniStreamSize))
  rootEntry.size = miniStreamSize

  for (const entry of entries) {
    if (entry.node.type !== 'stream') continue
    const small = isSmall(entry)
    entry.start = small ? miniFat.take(Math.ceil(entry.size / MINI_SECTOR_SIZE)) : fat.take(sectorsFor(entry.size))
    const at = small ? offsetOf(rootEntry.start) + entry.start * MINI_SECTOR_SIZE : offsetOf(entry.start)
    if (entry.size > 0) entry.node.content.copyInto(file, at)
  }
  const directory = file.subarray(offsetOf(directoryStart), offsetOf(directoryStart + directorySectors))
  for (let id = 0; id < directory.length / ENTRY_SIZE; id++)
    writeDirectoryEntry(directory.subarray(id * ENTRY_SIZE), entries[id] ?? UNUSED_ENTRY)

  const difat = planDifat(fatSectors, difatSectors, wordsPerSector)
  writeWords(view, HEADER_DIFAT_OFFSET, difat.slice(0, HEADER_DIFAT_LENGTH))
  writeWords(view, offsetOf(difatStart), difat.slice(HEADER_DIFAT_LENGTH))
  writeWords(view, offsetOf(fatStart), fat.table)
  writeWords(view, offsetOf(miniFatStart), miniFat.table)
  writeHeader(view, {
    minorVersion: 0x3e,
    majorVersion: version,
    byteOrder: 0xfffe,
    sectorShift: Math.log2(sectorSize),
    miniSectorShift: Math.log2(MINI_SECTOR_SIZE),
    miniStreamCutoff: MINI_STREAM_CUTOFF,
    directorySectors: version === 3 ? 0 : directorySectors,
    directoryStart,
    fatSectors,
    miniFatStart,
    miniFatSectors,
    difatStart,
    difatSectors,
  })
  return file
}

function isSmall(entry: PlannedEntry): boolean {
  return entry.size < MINI_STREAM_CUTOFF
}

function countSectors(entries: readonly PlannedEntry[], sectorSize: number): number {
  return entries.reduce((count, entry) => count + Math.ceil(entry.size / sectorSize), 0)
}

/** The FAT also has to cover its own sectors and those of the DIFAT, which begins at the 110th FAT sector. */
function sizeTables(dataSectors: number, wordsPerSector: number): { fatSectors: number; difatSectors: number } {
  for (let fatSectors = Math.ceil(dataSectors / wordsPerSector); ; fatSectors++) {
    const difatSectors = Math.ceil(Math.max(0, fatSectors - HEADER_DIFAT_LENGTH) / (wordsPerSector - 1))
    if (fatSectors * wordsPerSector >= dataSectors + fatSectors + difatSectors) return { fatSectors, difatSectors }
  }
}

/** The header's part of the DIFAT and then its sectors, for a FAT that begins at sector 0 with the DIFAT after it. */
function planDifat(fatSectors: number, difatSectors: number, wordsPerSector: number): number[] {
  let listed = 0
  const list = (length: number): number[] =>
    Array.from({ length }, () => (listed < fatSectors ? listed++ : FREE_SECTOR))
  const words = list(HEADER_DIFAT_LENGTH)
  for (let next = 1; next <= difatSectors; next++)
    words.push(...list(wordsPerSector - 1), next < difatSectors ? fatSectors + next : END_OF_CHAIN)
  return words
}

function writeWords(file: DataView, at: number, words: ArrayLike<number>): void {
  for (let index = 0; index < words.length; index++) file.setUint32(at + index * 4, words[index] ?? 0, true)
}
