import { looksLikeAddress, matchAt, NAME_PART } from './address.ts'

/** What stands before the '!' of a reference or a name. */
export interface Qualifier {
  /** The path of another workbook, if it was given in brackets. */
  readonly book?: string | undefined
  /** A sheet; before a name it may also be a whole workbook. Empty if only `book` was given. */
  readonly sheet: string
  readonly lastSheet?: string | undefined
}

/** Stands for a sheet that was deleted. */
export const LOST_SHEET = '#REF'
/** In brackets, it stands for the formula's own workbook, whose file name is not known here. */
export const OWN_BOOK = '0'

const WORD = `(?:${NAME_PART}|\\|)+`
const QUOTED = `'(?:[^']|'')+'`
const QUALIFIER = new RegExp(String.raw`(${QUOTED}|\[[^\]]+\](?:${WORD}|#REF)?|${WORD})(?::(${QUOTED}|${WORD}))?!`, 'y')
const PLAIN_WORD = /^[\p{L}_][\p{L}\p{N}_.]*$/u

export const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`
export const unquote = (text: string): string => (text.startsWith("'") ? text.slice(1, -1).replaceAll("''", "'") : text)

/** Reads a qualifier at `at`, with its '!'. */
export function readQualifier(text: string, at: number): { qualifier: Qualifier; end: number } | undefined {
  const [whole, head, tail] = matchAt(QUALIFIER, text, at) ?? []
  if (!whole || !head) return undefined
  const inner = unquote(head)
  const [, folder, file, sheets = inner] = /^([^[]*)\[(.+)\]([^\]]*)$/s.exec(inner) ?? []
  const isPath = file === undefined && /[\\/]/.test(inner)
  const [sheet = '', lastSheet = tail && unquote(tail)] = isPath ? [inner] : sheets.split(':')
  return { qualifier: { book: file && folder + file, sheet, lastSheet }, end: at + whole.length }
}

export function isPlainWord(word: string): boolean {
  return PLAIN_WORD.test(word) && !looksLikeAddress(word) && !/^(TRUE|FALSE)$/i.test(word)
}

/** A qualifier as formulas show it, with quotes where it needs them and with its '!'. */
export function qualifierText({ book, sheet, lastSheet }: Qualifier): string {
  const sheets = lastSheet === undefined ? [sheet] : [sheet, lastSheet]
  const split = Math.max(book?.lastIndexOf('\\') ?? 0, book?.lastIndexOf('/') ?? 0) + 1
  const text = (book === undefined ? '' : `${book.slice(0, split)}[${book.slice(split)}]`) + sheets.join(':')
  const isPlain = (book === undefined || PLAIN_WORD.test(book)) && sheets.every(isPlainWord)
  return `${isPlain ? text : quote(text)}!`
}
