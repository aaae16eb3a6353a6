/** Little-endian reads. Past the end they give zeros, which is how short records of sloppy writers are best read. */
export const u8 = (bytes: Uint8Array, at: number): number => bytes[at] ?? 0
export const u16 = (bytes: Uint8Array, at: number): number => (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8)
export const i16 = (bytes: Uint8Array, at: number): number => (u16(bytes, at) << 16) >> 16
export const i32 = (bytes: Uint8Array, at: number): number => u16(bytes, at) | (u16(bytes, at + 2) << 16)
export const u32 = (bytes: Uint8Array, at: number): number => i32(bytes, at) >>> 0

const scratch = new DataView(new ArrayBuffer(8))

export function f64FromWords(low: number, high: number): number {
  scratch.setInt32(0, low, true)
  scratch.setInt32(4, high, true)
  return scratch.getFloat64(0, true)
}

export const f64 = (bytes: Uint8Array, at: number): number => f64FromWords(i32(bytes, at), i32(bytes, at + 4))

export function setU16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value
  bytes[at + 1] = value >> 8
}

export function setU32(bytes: Uint8Array, at: number, value: number): void {
  setU16(bytes, at, value)
  setU16(bytes, at + 2, value >>> 16)
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0))
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at])
}

/** A buffer that grows as little-endian values are appended. */
export class ByteWriter {
  length = 0
  private buffer: Uint8Array
  private view: DataView

  constructor(capacity = 64) {
    this.buffer = new Uint8Array(capacity)
    this.view = new DataView(this.buffer.buffer)
  }

  u8(value: number): this {
    const at = this.reserve(1)
    this.buffer[at] = value
    return this
  }

  u16(value: number): this {
    const at = this.reserve(2)
    this.view.setUint16(at, value, true)
    return this
  }

  u32(value: number): this {
    const at = this.reserve(4)
    this.view.setUint32(at, value, true)
    return this
  }

  f64(value: number): this {
    const at = this.reserve(8)
    this.view.setFloat64(at, value, true)
    return this
  }

  bytes(bytes: ArrayLike<number>): this {
    const at = this.reserve(bytes.length)
    this.buffer.set(bytes, at)
    return this
  }

  zeros(count: number): this {
    this.reserve(count)
    return this
  }

  /** A view with room for `count` more bytes, for a caller that writes them itself and then moves `length` on. */
  room(count: number): DataView {
    this.length = this.reserve(count)
    return this.view
  }

  patchU16(at: number, value: number): void {
    this.view.setUint16(at, value, true)
  }

  patchU32(at: number, value: number): void {
    this.view.setUint32(at, value, true)
  }

  /** A view of what was written. */
  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length)
  }

  private reserve(count: number): number {
    const at = this.length
    this.length += count
    if (this.length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.length, this.buffer.length * 2))
      grown.set(this.buffer)
      this.buffer = grown
      this.view = new DataView(grown.buffer)
    }
    return at
  }
}

/** The bytes of a list of 16-bit values. */
export function words(...values: number[]): Uint8Array {
  return values.reduce((out, value) => out.u16(value), new ByteWriter(values.length * 2)).finish()
}
