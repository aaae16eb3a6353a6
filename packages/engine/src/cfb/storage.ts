import { StorageCursor } from './cursor.ts'
import { describe, type Entry, fileTimeFromDate, parseGuid } from './entry.ts'
import { assertCount, CompoundFileError } from './error.ts'
import { Handle } from './handle.ts'
import { assertValidName, quoted } from './names.ts'
import { Stream } from './stream.ts'
import {
  attach,
  childNamed,
  cloneStorage,
  cloneStream,
  copyInto,
  detach,
  inLineage,
  type Metadata,
  makeEmpty,
  NO_METADATA,
  renameChild,
  type StorageNode,
  sortedChildren,
  storageNode,
  streamNode,
  type TreeNode,
} from './tree.ts'

/** How a storage, or a whole file, is opened. */
export interface OpenStorageOptions {
  /** Refuses every change through this handle and through those opened from it. */
  readonly readOnly?: boolean
  /** Keeps changes to this handle until `commit`. */
  readonly transacted?: boolean
  /** Names of children to open empty: streams lose their bytes, storages their children. */
  readonly exclude?: readonly string[]
}

/** Where `copy` and `move` put an element. */
export interface TransferOptions {
  /** Its name in the destination, if not the one it has. */
  readonly name?: string
  /** Takes the place of an element of that name, where the default is to fail. */
  readonly replace?: boolean
}

/** Which children `copyTo` leaves out. What lies deeper goes with its storage. */
export interface CopyOptions {
  readonly exclude?: readonly string[]
  readonly excludeType?: 'storage' | 'stream'
}

/** A handle on a storage: a folder of streams and other storages. Names match in any case. */
export class Storage {
  readonly type = 'storage'
  private readonly handle: Handle<StorageNode>
  /** In a transaction, the storage that `commit` writes to. The handle is then on a working copy. */
  private readonly base: StorageNode | undefined

  /** @internal */
  constructor(node: StorageNode, { readOnly = false, transacted = false, exclude = [] }: OpenStorageOptions) {
    const own = transacted ? Object.assign(cloneStorage(node), { owner: node }) : node
    this.handle = new Handle(own, readOnly)
    this.base = transacted ? node : undefined
    for (const child of exclude.map((name) => childNamed(own, name))) if (child) makeEmpty(child)
  }

  get name(): string {
    return this.stat().name
  }

  stat(): Entry {
    const node = this.handle.reading()
    return { ...describe(node), name: (this.base ?? node).name }
  }

  /** The children, in the format's order: shorter names first. */
  entries(): Entry[] {
    return sortedChildren(this.handle.reading()).map(describe)
  }

  [Symbol.iterator](): Iterator<Entry> {
    return this.entries().values()
  }

  /** Everything below this storage, each storage before its children, with the names that lead to it. */
  *walk({
    maxDepth = Infinity,
  }: {
    readonly maxDepth?: number
  } = {}): Generator<Entry & { readonly path: readonly string[] }> {
    const path: string[] = []
    const levels = [sortedChildren(this.handle.reading()).reverse()]
    while (levels.length > 0) {
      const node = levels.at(-1)?.pop()
      if (!node) {
        levels.pop()
        continue
      }
      path.splice(levels.length - 1, Infinity, node.name)
      yield { ...describe(node), path: [...path] }
      if (node.type === 'storage' && levels.length < maxDepth) levels.push(sortedChildren(node).reverse())
    }
  }

  /** The child of this name, if there is one. */
  find(name: string): Entry | undefined {
    const child = childNamed(this.handle.reading(), name)
    return child && describe(child)
  }

  createStream(name: string, options: { readonly replace?: boolean } = {}): Stream {
    assertValidName(name)
    return new Stream(new Handle(attach(this.roomFor(name, options.replace), streamNode(name)), false))
  }

  /** With `convert`, a stream of that name goes into the new storage, as its stream CONTENTS. */
  createStorage(
    name: string,
    options: { readonly replace?: boolean; readonly transacted?: boolean; readonly convert?: boolean } = {},
  ): Storage {
    assertValidName(name)
    const now = fileTimeFromDate(new Date())
    const node = storageNode(name, { ...NO_METADATA, created: now, modified: now })
    const present = childNamed(this.handle.writing(), name)
    const converts = options.convert === true && present?.type === 'stream'
    if (converts) attach(node, Object.assign(cloneStream(present), { name: 'CONTENTS' }))
    return new Storage(attach(this.roomFor(name, converts || options.replace), node), {
      transacted: options.transacted,
    })
  }

  openStream(name: string, options: { readonly readOnly?: boolean } = {}): Stream {
    const child = this.child(name)
    if (child.type !== 'stream') throw new CompoundFileError('not-found', `${quoted(name)} is not a stream.`)
    return new Stream(new Handle(child, this.inherit(options.readOnly)))
  }

  openStorage(name: string, options: OpenStorageOptions = {}): Storage {
    const child = this.child(name)
    if (child.type !== 'storage') throw new CompoundFileError('not-found', `${quoted(name)} is not a storage.`)
    const readOnly = this.inherit(options.readOnly)
    if (readOnly && !options.transacted && options.exclude?.length)
      throw new CompoundFileError('access-denied', 'Excluding empties elements, which a read-only storage cannot do.')
    return new Storage(child, { ...options, readOnly })
  }

