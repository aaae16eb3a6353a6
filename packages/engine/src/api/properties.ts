import { streamBytes } from '../biff/cleanup/cleanup-draft.ts'
import { SUMMARY } from '../biff/properties/property-set.ts'
import {
  EDITABLE_PROPERTIES,
  type EditableProperties,
  editSummary,
  readSummary,
  type SummaryProperties,
} from '../biff/properties/summary.ts'
import { replacement } from '../model/journal.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

/** At three bytes a character, all five stay well inside the 256 KB that a property stream may have. */
const MAX_LENGTH = 10_000

/** The title, author and other properties of a workbook. */
export class DocumentProperties {
  readonly #session: Session

  /** @internal */
  constructor(session: Session) {
    this.#session = session
  }

  get(): SummaryProperties {
    return readSummary(this.#stream())
  }

  /** Changes these properties and leaves all others intact. The empty string removes one. */
  set(changes: Partial<EditableProperties>): void {
    const present = this.get()
    const changed = EDITABLE_PROPERTIES.filter((name) => (changes[name] ?? present[name]) !== present[name])
    if (changed.length === 0) return
    for (const name of changed) assertStorable(name, changes[name])
    const { book, file } = this.#session
    if (file.root.find(SUMMARY.stream)?.type === 'storage')
      throw new WorkbookError(
        'would-lose-data',
        'A storage has taken the name of the stream that holds the properties.',
      )

    const before = this.#stream()
    const after = editSummary(before, Object.fromEntries(changed.map((name) => [name, changes[name]])))
    const store = (bytes: Uint8Array | undefined): void => {
      if (bytes) file.root.createStream(SUMMARY.stream, { replace: true }).adopt(bytes)
      else file.root.destroy(SUMMARY.stream)
      book.notify('storage')
    }
    this.#session.edit('Properties', () => book.journal.apply(replacement(before, after, store)))
  }

  #stream(): Uint8Array | undefined {
    return streamBytes(this.#session.file.root, SUMMARY.stream)
  }
}

function assertStorable(name: string, text: unknown): void {
  if (typeof text !== 'string' || text.length > MAX_LENGTH || text.includes('\0'))
    throw new WorkbookError(
      'invalid-argument',
      `The ${name} must be text of at most 10,000 characters, none of them null.`,
    )
}
