import { unzipSync } from 'fflate'
import { CompoundFile } from '../../src/cfb/index.ts'
import { zipped } from '../xlsx-in/packages.ts'

/** Gives a whole number from 0 up to, but not including, `bound`. */
export type Random = (bound: number) => number

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1)
  return (bound) => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * bound)
  }
}

const pick = <T>(items: readonly T[], random: Random) => items[random(items.length)]

const EDGES = [
  [0],
  [1],
  [0x7f],
  [0x80],
  [0xff],
  [0, 0],
  [0xff, 0x7f],
  [0xff, 0xff],
  [0xfe, 0xff, 0xff, 0xff],
  [0xff, 0xff, 0xff, 0x7f],
  [0, 0, 0, 0],
]
const WORDS = [
  '',
  '0',
  '-1',
  '256',
  '65536',
  '99999999999',
  '1e999',
  'NaN',
  '"',
  '<',
  '</',
  '&',
  '=',
  '\\',
  '\0',
  '\n',
  '😀',
  '__proto__',
  'constructor',
  'x'.repeat(300),
]

function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  const copy = Buffer.from(bytes)
  const at = random(copy.length)
  const kind = random(12)
  if (kind === 0) return copy.subarray(0, at)
  if (kind === 1) return Buffer.concat([copy.subarray(0, at), copy.subarray(random(copy.length))])
  if (kind < 5) copy[at] ^= 1 << random(8)
  else if (kind < 7) copy[at] = random(256)
  else Buffer.from(pick(EDGES, random)).copy(copy, at)
  return copy
}

/** Keeps the framing of records, so that a fault gets past it to the record's reader. */
function mutateRecords(stream: Uint8Array, random: Random): Uint8Array {
  const bytes = Buffer.from(stream)
  const records: Buffer[] = []
  for (let at = 0; at + 4 <= bytes.length && bytes.readUInt32LE(at) !== 0; at += records.at(-1).length)
    records.push(bytes.subarray(at, at + 4 + bytes.readUInt16LE(at + 2)))
  if (records.length === 0) return stream
  // By kind, so that the many fonts and XFs do not crowd out the rest.
  const id = pick([...new Set(records.map((record) => record.readUInt16LE(0)))], random)
  const victim = pick(
    records.filter((record) => record.readUInt16LE(0) === id),
    random,
  )
  const at = records.indexOf(victim)
  const kind = random(10)
  if (kind < 2) records.splice(at, 1)
  if (kind === 1 || kind === 2) records.splice(random(records.length), 0, victim)
  if (kind === 3) pick(records, random).copy(victim, 0, 0, 2)
  if (kind > 3) {
    records[at] = Buffer.concat([victim.subarray(0, 4), mutateBytes(victim.subarray(4), random)])
    records[at].writeUInt16LE((records[at].length - 4) & 0xffff, 2)
  }
  return Buffer.concat(records)
}

function mutateText(bytes: Uint8Array, random: Random): Uint8Array {
  const pieces =
    Buffer.from(bytes)
      .toString('latin1')
      .match(/\w+|\W/g) ?? []
  const [at, other] = [random(pieces.length), random(pieces.length)]
  const stretch = pieces.slice(other, other + 1 + random(30))
  const word = Buffer.from(pick(WORDS, random)).toString('latin1')
  const kind = random(6)
  if (kind === 0) pieces.splice(at, random(30))
  else if (kind === 1) pieces.splice(at, 0, stretch.join('').repeat(1 + random(3) ** 5))
  else if (kind === 2) pieces[at] = stretch[0]
  else if (kind === 3) pieces[at] = word
  else
    pieces[
      Math.max(
        0,
        pieces.findIndex((piece, index) => index >= at && /^\d/.test(piece)),
      )
    ] = word
  return Buffer.from(pieces.join(''), 'latin1')
}

function repeatedly(bytes: Uint8Array, mutate: typeof mutateBytes, random: Random): Uint8Array {
  let mutated = bytes
  for (let left = 1 + random(4); left > 0; left--) mutated = mutate(mutated, random)
  return mutated
}

/** Damages a file's raw bytes or, more often, what they hold: its records, one of its streams or its words. */
export function mutate(fixture: Uint8Array, random: Random): Uint8Array {
  if (random(6) === 0) return repeatedly(fixture, mutateBytes, random)
  if (fixture[0] === 0x50 && fixture[1] === 0x4b) {
    const parts = unzipSync(fixture)
    // The first sheet has the most in it.
    for (const name of ['xl/worksheets/sheet1.xml', pick(Object.keys(parts), random)].slice(random(2)))
      parts[name] = repeatedly(parts[name], mutateText, random)
    return zipped(parts)
  }
  if (!CompoundFile.isCompoundFile(fixture))
    return repeatedly(fixture, fixture[0] === 9 ? mutateRecords : mutateText, random)
  const file = CompoundFile.open(fixture)
  if (random(10) === 0) {
    // The header, and the directory at the end.
    const [start, end] = random(2) ? [0, 128] : [fixture.length - 1536, fixture.length]
    return Buffer.concat([
      fixture.subarray(0, start),
      repeatedly(fixture.subarray(start, end), mutateBytes, random),
      fixture.subarray(end),
    ])
  }
  const names = [...file.root.entries()].filter(({ type }) => type === 'stream').map(({ name }) => name)
  const name = random(5) === 0 ? pick(names, random) : (names.find((known) => /book$|Package$/i.test(known)) as string)
  const mutated = repeatedly(
    file.root.openStream(name).read(),
    /book$/i.test(name) ? mutateRecords : mutateBytes,
    random,
  )
  file.root.createStream(name, { replace: true }).write(mutated)
  return file.save()
}
