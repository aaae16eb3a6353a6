import { setU32, u16, u32 } from '../../binary/bytes.ts'
import { decodeCharacters } from '../../binary/text.ts'
import type { Storage } from '../../cfb/index.ts'
import type { BookModel } from '../../model/book-model.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { DefinedName } from '../../model/links.ts'
import { isDefined } from '../../model/links.ts'
import type { PropertySetKind, PropertyStream } from '../properties/property-set.ts'
import {
  DOCUMENT_SUMMARY,
  readPropertyStream,
  readSet,
  SUMMARY,
  writePropertyStream,
} from '../properties/property-set.ts'
import type { CleanupDraft } from './cleanup-draft.ts'
import { asOpened, openedParts, sheetsWithDeletions, streamBytes } from './cleanup-draft.ts'

// [MS-OSHARED] 2.3.3.2
const THUMBNAIL = 17
const HEADING_PAIRS = 12
const TITLES_OF_PARTS = 13
const DICTIONARY = 0
const LINK_LIST = '_PID_HLINKS'
const TYPE_BLOB = 65

function propertiesOf(root: Storage, kind: PropertySetKind): PropertyStream | undefined {
  const bytes = streamBytes(root, kind.stream)
  return bytes && readPropertyStream(bytes)
}

function store(root: Storage, kind: PropertySetKind, stream: PropertyStream): void {
  root.openStream(kind.stream).adopt(writePropertyStream(stream))
}

function dropProperties(root: Storage, kind: PropertySetKind, ids: readonly number[]): void {
  const stream = propertiesOf(root, kind)
  if (!stream || !ids.some((id) => stream.properties.has(id))) return
  store(root, kind, { ...stream, properties: new Map([...stream.properties].filter(([id]) => !ids.includes(id))) })
}

/** A converted workbook was opened with no sheets, and its properties describe the old file. */
const isConverted = (book: BookModel): boolean => openedParts(book).sheets.length === 0

/** The preview is a picture of a sheet, which no password covers. */
function outdatesPreview(book: BookModel, isEncrypted: boolean): boolean {
  return isEncrypted || isConverted(book) || sheetsWithDeletions(book).length > 0
}

export function keepsPreview(book: BookModel, root: Storage, isEncrypted: boolean): boolean {
  return !outdatesPreview(book, isEncrypted) && (propertiesOf(root, SUMMARY)?.properties.has(THUMBNAIL) ?? false)
}

/** The titles are the names of the sheets and the defined names. */
function outdatesTitles(book: BookModel): boolean {
  const { sheets, names } = openedParts(book)
  const isGone = (name: DefinedName, index: number): boolean => {
    const now = book.parts.names[index]
    return now?.name !== name.name || isDefined(now) !== isDefined(name)
  }
  return names.some(isGone) || sheets.some((sheet) => sheet.index < 0 || sheet.name !== asOpened(sheet).name)
}

function outdatesLinkList(book: BookModel): boolean {
  return openedParts(book).sheets.some((sheet) => {
    if (sheet.index < 0 || !sheet.isLoaded) return sheet.index < 0
    const { hyperlinks, drawings } = asOpened(sheet).parts
    return hyperlinks !== sheet.parts.hyperlinks || drawings.length !== sheet.parts.drawings.length
  })
}

/** The id that a set's dictionary gives a name, in either width of text. It stands before the name's length. */
function idOfName(dictionary: Uint8Array, name: string): number | undefined {
  const text = decodeCharacters(dictionary, 0, 0x8000, false)
  const at = Math.max(text.indexOf(name), text.indexOf([...name].join('\0')))
  return at < 0 ? undefined : u32(dictionary, at - 8)
}

/** Excel lists the address of every hyperlink among the custom properties, for search programs. */
function emptyLinkList(root: Storage): void {
  const stream = propertiesOf(root, DOCUMENT_SUMMARY)
  const [custom] = stream?.otherSets ?? []
  if (!stream || !custom) return
  const bytes = custom.bytes.slice()
  const properties = readSet(bytes)
  const list = properties.get(idOfName(properties.get(DICTIONARY) ?? NO_BYTES, LINK_LIST) ?? -1)
  if (!list || u16(list, 0) !== TYPE_BLOB) return
  // What is left is the list's size and its count of 0.
  setU32(list.fill(0, 4), 4, 4)
  store(root, DOCUMENT_SUMMARY, { ...stream, otherSets: [{ ...custom, bytes }] })
}

/** Drops what the property streams repeat of the workbook, once it is out of date. Excel makes all of it anew. */
export function dropOutdatedProperties({ book, root, isEncrypted }: CleanupDraft): void {
  if (outdatesPreview(book, isEncrypted)) dropProperties(root, SUMMARY, [THUMBNAIL])
  if (isConverted(book) || outdatesTitles(book))
    dropProperties(root, DOCUMENT_SUMMARY, [HEADING_PAIRS, TITLES_OF_PARTS])
  if (outdatesLinkList(book)) emptyLinkList(root)
}
