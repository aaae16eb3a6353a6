import { CompoundFileError } from './error.ts'
import { MAX_FILE_SIZE } from './header.ts'

/** The bytes of a stream. They are shared freely, and copied by the first write that follows. */
export class Content {
  size: number
  private buffer: Uint8Array
  private shared = true

  constructor(bytes: Uint8Array | ArrayBuffer = new Uint8Array()) {
    this.buffer = plainBytes(bytes)
    this.size = this.buffer.length
  }

  /** A view that later writes leave as it is. */
  share(): Uint8Array {
    this.shared = true
    return this.buffer.subarray(0, this.size)
  }

  copy(start: number, end: number): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(start, Math.min(end, this.size))
  }

  copyInto(target: Uint8Array, at: number): void {
    target.set(this.buffer.subarray(0, this.size), at)
  }

  write(at: number, bytes: Uint8Array): void {
    this.resize(Math.max(this.size, at + bytes.length))
    if (this.shared) this.reallocate(this.size)
    this.buffer.set(bytes, at)
  }

  resize(size: number): void {
    if (size > MAX_FILE_SIZE) throw new CompoundFileError('too-large', 'A stream must be smaller than 2 GB.')
    if (size > this.size) {
      // Doubling keeps a run of small appends linear.
      if (this.shared || size > this.buffer.length)
        this.reallocate(Math.max(size, Math.min(this.size * 2, MAX_FILE_SIZE)))
      else this.buffer.fill(0, this.size, size)
    }
    this.size = size
  }

  private reallocate(capacity: number): void {
    const buffer = new Uint8Array(capacity)
    this.copyInto(buffer, 0)
    this.buffer = buffer
    this.shared = false
  }
}

/** The same memory as a plain Uint8Array: `slice` on a Node Buffer would not copy. */
export function plainBytes(bytes: ArrayBufferLike | ArrayBufferView): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  if (typeof bytes?.byteLength === 'number') return new Uint8Array(bytes)
  throw new CompoundFileError('invalid-argument', 'Bytes must come as a Uint8Array or an ArrayBuffer.')
}

export function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
}
