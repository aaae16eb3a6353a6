import { type CellRange, LAST_COLUMN } from '../model/range.ts'
import { type ByteWriter, u16 } from './bytes.ts'

export const RANGE_SIZE = 8

/** First and last row, then first and last column ([MS-XLS] 2.5.208). Some writers end whole rows past column IV. */
export function readRange(bytes: Uint8Array, at: number): CellRange {
  const column = (offset: number): number => Math.min(u16(bytes, at + offset), LAST_COLUMN)
  return { top: u16(bytes, at), left: column(4), bottom: u16(bytes, at + 2), right: column(6) }
}

export function writeRange(out: ByteWriter, range: CellRange): ByteWriter {
  return out.u16(range.top).u16(range.bottom).u16(range.left).u16(range.right)
}

/** A count and then the ranges ([MS-XLS] 2.5.247). */
export function readRangeList(bytes: Uint8Array, at: number): CellRange[] {
  const length = Math.max(0, Math.min(u16(bytes, at), Math.floor((bytes.length - at - 2) / RANGE_SIZE)))
  return Array.from({ length }, (_, index) => readRange(bytes, at + 2 + index * RANGE_SIZE))
}

export function writeRangeList(out: ByteWriter, ranges: readonly CellRange[]): ByteWriter {
  return ranges.reduce(writeRange, out.u16(ranges.length))
}
