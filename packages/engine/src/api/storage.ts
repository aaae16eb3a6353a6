import { containerPart } from '../biff/container-parts.ts'
import { CompoundFile, CompoundFileError, type Entry, type Storage } from '../cfb/index.ts'
import type { Change } from '../model/journal.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { saveBook } from './file/save-book.ts'
import type { Session } from './session.ts'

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

/** Saving would write over a child of the root that was given one of these names. */
const RESERVED_NAMES = /^(Workbook|Book|encryption)$/i

/** The streams and storages of the file that a workbook would save to, before encryption. Every change can be undone. */
export class BookStorage {
  readonly #session: Session
  #saved: { readonly revision: number; readonly root: Storage } | undefined

  /** @internal */
  constructor(session: Session) {
    this.#session = session
  }

  /** The root and everything in it, down to `maxDepth` levels, each storage before its children. */
  entries(options: { readonly maxDepth?: number } = {}): StorageEntry[] {
    const root = this.#savedRoot()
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

  /** A copy of a stream, or of `count` bytes from `offset`. */
  read(path: StoragePath, offset = 0, count?: number): Uint8Array<ArrayBuffer> {
    return translatingErrors(() => {
      const stream = this.#savedRoot().streamAt(path)
      stream.seek(offset)
      return stream.read(count)
    })
  }

  addStream(path: StoragePath, bytes: Uint8Array | ArrayBuffer): void {
    this.#add('Add stream', path, (holder, name) => holder.createStream(name).write(bytes))
  }

  addStorage(path: StoragePath): void {
    this.#add('Add storage', path, (holder, name) => holder.createStorage(name))
  }

  rename(path: StoragePath, newName: string): void {
    assertUnprotected(path)
    assertUnreserved(path.with(-1, newName))
    this.#edit('Rename', () => {
      const { parent, name } = this.#locate(path)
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
    this.#edit('Delete', () => {
      const { redo, undo } = this.#moveIn(path, CompoundFile.create().root)
      return { redo: undo, undo: redo }
    })
  }

  #savedRoot(): Storage {
    const { book, file } = this.#session
    const { revision, isRecording } = book.journal
    if (!isRecording && this.#saved?.revision === revision) return this.#saved.root
    const { root } = CompoundFile.open(saveBook({ book, file, encryption: undefined }))
    if (!isRecording) this.#saved = { revision, root }
    return root
  }

  #add(label: string, path: StoragePath, create: (holder: Storage, name: string) => void): void {
    assertUnreserved(path)
    this.#edit(label, () => {
      const holder = CompoundFile.create().root
      create(holder, this.#locate(path).name)
      return this.#moveIn(path, holder)
    })
  }

  /** While an element is out of the file, it waits in a `holder` of its own. */
  #moveIn(path: StoragePath, holder: Storage): Change {
    const { parent, name } = this.#locate(path)
    return { redo: () => holder.move(name, parent()), undo: () => parent().move(name, holder) }
  }

  /** The parent is looked up at each use, since undoing and redoing other steps ends the handles on it. */
  #locate(path: StoragePath): { parent: () => Storage; name: string } {
    const folder = path.slice(0, -1)
    return { parent: () => this.#session.file.root.storageAt(folder), name: path.at(-1) ?? '' }
  }

  #edit(label: string, prepare: () => Change): void {
    const { book } = this.#session
    const announced = (step: () => void) => (): void => {
      step()
      book.notify('storage')
    }
    translatingErrors(() => {
      const { redo, undo } = prepare()
      this.#session.edit(label, () => book.journal.apply({ redo: announced(redo), undo: announced(undo) }))
    })
  }
}

function isProtected(path: StoragePath): boolean {
  return path.length === 0 || (path.length === 1 && path[0]?.toUpperCase() === 'WORKBOOK')
}

function assertUnprotected(path: StoragePath): void {
  if (isProtected(path))
    throw new WorkbookError('protected', 'The root and the Workbook stream cannot be renamed or deleted.')
}

function assertUnreserved([name = '', ...below]: StoragePath): void {
  if (below.length === 0 && RESERVED_NAMES.test(name))
    throw new WorkbookError('invalid-name', `The name "${name}" is reserved for the workbook itself.`)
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
