// Deflate (RFC 1951), tuned for speed. fflate's fastest level took half of a whole save; this looks for each match in
// one place only, and builds codes that are nearly the best without a tree.
import { ByteWriter } from '../../../../binary/bytes.ts'

const WINDOW = 32_768
const MIN_MATCH = 4
const MAX_MATCH = 258
const HASH_BITS = 14
const MAX_CODE = 15
const END_OF_BLOCK = 256
const MOST_STEP_BYTES = 6
const LITERAL_CODES = 286
const DISTANCE_CODES = 30
/** The lengths of the codes are themselves written in a code. Here each takes four bits, and none stands for a run. */
const LENGTH_CODES = { count: 19, unused: 3, bits: 4 } as const

/** The place of a length less 3, or of a distance less 1, among codes of which `1 << step` share a count of extra bits. */
function symbolOf(value: number, step: number): number {
  const extra = Math.max(0, 31 - step - Math.clz32(value))
  return (extra << step) + (value >> extra)
}

const lengthSymbol = (length: number): number => (length === MAX_MATCH ? 285 : 257 + symbolOf(length - 3, 2))

/** Shannon's lengths, with the commonest symbols then shortened until the code is complete, as readers demand. */
function codeLengths(counts: Uint32Array): number[] {
  const least =
    Math.max(
      1,
      counts.reduce((sum, count) => sum + count),
    ) /
    2 ** (MAX_CODE - 1)
  const weights = Array.from(counts, (count) => Math.max(count, least))
  const total = weights.reduce((sum, weight) => sum + weight)
  const lengths = weights.map((weight) => Math.max(1, Math.ceil(Math.log2(total / weight))))
  const commonest = [...weights.keys()].sort((a, b) => (weights[b] as number) - (weights[a] as number))
  let slack = lengths.reduce((left, length) => left - (1 << (MAX_CODE - length)), 1 << MAX_CODE)
  while (slack > 0)
    for (const symbol of commonest) {
      const length = lengths[symbol] as number
      if (length === 1 || 1 << (MAX_CODE - length) > slack) continue
      slack -= 1 << (MAX_CODE - length)
      lengths[symbol] = length - 1
    }
  return lengths
}

function reversed(code: number, bits: number): number {
  let result = 0
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((code >> bit) & 1)
  return result
}

/** By symbol: its code as it is written, shifted left by four bits, and its length. */
function codesOf(lengths: readonly number[]): Int32Array {
  const codes = new Int32Array(lengths.length)
  for (let bits = 1, code = 0; bits <= MAX_CODE; bits++, code <<= 1)
    for (let symbol = 0; symbol < lengths.length; symbol++)
      if (lengths[symbol] === bits) codes[symbol] = (reversed(code++, bits) << 4) | bits
  return codes
}

/** Turns pieces of data into blocks of their own. No match reaches back into an earlier piece. */
export class Deflater {
  private readonly out = new ByteWriter()
  /** Bits that do not yet fill a word. */
  private bits = 0
  private bitCount = 0

  /** All that has been written. It is whole after the last piece. */
  get bytes(): Uint8Array {
    return this.out.finish()
  }

  push(data: Uint8Array, isLast: boolean): void {
    const [literals, distances] = [new Uint32Array(LITERAL_CODES), new Uint32Array(DISTANCE_CODES)]
    const steps = findMatches(data, literals, distances)
    const lengths = [codeLengths(literals), codeLengths(distances)]
    const [literalCodes, distanceCodes] = lengths.map(codesOf) as [Int32Array, Int32Array]
    this.put(Number(isLast) | (2 << 1) | ((LITERAL_CODES - 257) << 3) | ((DISTANCE_CODES - 1) << 8), 13)
    this.put(LENGTH_CODES.count - 4, 4)
    for (let place = 0; place < LENGTH_CODES.count; place++)
      this.put(place < LENGTH_CODES.unused ? 0 : LENGTH_CODES.bits, 3)
    for (const length of lengths.flat()) this.put(reversed(length, LENGTH_CODES.bits), LENGTH_CODES.bits)
    const view = this.out.room(MOST_STEP_BYTES * steps.length)
    ;[this.out.length, this.bits, this.bitCount] = writeSteps(
      view,
      [this.out.length, this.bits, this.bitCount],
      steps,
      literalCodes,
      distanceCodes,
    )
    if (isLast) for (; this.bitCount > 0; this.bitCount -= 8, this.bits >>= 8) this.out.u8(this.bits)
  }