  /** Opens the stream at a path below this storage: its names, or one string with '/' between them. */
  streamAt(path: string | readonly string[]): Stream {
    const names = splitPath(path)
    return this.storageAt(names.slice(0, -1)).openStream(names.at(-1) ?? '')
  }

  /** Opens the storage at a path, as `streamAt` does. The empty path is this storage. */
  storageAt(path: string | readonly string[]): Storage {
    return splitPath(path).reduce<Storage>((storage, name) => storage.openStorage(name), this)
  }

  cursor(): StorageCursor {
    return new StorageCursor(this)
  }

  /** Removes a child with all that is in it. Handles on any of that fail as reverted from then on. */
  destroy(name: string): void {
    detach(this.handle.writing(), this.child(name).name)
  }

  /** Handles on the element stay good. */
  rename(name: string, newName: string): void {
    const parent = this.handle.writing()
    const child = this.child(name)
    assertValidName(newName)
    renameChild(this.roomFor(newName, childNamed(parent, newName) === child), child, newName)
  }

  /** Copies a child to a storage of this file or another, with its class id, times and state bits. */
  copy(name: string, destination: Storage, options: TransferOptions = {}): void {
    const child = this.child(name)
    if (options.name !== undefined) assertValidName(options.name)
    const newName = options.name ?? child.name
    const target = destination.roomFor(newName, options.replace)
    assertOutside(target, child)
    if (childNamed(target, newName) === child)
      throw new CompoundFileError('access-denied', `${quoted(name)} cannot take its own place.`)
    const copy = child.type === 'stream' ? cloneStream(child) : cloneStorage(child)
    copy.name = newName
    attach(target, copy)
  }

  /** Copies a child and destroys the original. */
  move(name: string, destination: Storage, options: TransferOptions = {}): void {
    const parent = this.handle.writing()
    this.copy(name, destination, options)
    detach(parent, name)
  }

  /** Merges everything into `destination`, class id and state bits too. Storages of one name merge; else ours wins. */
  copyTo(destination: Storage, options: CopyOptions = {}): void {
    const source = this.handle.reading()
    const target = destination.handle.writing()
    assertOutside(target, source)
    const copy = cloneStorage(source)
    for (const name of options.exclude ?? []) detach(copy, name)
    for (const child of copy.children.values()) if (child.type === options.excludeType) detach(copy, child.name)
    copyInto(target, copy, 'merge')
  }

  /** Takes a GUID, with or without braces; undefined clears it. */
  setClassId(classId: string | undefined): void {
    this.setMetadata({ classId: classId === undefined ? NO_METADATA.classId : parseGuid(classId) })
  }

  /** A time that is left out stays, and null clears it. */
  setTimes({ created, modified }: { readonly created?: Date | null; readonly modified?: Date | null }): void {
    this.setMetadata({
      ...(created !== undefined && { created: fileTimeFromDate(created) }),
      ...(modified !== undefined && { modified: fileTimeFromDate(modified) }),
    })
  }

  /** Sets those of the 32 state bits that are in `mask`. */
  setStateBits(bits: number, mask = 0xffffffff): void {
    assertCount(bits, 'The state bits', 0xffffffff)
    assertCount(mask, 'The mask', 0xffffffff)
    this.setMetadata({ stateBits: ((this.stat().stateBits & ~mask) | (bits & mask)) >>> 0 })
  }

  /** Hands this transaction's changes to the storage above, and no further. Outside a transaction it does nothing. */
  commit(): void {
    const working = this.handle.writing()
    if (this.base) copyInto(this.base, working, 'mirror')
  }

  /** Drops the changes since the last commit, and with them every handle opened from this one. */
  revert(): void {
    const working = this.handle.reading()
    if (!this.base) return
    makeEmpty(working)
    copyInto(working, this.base, 'mirror')
  }

  /** A short description: the children's names, with '/' after those of storages. */
  toJSON(): { readonly name: string; readonly children: readonly string[] } {
    return {
      name: this.name,
      children: this.entries().map(({ name, type }) => (type === 'storage' ? `${name}/` : name)),
    }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON()
  }

  private child(name: string): TreeNode {
    const child = childNamed(this.handle.reading(), name)
    if (child) return child
    assertValidName(name)
    throw new CompoundFileError('not-found', `There is no ${quoted(name)} in ${quoted(this.name)}.`)
  }

  /** This storage's node, once it is known that a child of this name may be put in it. */
  private roomFor(name: string, replace = false): StorageNode {
    const node = this.handle.writing()
    if (!replace && childNamed(node, name))
      throw new CompoundFileError('already-exists', `There is already a ${quoted(name)} in ${quoted(this.name)}.`)
    return node
  }

  private inherit(readOnly: boolean | undefined): boolean {
    if (readOnly === false) this.handle.writing()
    return readOnly ?? this.handle.readOnly
  }

  private setMetadata(changes: Partial<Metadata>): void {
    const node = this.handle.writing()
    node.metadata = { ...node.metadata, ...changes }
  }
}

function splitPath(path: string | readonly string[]): readonly string[] {
  return typeof path === 'string' ? path.split('/').filter(Boolean) : path
}

function assertOutside(target: StorageNode, source: TreeNode): void {
  if (inLineage(target, (node) => node === source))
    throw new CompoundFileError('access-denied', `${quoted(source.name)} cannot be put inside itself.`)
}
