import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u16 } from '../../binary/bytes.ts'
import { readBareText, writeBareText, writeText } from '../../binary/text.ts'
import { extraSize } from '../../formula/tokens/index.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { BUILT_IN_NAMES, type DefinedName, placeholderName } from '../../model/links.ts'
import type { BookCodec } from '../codec.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'
import type { RecordList } from '../records/record-list.ts'
import { type Group, groupsOf } from './groups.ts'

const MEMBERS = [Id.name, Id.nameComment, Id.nameFnGroup12, Id.namePublish]

/** [MS-XLS] 2.4.150. The name follows, then its formula, then the texts that Excel 5 showed in menus. */
const HEADER = bitLayout({
  hidden: [0, 0, 1],
  isFunction: [0, 1, 1],
  isBasic: [0, 2, 1],
  callable: [0, 3, 1],
  builtIn: [0, 5, 1],
  nameLength: [3, 0, 8],
  tokenLength: [4, 0, 16],
  sheet: [8, 0, 16],
})
const HEADER_SIZE = 14

function splitBody(body: Uint8Array): { text: string; code: FormulaCode; texts: Uint8Array } {
  const { nameLength, tokenLength } = HEADER.read(body)
  const { text, end } = readBareText(body, HEADER_SIZE, nameLength)
  const tokens = body.subarray(end, end + tokenLength)
  const rest = body.subarray(end + tokenLength)
  const size = rest.length > 0 ? extraSize({ tokens, extra: rest }) : 0
  return { text, code: { tokens, extra: rest.subarray(0, size) }, texts: rest.subarray(size) }
}

function readName([record]: Group): DefinedName {
  const body = wholeBody(record)
  const bits = HEADER.read(body)
  const { text, code } = splitBody(body)
  const builtInName = bits.builtIn ? BUILT_IN_NAMES[text.charCodeAt(0)] : undefined
  return {
    name: builtInName ? builtInName + text.slice(1) : text,
    builtIn: bits.builtIn === 1,
    sheet: bits.sheet > 0 ? bits.sheet - 1 : undefined,
    hidden: bits.hidden === 1,
    callable: bits.callable === 1,
    code,
    source: body,
  }
}

function storedName({ name, builtIn }: DefinedName): string {
  const code = builtIn ? BUILT_IN_NAMES.findIndex((known) => name.startsWith(known)) : -1
  return code < 0 ? name : String.fromCharCode(code) + name.slice(BUILT_IN_NAMES[code]?.length)
}

function nameRecord(name: DefinedName): BiffRecord {
  const { source, code, callable = false, hidden, builtIn, sheet = -1 } = name
  const old = source instanceof Uint8Array && source.length > HEADER_SIZE ? source : undefined
  const text = storedName(name)
  const header = HEADER.write(old?.subarray(0, HEADER_SIZE) ?? HEADER_SIZE, {
    hidden,
    builtIn,
    callable,
    nameLength: text.length,
    tokenLength: code.tokens.length,
    sheet: sheet + 1,
    ...(old && callable ? {} : { isFunction: callable, isBasic: false }),
  })
  const out = writeBareText(new ByteWriter().bytes(header), text).bytes(code.tokens).bytes(code.extra)
  return makeRecord(Id.name, out.bytes(old ? splitBody(old).texts : NO_BYTES).finish())
}

/** Each companion repeats the name ([MS-XLS] 2.4.176 to 178). */
function renameCompanion({ id, data }: BiffRecord, name: string): BiffRecord {
  const out = new ByteWriter().bytes(data.subarray(0, 12))
  if (id === Id.namePublish) return { id, data: writeText(out.u16(u16(data, 12)), name).finish() }
  out.u16(name.length).u16(u16(data, 14))
  if (id === Id.nameFnGroup12) return { id, data: writeText(out, name).finish() }
  const comment = data.subarray(readBareText(data, 16, u16(data, 12)).end)
  return { id, data: writeBareText(out, name).bytes(comment).finish() }
}

export const namesCodec: BookCodec<'names'> = {
  read: (records) => ({ names: groupsOf(records, MEMBERS).map(readName) }),

  write(records, book, original) {
    const groups = groupsOf(records, MEMBERS)
    const written = book.parts.names.flatMap((name, index) => {
      const group = groups[index]
      const before = original.names[index]
      if (group && name === before) return group
      const companions = name.source === before?.source ? (group?.slice(1) ?? []) : []
      const rename = (record: BiffRecord): BiffRecord => renameCompanion(record, name.name)
      return [nameRecord(name), ...(name.name === before?.name ? companions : companions.map(rename))]
    })
    records.replace(MEMBERS, written)
  },
}

/** Writes a placeholder over each of these names, in records that are up to date with `names`. */
export function eraseNames(records: RecordList, names: readonly DefinedName[], erased: readonly number[]): void {
  const groups = groupsOf(records, MEMBERS)
  const taken = [...names]
  for (const index of erased) {
    taken[index] = placeholderName(taken, index)
    groups[index] = [nameRecord(taken[index])]
  }
  records.replace(MEMBERS, groups.flat())
}
