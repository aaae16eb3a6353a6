import { containerPart } from '../biff/container-parts.ts'
import { CompoundFile, CompoundFileError, type Entry, type Storage } from '../cfb/index.ts'
import type { Change } from '../model/journal.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from '../session.ts'

/** The names that lead from the root of the file to a stream or a storage. */
export type StoragePath = readonly string[]

/** A stream or a storage in a workbook's file. The root has the empty path. */
export interface StorageEntry extends Entry {
  readonly path: StoragePath
  /** What it holds, or what the storage that it is in holds, where the name tells. */
  readonly purpose: string | undefined
  /** The workbook refers to it: Excel may report damage if it is deleted or renamed. */
  readonly referenced: boolean
  /** It cannot be deleted or renamed. */
  readonly protected: boolean
}

/** Saving writes these children of the root afresh. */
const RESERVED_NAMES = /^(Workbook|encryption)$/i

/** The streams and storages of a workbook's compound file. Every change can be undone. */
export class BookStorage {
  private readonly session: Session

  /** @internal */
  constructor(session: Session) {
    this.session = session
  }

  /** The root and everything in it, down to `maxDepth` levels, each storage before its children. */
  entries(options: { readonly maxDepth?: number } = {}): StorageEntry[] {
    const { root } = this.session.file
    return [{ ...root.stat(), path: [] }, ...root.walk(options)].map((entry) => {
      const part = containerPart(entry.path[0] ?? '')
      return {
        ...entry,
        purpose: part?.purpose,
        referenced: part?.referenced ?? false,
        protected: isProtected(entry.path),
      }
    })
  }

  /** A copy of a stream, or of `count` bytes from `offset`. The Workbook stream is as it was last opened or saved. */
  read(path: StoragePath, offset = 0, count?: number): Uint8Array<ArrayBuffer> {
    return translatingErrors(() => {
      const stream = this.session.file.root.streamAt(path)
      stream.seek(offset)
      return stream.read(count)
    })
  }

  addStream(path: StoragePath, bytes: Uint8Array | ArrayBuffer): void {
    this.add('Add stream', path, (holder, name) => holder.createStream(name).write(bytes))
  }

  addStorage(path: StoragePath): void {
    this.add('Add storage', path, (holder, name) => holder.createStorage(name))
  }

  rename(path: StoragePath, newName: string): void {
    assertUnprotected(path)
    assertUnprotected(path.with(-1, newName))
    this.edit('Rename', () => {
      const { parent, name } = this.locate(path)
      const original = CompoundFile.create().root
      parent().copy(name, original)
      return {
        redo: () => parent().rename(name, newName),
        // Not a rename back: a sloppy writer may have given it a name that `rename` would refuse.
        undo: () => {
          parent().destroy(newName)
          original.copy(name, parent())
        },
      }
    })
  }

  /** Deletes a stream, or a storage with all that is in it. */
  delete(path: StoragePath): void {
    assertUnprotected(path)
    this.edit('Delete', () => {
      const { redo, undo } = this.moveIn(path, CompoundFile.create().root)
      return { redo: undo, undo: redo }
    })
  }

  private add(label: string, path: StoragePath, create: (holder: Storage, name: string) => void): void {
    assertUnprotected(path)
    this.edit(label, () => {
      const holder = CompoundFile.create().root
      create(holder, this.locate(path).name)
      return this.moveIn(path, holder)
    })
  }

  /** While an element is out of the file, it waits in a `holder` of its own. */
  private moveIn(path: StoragePath, holder: Storage): Change {
    const { parent, name } = this.locate(path)
    return { redo: () => holder.move(name, parent()), undo: () => parent().move(name, holder) }
  }

  /** The parent is looked up at each use, since undoing and redoing other steps ends the handles on it. */
  private locate(path: StoragePath): { parent: () => Storage; name: string } {
    const folder = path.slice(0, -1)
    return { parent: () => this.session.file.root.storageAt(folder), name: path.at(-1) ?? '' }
  }

  private edit(label: string, prepare: () => Change): void {
    const { book } = this.session
    const announced = (step: () => void) => (): void => {
      step()
      book.notify('storage')
    }
    translatingErrors(() => {
      const { redo, undo } = prepare()
      this.session.edit(label, () => book.journal.apply({ redo: announced(redo), undo: announced(undo) }))
    })
  }
}

function isProtected([first = '', ...rest]: StoragePath): boolean {
  return rest.length === 0 && (first === '' || RESERVED_NAMES.test(first))
}

function assertUnprotected(path: StoragePath): void {
  if (!isProtected(path)) return
  const [name] = path
  throw name
    ? new WorkbookError('protected', `The name "${name}" belongs to the workbook itself.`)
    : new WorkbookError('invalid-name', 'A stream or a storage needs a name.')
}

function translatingErrors<T>(action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof CompoundFileError)) throw error
    const aboutName = error.code === 'invalid-name' || error.code === 'already-exists'
    const code = aboutName ? 'invalid-name' : error.code === 'too-large' ? 'limit-exceeded' : 'invalid-argument'
    throw new WorkbookError(code, error.message, { cause: error })
  }
}
