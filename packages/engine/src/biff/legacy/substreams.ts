import { u8, u16, u32 } from '../../binary/bytes.ts'
import { Id } from '../records/ids.ts'
import { HEADER_SIZE, readRecord, wholeBody } from '../records/record.ts'
import { SubstreamType } from '../substream.ts'
import { OldId } from './ids.ts'

/** Excel 95 (BIFF7) kept the records of Excel 5. */
export type Version = 2 | 3 | 4 | 5

export interface OldRecord {
  readonly id: number
  readonly data: Uint8Array
}

export interface OldSubstream {
  readonly type: number
  /** Less those of the charts within it. */
  readonly records: readonly OldRecord[]
  readonly chartCount: number
  readonly isComplete: boolean
}

export interface OldSheet {
  /** The name's bytes, which wait for the code page. */
  readonly name: Uint8Array | undefined
  readonly visibility: number
  /** Undefined if the file does not hold it. */
  readonly substream: OldSubstream | undefined
}

export interface OldBook {
  readonly version: Version
  /** In a file of one sheet, that sheet. */
  readonly globals: OldSubstream
  readonly sheets: readonly OldSheet[]
}

const BIFF4_WORKBOOK = 0x100
const BOF_VERSIONS = new Map<number, Version>([
  [OldId.bof2, 2],
  [OldId.bof3, 3],
  [OldId.bof4, 4],
])

/** The version of the BOF record at `at`, if one stands there. Home-made writers put Excel 5's id on older records. */
export function biffVersion(stream: Uint8Array, at = 0): Version | 8 | undefined {
  const [id, size, stated] = [u16(stream, at), u16(stream, at + 2), u8(stream, at + 5)]
  if (size < 4 || size > 20 || at + HEADER_SIZE + size > stream.length) return undefined
  if (id !== Id.bof) return BOF_VERSIONS.get(id)
  return stated >= 6 ? 8 : stated === 3 || stated === 4 ? stated : stated === 5 ? 5 : 2
}

/** Text with a length of one byte or two, as bytes. */
export function countedBytes(data: Uint8Array, at: number, lengthSize: 1 | 2 = 1): Uint8Array {
  return data.subarray(at + lengthSize, at + lengthSize + (lengthSize === 1 ? u8 : u16)(data, at))
}

/** Every substream by its offset, in the order in which they begin. */
function splitStream(stream: Uint8Array): Map<number, OldSubstream> {
  type Open = { type: number; records: OldRecord[]; chartCount: number; isComplete: boolean }
  const substreams = new Map<number, OldSubstream>()
  const open: Open[] = []
  for (let at = 0; at + HEADER_SIZE + u16(stream, at + 2) <= stream.length; ) {
    const outer = open.at(-1)
    // Between substreams there may be padding.
    if (!outer && !biffVersion(stream, at)) {
      at++
      continue
    }
    const { record, end } = readRecord(stream, at)
    if (biffVersion(stream, at)) {
      const substream = { type: u16(record.data, 2), records: [], chartCount: 0, isComplete: false }
      if (substream.type === SubstreamType.chart && outer?.type === SubstreamType.worksheet) outer.chartCount++
      else substreams.set(at, substream)
      open.push(substream)
    } else if (record.id === Id.eof && outer) {
      outer.isComplete = true
      open.pop()
    } else outer?.records.push({ id: record.id, data: wholeBody(record) })
    at = end
  }
  return substreams
}

/** Finds the sheets of a stream that begins with a BOF record of this version. */
export function readOldBook(stream: Uint8Array, version: Version): OldBook {
  const substreams = splitStream(stream)
  const globals = substreams.get(0) as OldSubstream
  substreams.delete(0)
  const ofId = (id: number): Uint8Array[] =>
    globals.records.filter((record) => record.id === id).map(({ data }) => data)
  if (version === 4 && globals.type === BIFF4_WORKBOOK) {
    const bodies = [...substreams.values()]
    const sheets = ofId(OldId.sheetHeader).map((data, index) => ({
      name: countedBytes(data, 4),
      visibility: 0,
      substream: bodies[index],
    }))
    return { version, globals, sheets }
  }
  const listed = globals.type === SubstreamType.globals ? ofId(Id.boundSheet) : []
  if (globals.type !== SubstreamType.globals)
    return { version, globals, sheets: [{ name: undefined, visibility: 0, substream: globals }] }
  const claimed = listed.map((data) => {
    const substream = substreams.get(u32(data, 0))
    substreams.delete(u32(data, 0))
    return substream
  })
  // Where a writer got an offset wrong, the sheet takes the next substream that none claims.
  const unclaimed = substreams.values()
  const sheets = listed.map((data, index) => ({
    name: countedBytes(data, 6),
    visibility: u8(data, 4) & 3,
    substream: claimed[index] ?? unclaimed.next().value,
  }))
  return {
    version,
    globals,
    sheets:
      listed.length > 0 ? sheets : [...unclaimed].map((substream) => ({ name: undefined, visibility: 0, substream })),
  }
}
