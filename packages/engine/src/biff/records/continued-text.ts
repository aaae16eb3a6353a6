import { ByteWriter } from '../../binary/bytes.ts'
import { decodeCharacters, WIDE, writeCharacters } from '../../binary/text.ts'
import { type BiffRecord, MAX_RECORD_SIZE } from './record.ts'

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
