// Judges a file's drawings by the rules of [MS-ODRAW] and [MS-XLS], with none of the engine's readers.
import { recordsOf } from '../support/books.ts'

type Record = { id: number; data: Uint8Array }
type Atom = { type: number; instance: number; body: Buffer; end: number }

const buffer = (records: Record[]) => Buffer.concat(records.map(({ data }) => data))

function atomsOf(bytes: Buffer, faults: Set<string>, start = 0, end = bytes.length): Atom[] {
  const atoms: Atom[] = []
  let at = start
  while (at + 8 <= end) {
    const [type, next] = [bytes.readUInt16LE(at + 2), at + 8 + bytes.readUInt32LE(at + 4)]
    if (type < 0xf000 || next > end) break
    if (type <= 0xf005) atoms.push(...atomsOf(bytes, faults, at + 8, next))
    else atoms.push({ type, instance: bytes.readUInt16LE(at) >> 4, body: bytes.subarray(at + 8, next), end: next })
    at = next
  }
  if (at !== end) faults.add('container length')
  return atoms
}

/** Each substream's own records, an embedded chart being a substream too. */
function substreamsOf(bytes: Uint8Array): Record[][] {
  const all: Record[][] = []
  const open: Record[][] = []
  for (const record of recordsOf(bytes)) {
    if (record.id === 0x809) all.push(open[open.push([]) - 1])
    open.at(-1)?.push(record)
    if (record.id === 0x0a) open.pop()
  }
  return all
}

/** The drawing's bytes, and where each Obj and TxO interrupts them. */
function drawingOf(records: Record[]) {
  const pieces: Record[] = []
  const hosts: (Record & { at: number })[] = []
  let [size, owner, characters, runs] = [0, 0, 0, 0]
  for (const record of records) {
    const { id, data } = record
    if (id !== 0x3c) owner = id
    if ((id === 0x5d && data[0] === 0x15 && data[2] === 0x12) || id === 0x1b6) hosts.push({ ...record, at: size })
    if (id === 0x1b6) [characters, runs] = [Buffer.from(data).readUInt16LE(10), Buffer.from(data).readUInt16LE(12)]
    else if (id === 0x3c && owner === 0x1b6 && characters > 0) characters -= (data.length - 1) >> (data[0] & 1)
    else if (id === 0x3c && owner === 0x1b6 && runs > 0) runs -= data.length
    else if (id === 0xec || (id === 0x3c && [0xec, 0x5d, 0x1b6].includes(owner)))
      size += pieces[pieces.push(record) - 1].data.length
  }
  return { bytes: buffer(pieces), hosts }
}

function groupOf(globals: Record[]): Buffer {
  const rest = globals.slice(globals.findIndex(({ id }) => id === 0xeb))
  return buffer(
    rest.slice(
      0,
      rest.findIndex(({ id }) => id !== 0xeb && id !== 0x3c),
    ),
  )
}

const hasRepeats = (values: number[]) => new Set(values).size < values.length

/** How many uses the file's picture store claims for each picture. */
export function pictureUseCounts(file: Uint8Array): number[] {
  const entries = atomsOf(groupOf(substreamsOf(file)[0]), new Set()).filter(({ type }) => type === 0xf007)
  return entries.map(({ body }) => body.readUInt32LE(24))
}

/** The rules that the file's drawings break. */
export function drawingFaults(file: Uint8Array): string[] {
  const faults = new Set<string>()
  const check = (holds: boolean, rule: string) => holds || faults.add(rule)
  const [globals, ...sheets] = substreamsOf(file)
  const account = atomsOf(groupOf(globals), faults).find(({ type }) => type === 0xf006)?.body
  const [drawingIds, shapeIds, pictures]: number[][] = [[], [], []]
  for (const records of sheets) {
    const { bytes, hosts } = drawingOf(records)
    if (bytes.length === 0) continue
    const atoms = atomsOf(bytes, faults)
    const ofType = (...types: number[]) => atoms.filter(({ type }) => types.includes(type))
    const [own] = ofType(0xf008)
    const ids = ofType(0xf00a).map(({ body }) => body.readUInt32LE(0))
    drawingIds.push(own.instance)
    shapeIds.push(...ids)
    check(own.body.readUInt32LE(0) === ids.length, 'shape count')
    check(own.body.readUInt32LE(4) >= Math.max(...ids), 'last shape id')
    for (const id of ids) {
      const at = 8 + 8 * (id >> 10)
      check(
        id >= 1024 &&
          at + 8 <= account?.length &&
          account.readUInt32LE(at) === own.instance &&
          account.readUInt32LE(at + 4) > (id & 1023),
        'cluster',
      )
    }
    const expected = ofType(0xf011, 0xf00d).map(({ type, end }) => `${type === 0xf011 ? 0x5d : 0x1b6}@${end}`)
    check(String(expected) === String(hosts.map(({ id, at }) => `${id}@${at}`)), 'Obj and TxO places')
    const objects = hosts.filter(({ id }) => id === 0x5d).map(({ data }) => Buffer.from(data))
    check(!hasRepeats(objects.map((obj) => obj.readUInt16LE(6))), 'object ids')
    const noteShapes = objects.filter((obj) => obj.readUInt16LE(4) === 0x19).map((obj) => obj.readUInt16LE(6))
    const notes = records.filter(({ id }) => id === 0x1c).map(({ data }) => Buffer.from(data))
    check(
      String(noteShapes.sort()) === String(notes.map((note) => note.readUInt16LE(6)).sort()),
      'notes and their shapes',
    )
    check(!hasRepeats(notes.map((note) => note.readUInt32LE(0))), 'two notes on a cell')
    for (const { body } of ofType(0xf012))
      check(
        [4, 8, 12].every((at) => [0, ...ids].includes(body.readUInt32LE(at))),
        'connector',
      )
    for (const { body, instance } of ofType(0xf00b))
      for (let at = 0; at < 6 * instance; at += 6)
        if ([0x104, 0x186].includes(body.readUInt16LE(at) & 0xbfff)) pictures.push(body.readUInt32LE(at + 2))
  }
  if (!account) return drawingIds.length > 0 ? ['no drawing group'] : []
  check(!hasRepeats(drawingIds), 'drawing ids')
  check(!hasRepeats(shapeIds), 'shape ids')
  check(
    shapeIds.every((id) => id <= account.readUInt32LE(0)),
    'highest shape id',
  )
  check(account.readUInt32LE(4) === (account.length - 8) / 8, 'cluster count')
  check(account.readUInt32LE(8) === shapeIds.length && account.readUInt32LE(12) === drawingIds.length, 'totals')
  check(
    pictureUseCounts(file).every((uses, index) => uses === pictures.filter((id) => id === index + 1).length),
    'picture uses',
  )
  return [...faults]
}
