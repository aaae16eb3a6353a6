import { u8 } from '../../binary/bytes.ts'
import type { LinkDraft } from '../../formula/links.ts'
import type { Decode } from '../../model/conversion/code-pages.ts'
import { DELETED_SHEET, NO_SHEET, sameName } from '../../model/links.ts'
import { decodePath, isDataLink } from '../links/virtual-path.ts'
import { Id } from '../records/ids.ts'
import { OldId } from './ids.ts'
import { countedBytes, type OldRecord, type Version } from './substreams.ts'

/** The first character of an ExternSheet record's text. */
const Target = { file: '\x01', ownSheet: '\x02', namedSheet: '\x03', ownBook: '\x04', addIn: ':' } as const

interface Link {
  readonly target: string
  readonly names: string[]
}

/** What the formulas of a whole workbook share. */
export interface LinkScope {
  readonly version: Version
  readonly decode: Decode
  readonly draft: LinkDraft
  /** The file's sheets, each with its new index; DELETED_SHEET for one that did not carry over. */
  readonly sheets: readonly { readonly name: string; readonly index: number }[]
}

/** The other sheets, workbooks and add-ins that one substream's formulas refer to. Indexes count from 1. */
export class OldLinks {
  readonly scope: LinkScope
  /** The new index of the sheet that the substream holds. */
  readonly home: number | undefined
  /** Where the substream's names begin among the workbook's. Before Excel 5 each sheet has its own. */
  readonly firstName: number
  readonly nameCount: number
  private readonly links: Link[] = []

  constructor(
    records: readonly OldRecord[],
    scope: LinkScope,
    home: number | undefined,
    names: { first: number; count: number },
  ) {
    this.scope = scope
    this.home = home
    this.firstName = names.first
    this.nameCount = names.count
    for (const { id, data } of records) {
      // The length leaves out the first character of a sheet's name, but not that of a file's.
      if (id === Id.externSheet) this.links.push({ target: scope.decode(data.subarray(1, 2 + u8(data, 0))), names: [] })
      else if (id === Id.externName || id === OldId.externName3)
        this.links
          .at(-1)
          ?.names.push(scope.decode(countedBytes(data, id === OldId.externName3 ? 2 : scope.version === 5 ? 6 : 0)))
    }
  }

  /** The span of these sheets of the workbook itself, by their places in the file. */
  ownSpan(first: number, last: number): number {
    const { draft, sheets } = this.scope
    const kept = first < 0 ? [] : sheets.slice(first, last + 1).filter(({ index }) => index !== DELETED_SHEET)
    return draft.span(draft.soleBook('self'), kept[0]?.index ?? DELETED_SHEET, kept.at(-1)?.index ?? DELETED_SHEET)
  }

  homeSpan(): number {
    const { draft } = this.scope
    return draft.span(draft.soleBook('self'), this.home ?? 0)
  }

  /** The new index of the sheet that a link names, if it is one of this workbook. */
  ownSheet(link: number): number | undefined {
    const target = this.links[link - 1]?.target ?? ''
    if (target === Target.ownSheet) return this.home
    const isNamed = target.startsWith(Target.namedSheet) || target.startsWith(Target.ownSheet)
    // The sheets of an Excel 4 workbook refer to each other as they would to files.
    const name = isNamed
      ? target.slice(1)
      : this.scope.version === 4
        ? decodePath(target).replace(/^.*\]/, '')
        : undefined
    return this.scope.sheets.find((sheet) => name && sameName(sheet.name, name))?.index
  }

  /** Undefined for a link that leads nowhere, or to a program rather than a file. */
  span(link: number): number | undefined {
    const { draft } = this.scope
    const own = this.ownSheet(link)
    if (own !== undefined) return draft.span(draft.soleBook('self'), own)
    const file = this.file(link)
    if (!file?.sheet) return undefined
    const { sheetNames } = draft.linkedBook(file.book)
    if (!sheetNames.includes(file.sheet)) draft.changeBook(file.book, { sheetNames: [...sheetNames, file.sheet] })
    return draft.span(file.book, draft.linkedBook(file.book).sheetNames.indexOf(file.sheet))
  }

  /** A name of another workbook, or an add-in's function. */
  linkedName(link: number, index: number): { span: number; index: number } | undefined {
    const { draft } = this.scope
    const { target = '', names = [] } = this.links[link - 1] ?? {}
    const name = names[index - 1]
    const isAddIn = target === Target.addIn || /(?:ANALYSF|FUNCRES)\.XL[AL]/i.test(target)
    const book = name && (isAddIn ? draft.soleBook('addIn') : this.file(link)?.book)
    if (!name || typeof book !== 'number') return undefined
    const known = draft.linkedBook(book).names
    const found = known.findIndex((other) => sameName(other.name, name))
    if (found < 0) draft.changeBook(book, { names: [...known, { name }] })
    return { span: draft.span(book, NO_SHEET), index: found < 0 ? known.length : found }
  }

  /** A path reads 'folder\[file]sheet', or 'folder\file' for a file of one sheet. */
  private file(link: number): { book: number; sheet: string } | undefined {
    const { draft } = this.scope
    const target = this.links[link - 1]?.target ?? ''
    if (isDataLink(target) || /^[^\P{Cc}\cA]/u.test(target) || target.length < 2) return undefined
    const [, folder = '', bracketed, rest = ''] = /^(.*[\\/])?(?:\[(.*)\])?(.*)$/s.exec(decodePath(target)) ?? []
    const path = folder + (bracketed ?? rest)
    const sheet = (bracketed ? rest : rest.replace(/\.\w+$/, '')).replace(/[[\]:?*]/g, '_').slice(0, 31)
    const found = draft.parts.linkedBooks.findIndex((linked) => linked.kind === 'external' && linked.path === path)
    return path.length > 250 ? undefined : { book: found < 0 ? draft.addBook('external', path) : found, sheet }
  }
}
