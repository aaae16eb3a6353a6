import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, concatBytes, u8, u16 } from '../../binary/bytes.ts'
import { decodeCharacters, needsWide } from '../../binary/text.ts'
import type { FontRun } from '../../model/strings.ts'
import { ContinuedWriter } from '../records/continued-text.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord } from '../records/record.ts'
import { Art, type ArtNode, child, startsLikeArt } from './art.ts'

export const TXO_FORMULA_AT = 16

/** A TxO record ([MS-XLS] 2.4.329). Its text and then its runs follow in Continue records. */
export const TEXT_OBJECT = bitLayout({
  horizontal: [0, 1, 3],
  vertical: [0, 4, 3],
  locked: [0, 9, 1],
  direction: [2, 0, 16],
  length: [10, 0, 16],
  runsSize: [12, 0, 16],
})

const RUN_SIZE = 8
const MAX_RUNS = Math.floor(0xffff / RUN_SIZE) - 1

export interface RichText {
  readonly text: string
  readonly runs: readonly FontRun[]
}

function fromStart(runs: readonly FontRun[]): readonly FontRun[] {
  return runs[0]?.start === 0 ? runs : [{ start: 0, font: 0 }, ...runs]
}

export function textObjectOf(shape: ArtNode): BiffRecord | undefined {
  return child(shape, Art.clientText)?.hosted[0]
}

/** Also tells how many of the Continue records are the text's own: any others go on with the drawing. */
export function readTextObject({ data, continues = [] }: BiffRecord): RichText & { readonly ownContinues: number } {
  const { length, runsSize } = TEXT_OBJECT.read(data)
  let text = ''
  let next = 0
  for (let body = continues[next]; body && text.length < length; body = continues[++next])
    text += decodeCharacters(body, 1, length - text.length, (u8(body, 0) & 1) === 1)
  const firstOfRuns = next
  for (let size = 0, body = continues[next]; body && size < runsSize; body = continues[++next]) {
    if (length === 0 && startsLikeArt(body)) break
    size += body.length
  }
  const bytes = concatBytes(continues.slice(firstOfRuns, next))
  const runs = Array.from({ length: Math.floor(bytes.length / RUN_SIZE) }, (_, index) => ({
    start: u16(bytes, index * RUN_SIZE),
    font: u16(bytes, index * RUN_SIZE + 2),
  }))
  return { text, runs: fromStart(runs.filter(({ start }) => start === 0 || start < text.length)), ownContinues: next }
}

/** A TxO with the alignment of `old`, or else at the top left. */
export function writeTextObject({ text, runs }: RichText, old?: BiffRecord): BiffRecord {
  const head = old?.data ?? TEXT_OBJECT.write(TXO_FORMULA_AT + 2, { horizontal: 1, vertical: 1, locked: true })
  if (text === '') return { id: Id.txo, data: TEXT_OBJECT.write(head, { length: 0, runsSize: 0 }) }
  const wide = needsWide(text)
  const characters = new ContinuedWriter()
  characters.out.u8(Number(wide))
  characters.characters(text, wide)
  const out = new ByteWriter()
  for (const { start, font } of [...fromStart(runs).slice(0, MAX_RUNS), { start: text.length, font: 0 }])
    out.u16(start).u16(font).zeros(4)
  return {
    id: Id.txo,
    data: TEXT_OBJECT.write(head, { length: text.length, runsSize: out.length }),
    continues: [characters.finish(Id.txo), makeRecord(Id.txo, out.finish())].flatMap(({ data, continues = [] }) => [
      data,
      ...continues,
    ]),
  }
}
