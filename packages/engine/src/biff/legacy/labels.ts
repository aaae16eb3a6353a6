import { u8, u16 } from '../../binary/bytes.ts'
import type { ExcelFont } from '../../model/format.ts'
import { Id } from '../records/ids.ts'
import type { OldEncoding } from './encoding.ts'
import type { OldFormats } from './formats.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldRecord } from './substreams.ts'

interface Label {
  readonly text: string
  readonly runs: readonly { readonly start: number; readonly font: ExcelFont }[]
}

const TEXT_AT = 8

/** Where the text really ends: at the end of the record, or where a list of runs fills the rest of it. */
function textEnd({ id, data }: OldRecord, statedEnd: number): number {
  if (id !== Id.richLabel) return data.length
  for (let at = statedEnd; at < data.length; at++) if (at + 1 + 2 * u8(data, at) === data.length) return at
  return statedEnd
}

/** The text of a cell whose own font is `cellFont`. */
export function readLabel(record: OldRecord, cellFont: ExcelFont, encoding: OldEncoding, formats: OldFormats): Label {
  const { id, data } = record
  if (id === OldId.label2) return { text: encoding.decodeIn(cellFont, countedBytes(data, 7)), runs: [] }
  const runsAt = (at: number): Label['runs'] =>
    Array.from({ length: id === Id.richLabel ? u8(data, at) : 0 }, (_, run) => ({
      start: u8(data, at + 1 + 2 * run),
      font: formats.font(u8(data, at + 2 + 2 * run)),
    }))

  // Some writers, Excel for the Mac among them, count characters of two bytes as one.
  const count = u16(data, 6)
  const end = textEnd(record, TEXT_AT + count)
  const wide = end > TEXT_AT + count ? encoding.decodeTo(count, data.subarray(TEXT_AT, end)) : undefined
  if (wide !== undefined) return { text: wide, runs: runsAt(end) }

  // Otherwise runs count in bytes, and each may be in the code page of its own font.
  const bytes = countedBytes(data, 6, 2)
  let [text, from, current] = ['', 0, cellFont]
  const runs = runsAt(TEXT_AT + count).map(({ start, font }) => {
    text += encoding.decodeIn(current, bytes.subarray(from, start))
    from = Math.max(from, start)
    current = font
    return { start: text.length, font }
  })
  return { text: text + encoding.decodeIn(current, bytes.subarray(from)), runs }
}
