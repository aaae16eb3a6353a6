import { u16 } from '../../binary/bytes.ts'
import { decodeCharacters } from '../../binary/text.ts'
import type { Phonetics } from '../../model/kept-details.ts'

const TEXT_AT = 14
const RUN_SIZE = 6

/** An ExtRst ([MS-XLS] 2.5.87) of a text of `length` characters. Undefined if it holds no reading. */
export function readPhonetics(bytes: Uint8Array, length: number): Phonetics | undefined {
  const text = decodeCharacters(bytes, TEXT_AT, u16(bytes, 12), true)
  if (text === '') return undefined
  const runsAt = TEXT_AT + 2 * text.length
  const count = Math.min(u16(bytes, 8), Math.floor((bytes.length - runsAt) / RUN_SIZE))
  const runs = Array.from({ length: count }, (_, index) => {
    const at = runsAt + index * RUN_SIZE
    const start = u16(bytes, at + 2)
    const next = index + 1 < count ? u16(bytes, at + RUN_SIZE) : undefined
    return { text: text.slice(u16(bytes, at), next), start, end: Math.min(start + u16(bytes, at + 4), length) }
  })
  const readings = count === 0 ? [{ text, start: 0, end: length }] : runs
  const flags = u16(bytes, 6)
  return {
    font: u16(bytes, 4),
    script: flags & 3,
    alignment: (flags >> 2) & 3,
    readings: readings.filter(({ start, end }) => start < end),
  }
}
