import type { BookModel } from '../model/book-model.ts'
import type { DefinedName, LinkedBook, LinkParts } from '../model/links.ts'
import { looksLikeAddress } from './syntax/address.ts'
import type { NameToken } from './tokens/token-types.ts'

/** What Excel puts before the name of a function that is newer than the format. */
export const FUTURE_PREFIX = '_xlfn.'

const VALID_NAME = /^[\p{L}_\\][\p{L}\p{M}\p{N}_.\\?]{0,254}$/u

/** Why Excel would not take this as a new name, if it would not. */
export function nameProblem(name: string): string | undefined {
  const because = (reason: string): string => `"${name}" cannot be a name: ${reason}.`
  if (!VALID_NAME.test(name))
    return because(
      'a name begins with a letter or an underscore, has no spaces or signs, and has at most 255 characters',
    )
  if (looksLikeAddress(name)) return because('it looks like a cell reference')
  const isReserved = /^(TRUE|FALSE)$/i.test(name) || name.toLowerCase().startsWith(FUTURE_PREFIX)
  return isReserved ? because('that word is reserved') : undefined
}

/** The links of a workbook with what a formula adds to them. The workbook itself changes only on `commit`. */
export class LinkDraft {
  parts: LinkParts
  private readonly book: BookModel

  constructor(book: BookModel) {
    const { names, linkedBooks, sheetSpans } = book.parts
    this.book = book
    this.parts = { names, linkedBooks, sheetSpans }
  }

  commit(): void {
    const { names, linkedBooks, sheetSpans } = this.book.parts
    const { parts } = this
    if (parts.names !== names || parts.linkedBooks !== linkedBooks || parts.sheetSpans !== sheetSpans)
      this.book.update(parts)
  }

  addName(name: DefinedName): number {
    this.parts = { ...this.parts, names: [...this.parts.names, name] }
    return this.parts.names.length - 1
  }

  /** The index of the workbook itself or of the add-ins, which are linked once at most. */
  soleBook(kind: 'self' | 'addIn'): number {
    const found = this.parts.linkedBooks.findIndex((linked) => linked.kind === kind)
    return found >= 0 ? found : this.addBook(kind, '')
  }

  addBook(kind: LinkedBook['kind'], path: string): number {
    const linkedBooks = [...this.parts.linkedBooks, { kind, path, sheetNames: [], names: [] }]
    this.parts = { ...this.parts, linkedBooks }
    return linkedBooks.length - 1
  }

  linkedBook(index: number): LinkedBook {
    return this.parts.linkedBooks[index] as LinkedBook
  }

  changeBook(index: number, changes: Partial<LinkedBook>): void {
    const linkedBooks = this.parts.linkedBooks.with(index, { ...this.linkedBook(index), ...changes })
    this.parts = { ...this.parts, linkedBooks }
  }

  span(book: number, first: number, last: number = first): number {
    const { sheetSpans } = this.parts
    const found = sheetSpans.findIndex((span) => span.book === book && span.first === first && span.last === last)
    if (found >= 0) return found
    this.parts = { ...this.parts, sheetSpans: [...sheetSpans, { book, first, last }] }
    return sheetSpans.length
  }
}

/** The index of the span that covers these sheets of the workbook itself. It is added if there is none. */
export function spanFor(book: BookModel, first: number, last: number = first): number {
  const draft = new LinkDraft(book)
  const span = draft.span(draft.soleBook('self'), first, last)
  draft.commit()
  return span
}

/** The sheets that a span covers, unless they are deleted or in another workbook. */
export function ownSheets(book: BookModel, span: number): { first: number; last: number } | undefined {
  const { sheetSpans, linkedBooks } = book.parts
  const sheets = sheetSpans[span]
  return sheets && linkedBooks[sheets.book]?.kind === 'self' && sheets.first >= 0 && sheets.last >= 0
    ? sheets
    : undefined
}

/** The linked book that a span is in. */
export function bookOfSpan({ sheetSpans, linkedBooks }: LinkParts, span: number): LinkedBook | undefined {
  return linkedBooks[sheetSpans[span]?.book ?? -1]
}

/** Whether a name token stands for one of the workbook's own names. */
export function namesOwnBook({ parts }: BookModel, { span }: NameToken): boolean {
  return span === undefined || bookOfSpan(parts, span)?.kind === 'self'
}