  /** At most 15 bits. */
  private put(value: number, count: number): void {
    this.bits |= value << this.bitCount
    this.bitCount += count
    if (this.bitCount < 16) return
    this.out.u16(this.bits)
    this.bits >>= 16
    this.bitCount -= 16
  }
}

type Position = readonly [at: number, bits: number, bitCount: number]

/** Keeps its place in local variables, which is much quicker than a call for each code. */
function writeSteps(
  view: DataView,
  from: Position,
  steps: Int32Array,
  literalCodes: Int32Array,
  distanceCodes: Int32Array,
): Position {
  let at = from[0] | 0
  let bits = from[1] | 0
  let bitCount = from[2] | 0
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as number
    const length = step >> 16
    // A match is written as a code and extra bits for its length, and then the same for its distance.
    for (let field = 0, fields = length === 0 ? 1 : 4; field < fields; field++) {
      const value = field < 2 ? length - 3 : step & 0xffff
      if (field & 1) {
        const count = field === 1 && length === MAX_MATCH ? 0 : Math.max(0, (field === 1 ? 29 : 30) - Math.clz32(value))
        bits |= (value & ((1 << count) - 1)) << bitCount
        bitCount += count
      } else {
        const code = (
          field === 2 ? distanceCodes[symbolOf(value, 1)] : literalCodes[length === 0 ? step : lengthSymbol(length)]
        ) as number
        bits |= (code >> 4) << bitCount
        bitCount += code & 15
      }
      if (bitCount < 16) continue
      view.setUint16(at, bits, true)
      at += 2
      bits >>= 16
      bitCount -= 16
    }
  }
  return [at, bits, bitCount]
}

/** Each step is a byte, or a match's length in its high half and its distance less 1 in its low. Counts their symbols. */
function findMatches(data: Uint8Array, literals: Uint32Array, distances: Uint32Array): Int32Array {
  const size = data.length
  const view = new DataView(data.buffer, data.byteOffset, size)
  const steps = new Int32Array(size + 1)
  /** By the hash of four bytes: where they last stood, from 1. */
  const places = new Int32Array(1 << HASH_BITS)
  let count = 0
  for (let at = 0; at < size; ) {
    let length = 0
    let distance = 0
    if (at + MIN_MATCH <= size) {
      const word = view.getInt32(at, true)
      const hash = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS)
      const from = (places[hash] as number) - 1
      places[hash] = at + 1
      distance = at - from
      if (from >= 0 && distance <= WINDOW && view.getInt32(from, true) === word) {
        const most = Math.min(MAX_MATCH, size - at)
        length = MIN_MATCH
        while (length + 4 <= most && view.getInt32(from + length, true) === view.getInt32(at + length, true))
          length += 4
        while (length < most && data[from + length] === data[at + length]) length++
      }
    }
    if (length === 0) {
      const byte = data[at++] as number
      steps[count++] = byte
      ;(literals[byte] as number)++
    } else {
      steps[count++] = (length << 16) | (distance - 1)
      ;(literals[lengthSymbol(length)] as number)++
      ;(distances[symbolOf(distance - 1, 1)] as number)++
      at += length
    }
  }
  steps[count++] = END_OF_BLOCK
  literals[END_OF_BLOCK] = 1
  return steps.subarray(0, count)
}
