import { CompoundFileError } from './error.ts'
import type { Storage } from './storage.ts'

/** Walks in and out of storages, as a shell does with folders. */
export class StorageCursor {
  private readonly start: Storage
  private readonly entered: Storage[] = []

  /** @internal */
  constructor(start: Storage) {
    this.start = start
  }

  /** The storage that the cursor is in. */
  get storage(): Storage {
    return this.entered.at(-1) ?? this.start
  }

  /** How many storages it has entered and not left. */
  get depth(): number {
    return this.entered.length
  }

  enter(name: string): this {
    this.entered.push(this.storage.openStorage(name))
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
}
