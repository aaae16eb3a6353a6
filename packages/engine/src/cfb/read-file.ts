import { Content } from './content.ts'
import { type DirectoryEntry, ENTRY_SIZE, ENTRY_TYPES, NO_ENTRY, readDirectoryEntry } from './directory-entry.ts'
import { CompoundFileError } from './error.ts'
import { MINI_SECTOR_SIZE, MINI_STREAM_CUTOFF } from './header.ts'
import { MAX_NAME_LENGTH, quoted, ROOT_NAME } from './names.ts'
import { readSectors, readWords } from './read-fat.ts'
import { SectorSpace } from './sector-space.ts'
import { attach, childNamed, type StorageNode, storageNode, streamNode } from './tree.ts'

/** Something that was lost from a file before it was opened. */
export interface Damage {
  /** The name of the stream that is incomplete; undefined when the fault is in the directory or the allocation table. */
  readonly stream: string | undefined
  readonly message: string
}

export interface FileContents {
  readonly root: StorageNode
  readonly version: 3 | 4
  readonly damage: readonly Damage[]
}

export function readFile(file: Uint8Array): FileContents {
  const { header, sectorSize, space } = readSectors(file)
  const entries = readDirectory(space.read(header.directoryStart))
  const [rootEntry] = entries
  if (!rootEntry || (rootEntry.type !== ENTRY_TYPES.root && rootEntry.type !== ENTRY_TYPES.storage))
    throw new CompoundFileError('corrupt', 'The directory of the file is missing. The file may have been cut short.')

  const miniFat = readWords(space.read(header.miniFatStart))
  // Some writers state too small a size for the mini stream, so its chain decides. Others do without one.
  const hasMiniStream = rootEntry.size > 0 || (header.miniFatSectors > 0 && miniFat.length > 0)
  const miniSpace = new SectorSpace(
    space.read(rootEntry.start, hasMiniStream ? Infinity : 0),
    MINI_SECTOR_SIZE,
    miniFat,
  )
  const cutoff = hasMiniStream ? header.miniStreamCutoff || MINI_STREAM_CUTOFF : 0

  const builder = new TreeBuilder(entries, ({ start, size }) => (size < cutoff ? miniSpace : space).read(start, size))
  const root = builder.build(rootEntry)
  const { damage } = builder
  if (space.guessed || miniSpace.guessed)
    damage.push({
      stream: undefined,
      message: 'Part of the allocation table is missing, so the order of some bytes is a guess.',
    })
  return { root, version: sectorSize === 4096 ? 4 : 3, damage }
}

function readDirectory(bytes: Uint8Array): DirectoryEntry[] {
  return Array.from({ length: Math.floor(bytes.length / ENTRY_SIZE) }, (_, id) =>
    readDirectoryEntry(bytes.subarray(id * ENTRY_SIZE, (id + 1) * ENTRY_SIZE)),
  )
}

/** Follows the directory's links without recursion, and trusts neither their order nor their colours. */
class TreeBuilder {
  readonly damage: Damage[] = []
  private readonly entries: readonly DirectoryEntry[]
  private readonly readStream: (entry: DirectoryEntry) => Uint8Array
  private readonly seen = new Set<number>([0])
  private readonly withBadLinks = new Set<StorageNode>()
  private lostEntries = false

  constructor(entries: readonly DirectoryEntry[], readStream: (entry: DirectoryEntry) => Uint8Array) {
    this.entries = entries
    this.readStream = readStream
  }

  build(rootEntry: DirectoryEntry): StorageNode {
    const root = storageNode(ROOT_NAME, rootEntry.metadata)
    this.follow(rootEntry.child, root)
    const home = this.homeOfOrphans(root)
    if (home) this.adoptOrphans(home)
    if (this.lostEntries) this.damage.push({ stream: undefined, message: 'Part of the directory is missing.' })
    return root
  }

  /** An entry that nothing links to was deleted, unless a broken link tells where it hung. */
  private homeOfOrphans(root: StorageNode): StorageNode | undefined {
    if (root.children.size === 0 || this.withBadLinks.has(root)) return root
    const [only, another] = this.withBadLinks
    return another ? undefined : only
  }

  private adoptOrphans(home: StorageNode): void {
    const orphans = [...this.entries.entries()].filter(
      ([id, entry]) => !this.seen.has(id) && isElement(entry) && entry.name,
    )
    const linked = new Set(orphans.flatMap(([, { left, right, child }]) => [left, right, child]))
    for (const [id] of orphans) if (!linked.has(id)) this.follow(id, home)
    for (const [id] of orphans) this.follow(id, home)
  }

  private follow(first: number, top: StorageNode): void {
    const links: [id: number, parent: StorageNode][] = [[first, top]]
    for (const [id, parent] of links) {
      if (id === NO_ENTRY) continue
      const entry = this.entries[id]
      // A link to the root is a sloppy way to write no link.
      if (!entry || (id > 0 && !isElement(entry))) this.lostEntries = true
      if (!entry || this.seen.has(id) || !isElement(entry)) {
        this.withBadLinks.add(parent)
        continue
      }
      this.seen.add(id)
      links.push([entry.left, parent], [entry.right, parent])
      const name = freeName(parent, entry.name, id)
      if (entry.type === ENTRY_TYPES.stream) attach(parent, streamNode(name, entry.metadata, this.contentOf(entry)))
      else links.push([entry.child, attach(parent, storageNode(name, entry.metadata))])
    }
  }

  private contentOf(entry: DirectoryEntry): Content {
    const bytes = this.readStream(entry)
    if (bytes.length < entry.size) {
      const message = `The stream ${quoted(entry.name)} ends after ${grouped(bytes.length)} of its ${grouped(entry.size)} bytes.`
      this.damage.push({ stream: entry.name, message })
    }
    return new Content(bytes)
  }
}

const grouped = (count: number): string => count.toLocaleString('en-US')

function isElement({ type }: DirectoryEntry): boolean {
  return type === ENTRY_TYPES.stream || type === ENTRY_TYPES.storage
}

/** A second element of one name is kept, under a name that ends in its place in the directory. */
function freeName(parent: StorageNode, name: string, id: number): string {
  let free = name
  for (let attempt = 0; childNamed(parent, free); attempt++) {
    const suffix = attempt === 0 ? `~${id}` : `~${id}.${attempt}`
    free = name.slice(0, MAX_NAME_LENGTH - suffix.length) + suffix
  }
  return free
}
