import { Content, plainBytes } from './content.ts'
import { describe, type Entry } from './entry.ts'
import { assertCount, CompoundFileError } from './error.ts'
import type { Handle } from './handle.ts'
import type { StreamNode } from './tree.ts'

/** What `seek` counts from. */
export type SeekOrigin = 'start' | 'current' | 'end'

/** What other handles may still do in a locked region: nothing, read it, or anything but lock it. */
export type LockMode = 'exclusive' | 'write' | 'advisory'

interface Lock {
  readonly holder: Stream
  readonly start: number
  readonly end: number
  readonly mode: LockMode
}

const LOCKS = new WeakMap<StreamNode, readonly Lock[]>()

/** A handle on a stream, with a position of its own. */
export class Stream {
  readonly type = 'stream'
  private readonly handle: Handle<StreamNode>
  private offset = 0

  /** @internal */
  constructor(handle: Handle<StreamNode>) {
    this.handle = handle
  }

  get name(): string {
    return this.handle.reading().name
  }

  toJSON(): { readonly name: string; readonly size: number; readonly position: number } {
    return { name: this.name, size: this.size, position: this.position }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON()
  }

  get size(): number {
    return this.handle.reading().content.size
  }

  /** Where the next read or write begins. It may lie past the end. */
  get position(): number {
    return this.offset
  }

  stat(): Entry {
    return describe(this.handle.reading())
  }

  /** A copy of the next `count` bytes, or of all that are left. It comes short at the end of the stream. */
  read(count?: number): Uint8Array<ArrayBuffer> {
    if (count !== undefined) assertCount(count, 'The count')
    const end = Math.min(this.size, this.offset + (count ?? Infinity))
    const bytes = this.access('read', this.offset, end).content.copy(this.offset, end)
    this.offset += bytes.length
    return bytes
  }

  /** Writes at the position. A gap between the end of the stream and the position fills with zeros. */
  write(data: Uint8Array | ArrayBuffer): void {
    const bytes = plainBytes(data)
    if (bytes.length === 0) return void this.handle.writing()
    const end = this.offset + bytes.length
    this.access('write', Math.min(this.offset, this.size), end).content.write(this.offset, bytes)
    this.offset = end
  }

  /** Moves the position, and gives the new one. */
  seek(offset: number, origin: SeekOrigin = 'start'): number {
    const position = { start: 0, current: this.offset, end: this.size }[origin] + offset
    assertCount(position, 'The position')
    this.offset = position
    return position
  }

  /** Cuts the stream, or lengthens it with zeros. The position stays. */
  setSize(size: number): void {
    assertCount(size, 'The size')
    this.access('write', Math.min(size, this.size), Math.max(size, this.size)).content.resize(size)
  }

  /** The whole stream without a copy. Do not change these bytes; later writes to the stream do not show in them. */
  view(): Uint8Array {
    return this.access('read', 0, this.size).content.share()
  }

  /** Makes `bytes` the whole stream without a copy. Do not change them afterwards; the stream never will. */
  adopt(bytes: Uint8Array | ArrayBuffer): void {
    const content = new Content(bytes)
    this.access('write', 0, Math.max(this.size, content.size)).content = content
  }

  /** Another handle on the same bytes, which starts at this one's position and holds none of its locks. */
  clone(): Stream {
    const clone = new Stream(this.handle)
    clone.seek(this.offset)
    return clone
  }

  /** Copies `count` bytes, or all that are left, from this position to that of `destination`. Gives how many it copied. */
  copyTo(destination: Stream, count?: number): number {
    const start = this.offset
    try {
      const bytes = this.read(count)
      destination.write(bytes)
      return bytes.length
    } catch (error) {
      this.offset = start
      throw error
    }
  }

  /** Locks a region against other handles. It may reach past the end, but may not overlap another lock. */
  lock(offset: number, length: number, mode: LockMode = 'exclusive'): void {
    assertCount(offset, 'The offset')
    assertCount(length, 'The length')
    const node = this.handle.reading()
    const locks = LOCKS.get(node) ?? []
    if (locks.some((lock) => overlaps(lock, offset, offset + length)))
      throw new CompoundFileError('lock-violation', 'Part of this region is already locked.')
    LOCKS.set(node, [...locks, { holder: this, start: offset, end: offset + length, mode }])
  }

  /** Gives up a lock, named by exactly the region that this handle locked. */
  unlock(offset: number, length: number): void {
    const node = this.handle.reading()
    const locks = LOCKS.get(node) ?? []
    const at = locks.findIndex(
      ({ holder, start, end }) => holder === this && start === offset && end === offset + length,
    )
    if (at < 0) throw new CompoundFileError('lock-violation', 'This handle holds no lock on exactly this region.')
    LOCKS.set(node, locks.toSpliced(at, 1))
  }

  private access(purpose: 'read' | 'write', start: number, end: number): StreamNode {
    const node = purpose === 'read' ? this.handle.reading() : this.handle.writing()
    const forbids = ({ holder, mode }: Lock): boolean => holder !== this && (mode === 'exclusive' || mode === purpose)
    if (LOCKS.get(node)?.some((lock) => forbids(lock) && overlaps(lock, start, end)))
      throw new CompoundFileError('lock-violation', 'Another handle has locked part of this region.')
    return node
  }
}

function overlaps(lock: Lock, start: number, end: number): boolean {
  return Math.max(lock.start, start) < Math.min(lock.end, end)
}
