import { plainBytes } from './content.ts'
import { CompoundFileError } from './error.ts'
import { hasSignature } from './header.ts'
import { ROOT_NAME } from './names.ts'
import { type Damage, type FileContents, readFile } from './read-file.ts'
import { type OpenStorageOptions, Storage } from './storage.ts'
import { cloneStorage, storageNode } from './tree.ts'
import { writeFile } from './write-file.ts'

/** How `CompoundFile.create` makes a file. */
export interface CreateFileOptions {
  /** Version 3, the default, has sectors of 512 bytes, and version 4 of 4,096. */
  readonly version?: 3 | 4
  /** Keeps changes out of `save` until `root.commit()`. */
  readonly transacted?: boolean
}

/** How `CompoundFile.open` opens a file. */
export interface OpenFileOptions extends OpenStorageOptions {
  /** Refuses a file of which anything is lost, where the default is to open the rest and list the `damage`. */
  readonly strict?: boolean
}

/** A compound file ([MS-CFB]), also known as OLE2 or structured storage, held in memory. */
export class CompoundFile {
  readonly root: Storage
  readonly version: 3 | 4
  /** What could not be read when the file was opened. Faults that cost nothing are mended without a word. */
  readonly damage: readonly Damage[]
  private readonly contents: FileContents

  private constructor(contents: FileContents, options: OpenStorageOptions) {
    this.contents = contents
    this.version = contents.version
    this.damage = contents.damage
    this.root = new Storage(contents.root, options)
  }

  static create({ version = 3, transacted }: CreateFileOptions = {}): CompoundFile {
    if (version !== 3 && version !== 4) throw new CompoundFileError('invalid-argument', 'The version must be 3 or 4.')
    return new CompoundFile({ root: storageNode(ROOT_NAME), version, damage: [] }, { transacted })
  }

  /** The file refers to `bytes` rather than copying them. It never changes them, and neither should you. */
  static open(bytes: Uint8Array | ArrayBuffer, options: OpenFileOptions = {}): CompoundFile {
    const contents = readFile(plainBytes(bytes))
    const [damage] = contents.damage
    if (options.strict && damage) throw new CompoundFileError('corrupt', damage.message)
    return new CompoundFile(contents, options)
  }

  /** Whether `bytes` begin as a compound file does. */
  static isCompoundFile(bytes: Uint8Array | ArrayBuffer): boolean {
    return hasSignature(plainBytes(bytes))
  }

  /** A direct, writable file with what `save` would write. No bytes are copied until one of the two changes them. */
  clone(): CompoundFile {
    return new CompoundFile({ ...this.contents, root: cloneStorage(this.contents.root) }, {})
  }

  /** The file with no unused sector in it. Of a transacted file, what has been committed. */
  save(): Uint8Array<ArrayBuffer> {
    return writeFile(this.contents.root, this.version)
  }

  /** A short description, not the content. */
  toJSON(): { readonly version: 3 | 4; readonly children: readonly string[]; readonly damage: readonly Damage[] } {
    return { version: this.version, children: this.root.toJSON().children, damage: this.damage }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON()
  }
}
