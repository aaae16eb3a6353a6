import type { ZipEntry } from './zip.ts'

const PIECE_SIZE = 1 << 17
/** Past this many characters, the host's encoder is quicker than a loop. */
const SHORT_TEXT = 200
const ZERO = 0x30

/** Writes text to a file in a zip as UTF-8, piece by piece, so that a large part is never held whole. */
export class TextStream {
  private readonly entry: ZipEntry | undefined
  private readonly buffer = new Uint8Array(PIECE_SIZE)
  private length = 0

  /** Without an entry it drops the text. */
  constructor(entry: ZipEntry | undefined) {
    this.entry = entry
  }

  write(text: string): this {
    const { buffer } = this
    const count = text.length
    if (count > SHORT_TEXT || this.length + count > PIECE_SIZE) return this.encode(text)
    let at = this.length
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index)
      if (code > 0x7f) return this.encode(text)
      buffer[at++] = code
    }
    this.length = at
    return this
  }

  /** Whole numbers, which most are, need no string. */
  number(value: number): this {
    if (value >>> 0 !== value || value > 1e9 || this.length + 10 > PIECE_SIZE) return this.write(`${value}`)
    let end = this.length + 1
    for (let limit = 10; limit <= value; limit *= 10) end++
    for (let at = end, rest = value | 0; at > this.length; rest = (rest / 10) | 0)
      this.buffer[--at] = ZERO + (rest % 10)
    this.length = end
    return this
  }

  end(): void {
    this.entry?.push(this.buffer.subarray(0, this.length), true)
  }

  private encode(text: string): this {
    if (!this.entry) return this
    for (let bytes = new TextEncoder().encode(text); bytes.length > 0; ) {
      const piece = bytes.subarray(0, PIECE_SIZE - this.length)
      this.buffer.set(piece, this.length)
      this.length = (this.length + piece.length) % PIECE_SIZE
      if (this.length === 0) this.entry.push(this.buffer, false)
      bytes = bytes.subarray(piece.length)
    }
    return this
  }
}
