import { ByteWriter, u8, u16 } from './bytes.ts'
import { type BiffRecord, MAX_RECORD_SIZE } from './record.ts'

const WIDE = 1
const utf16 = new TextDecoder('utf-16le', { ignoreBOM: true })

/** `count` characters of one or two bytes each. One byte is the low byte of UTF-16, whatever the code page. */
export function decodeCharacters(bytes: Uint8Array, at: number, count: number, wide: boolean): string {
  const length = Math.max(0, Math.min(count, (bytes.length - at) >> Number(wide)))
  if (wide && length > 64) {
    const text = utf16.decode(bytes.subarray(at, at + length * 2))
    // The decoder replaces half a surrogate pair, which a Continue record can leave at either end.
    if (!text.includes('\ufffd')) return text
  }
  const units = new Array<number>(length)
  for (let i = 0; i < length; i++) units[i] = wide ? u16(bytes, at + 2 * i) : (bytes[at + i] as number)
  return String.fromCharCode.apply(null, units)
}

export interface TextAt {
  readonly text: string
  /** Where the next field begins. */
  readonly end: number
}

/** A width flag and then `count` characters ([MS-XLS] 2.5.296). */
export function readBareText(bytes: Uint8Array, at: number, count: number): TextAt {
  const wide = (u8(bytes, at) & WIDE) !== 0
  return { text: decodeCharacters(bytes, at + 1, count, wide), end: at + 1 + (wide ? 2 * count : count) }
}

/** Text with a 16-bit length ([MS-XLS] 2.5.294). */
export const readText = (bytes: Uint8Array, at: number): TextAt => readBareText(bytes, at + 2, u16(bytes, at))

/** Text with an 8-bit length ([MS-XLS] 2.5.240). */
export const readShortText = (bytes: Uint8Array, at: number): TextAt => readBareText(bytes, at + 1, u8(bytes, at))

export const needsWide = (text: string): boolean => /[\u0100-\uffff]/.test(text)

export function writeCharacters(out: ByteWriter, text: string, wide: boolean): ByteWriter {
  for (let i = 0; i < text.length; i++) wide ? out.u16(text.charCodeAt(i)) : out.u8(text.charCodeAt(i))
  return out
}

export function writeBareText(out: ByteWriter, text: string, wide: boolean = needsWide(text)): ByteWriter {
  return writeCharacters(out.u8(Number(wide)), text, wide)
}

export const writeText = (out: ByteWriter, text: string): ByteWriter => writeBareText(out.u16(text.length), text)

export const writeShortText = (out: ByteWriter, text: string, wide?: boolean): ByteWriter =>
  writeBareText(out.u8(text.length), text, wide)

/** A cursor over a record and its Continue records, in which characters resume with a fresh width flag. */
export class ContinuedReader {
  readonly bodies: readonly Uint8Array[]
  index = 0
  at = 0

  constructor(record: BiffRecord) {
    this.bodies = [record.data, ...(record.continues ?? [])]
  }

  get body(): Uint8Array {
    return this.bodies[this.index] as Uint8Array
  }

  /** Steps over the ends of bodies, and tells whether any byte is left. */
  hasMore(): boolean {
    while (this.at >= this.body.length && this.index + 1 < this.bodies.length) {
      this.index++
      this.at = 0
    }
    return this.at < this.body.length
  }

  u8(): number {
    return this.hasMore() ? (this.body[this.at++] as number) : 0
  }

  u16(): number {
    return this.u8() | (this.u8() << 8)
  }

  u32(): number {
    return (this.u16() | (this.u16() << 16)) >>> 0
  }

  /** Tells whether there were that many bytes. */
  skip(count: number): boolean {
    let left = count
    while (left > 0 && this.hasMore()) {
      const step = Math.min(left, this.body.length - this.at)
      this.at += step
      left -= step
    }
    return left === 0
  }

  /** Reads `count` characters, or as many as there are. */
  characters(count: number, startsWide: boolean): string {
    let text = ''
    let wide = startsWide
    for (;;) {
      const piece = decodeCharacters(this.body, this.at, count - text.length, wide)
      this.at += piece.length << Number(wide)
      text += piece
      if (text.length >= count) return text
      this.at = this.body.length
      if (!this.hasMore()) return text
      wide = (this.u8() & WIDE) !== 0
    }
  }
}

/** Builds a record and its Continue records, cutting only where the format allows. */
export class ContinuedWriter {
  private readonly bodies: ByteWriter[] = [new ByteWriter()]

  /** The body being filled. */
  get out(): ByteWriter {
    return this.bodies.at(-1) as ByteWriter
  }

  get index(): number {
    return this.bodies.length - 1
  }

  /** The body in which `size` bytes can stand together. */
  room(size: number): ByteWriter {
    if (this.out.length + size > MAX_RECORD_SIZE) this.bodies.push(new ByteWriter())
    return this.out
  }

  characters(text: string, wide: boolean): void {
    for (let done = 0; ; ) {
      let count = Math.min(text.length - done, (MAX_RECORD_SIZE - this.out.length) >> Number(wide))
      // Readers that decode piece by piece need a surrogate pair in one piece.
      if (done + count < text.length && (text.charCodeAt(done + count - 1) & 0xfc00) === 0xd800 && count > 0) count--
      writeCharacters(this.out, text.slice(done, done + count), wide)
      done += count
      if (done === text.length) return
      this.bodies.push(new ByteWriter().u8(Number(wide)))
    }
  }

  finish(id: number): BiffRecord {
    const [data, ...continues] = this.bodies.map((body) => body.finish())
    return { id, data: data as Uint8Array, continues }
  }
}
