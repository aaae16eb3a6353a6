import { CompoundFileError } from './error.ts'
import type { Storage } from './storage.ts'

/** Walks in and out of storages, as a shell does with folders. */
export class StorageCursor {
  /** The storage where the cursor started. */
  readonly root: Storage
  private readonly entered: Storage[] = []

  /** @internal */
  constructor(root: Storage) {
    this.root = root
  }

  /** The storage that the cursor is in. */
  get storage(): Storage {
    return this.entered.at(-1) ?? this.root
  }

  /** How many storages it has entered and not left. */
  get depth(): number {
    return this.entered.length
  }

  /** What is entered from a read-only storage is read-only too. */
  enter(name: string, { readOnly }: { readonly readOnly?: boolean } = {}): this {
    this.entered.push(this.storage.openStorage(name, { readOnly }))
    return this
  }

  leave(): this {
    if (!this.entered.pop()) throw new CompoundFileError('not-found', 'The cursor is already where it started.')
    return this
  }

  /** The way from where the cursor started, which is itself the separator alone: '/', '/Notes', '/Notes/Old'. */
  path(separator = '/'): string {
    return separator + this.entered.map((storage) => storage.name).join(separator)
  }

  toJSON(): { readonly path: string } {
    return { path: this.path() }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON()
  }
}
