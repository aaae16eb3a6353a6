import { FormatStrings } from './format.ts'
import { type Locale, shortDateFormat } from './locale.ts'

/** The letters for day, month, year, hour, minute and second in each language's Excel. */
const DATE_LETTERS: Readonly<Record<string, string>> = {
  de: 'TMJhms',
  fr: 'jmahms',
  it: 'gmahms',
  es: 'dmahms',
  pt: 'dmahms',
  nl: 'dmjums',
  pl: 'dmrgms',
  cs: 'dmrhms',
  sk: 'dmrhms',
  sv: 'DMÅtms',
  da: 'dmåtms',
  nb: 'dmåtms',
  no: 'dmåtms',
  fi: 'pkvtms',
  ru: 'ДМГчмс',
}
const ENGLISH_LETTERS = 'dmyhms'

/** Literal text, a bracket, a keyword, a run of one letter, or any other character. */
const PIECE = /"[^"]*"?|[\\_*].|\[[^\]]*\]?|General|AM\/PM|A\/P|(\p{L})\1*|./gisu
const isLetters = (piece: string): boolean => /^(\p{L})\1*$/iu.test(piece)
const isElapsed = (piece: string): boolean => /^\[(\p{L})\1*\]$/iu.test(piece)
const isCondition = (piece: string): boolean => /^\[[<>=]/.test(piece)
const letterOf = (piece: string): string => (isElapsed(piece) ? piece[1] : piece[0])?.toLowerCase() ?? ''
const isCode = (piece: string): boolean => isLetters(piece) || isElapsed(piece)
const spelled = (piece: string, letter: string): string => piece.replace(/\p{L}/gu, letter)

/** Stands in for each piece with one character, so that a pattern can be found without meeting literal text. */
const outline = (pieces: readonly string[]): string =>
  pieces.map((piece) => (isCode(piece) ? letterOf(piece) : piece.length === 1 ? piece : '"')).join('')

/** The mark before the fraction of a second, as in 'ss.00'. */
const SECOND_MARK = /(?<=[sс])[.,](?=0)/u
const isDate = (pieces: readonly string[]): boolean =>
  pieces.some(isCode) && !/[0#?@]/.test(outline(pieces).replace(/(?<=[sс])[.,]0+/u, ''))

function mapSections(code: string, convert: (pieces: string[]) => string[]): string {
  const sections: string[][] = [[]]
  for (const [piece] of code.matchAll(PIECE)) {
    if (piece === ';') sections.push([])
    else sections.at(-1)?.push(piece)
  }
  return sections.map((pieces) => convert(pieces).join('')).join(';')
}

const ownLetters = ({ language }: Locale): string | undefined =>
  Object.entries(DATE_LETTERS).find(([tag]) => tag === language.split('-')[0]?.toLowerCase())?.[1]

/** An m is a minute after hours or before seconds, and otherwise a month. */
function isMinute(codes: readonly string[], index: number): boolean {
  const letters = codes.map((piece) => (isCode(piece) ? letterOf(piece) : ''))
  const [before, after] = [letters.slice(0, index).join(''), letters.slice(index + 1).join('')]
  return isElapsed(codes[index] ?? '') || before.endsWith('h') || after.startsWith('s')
}

function dateToLocale(pieces: readonly string[], locale: Locale): string[] {
  const letters = ownLetters(locale)
  const secondMark = outline(pieces).search(SECOND_MARK)
  return pieces.map((piece, index) => {
    if (index === secondMark) return locale.decimal
    if (!letters) return piece
    if (/^\\[-./]$/.test(piece) && piece[1] === locale.dateSeparator) return locale.dateSeparator
    if (!isCode(piece)) return piece
    const letter = letterOf(piece)
    const at = letter === 'm' && isMinute(pieces, index) ? 4 : ENGLISH_LETTERS.indexOf(letter)
    if (at >= 0) return spelled(piece, letters.charAt(at))
    return letters.toLowerCase().includes(letter) && isLetters(piece) ? piece.replace(/./gu, '\\$&') : piece
  })
}

/** The user's own letters if they fit. Those of another language are believed only if they spell a year. */
function lettersIn(pieces: readonly string[], locale: Locale): string | undefined {
  const used = pieces.filter(isCode)
  const fits = (letters: string): boolean => used.every((piece) => letters.toLowerCase().includes(letterOf(piece)))
  const spellsYear = (letters: string): boolean =>
    used.length > 1 && used.some((piece) => piece.length % 2 === 0 && letterOf(piece) === letters[2]?.toLowerCase())
  const own = ownLetters(locale)
  if (fits(ENGLISH_LETTERS)) return undefined
  if ((own && fits(own)) || locale.decimal !== ',') return own
  return Object.values(DATE_LETTERS).find((letters) => fits(letters) && spellsYear(letters)) ?? own
}

function dateFromLocale(pieces: readonly string[], locale: Locale): string[] {
  const letters = lettersIn(pieces, locale)?.toLowerCase()
  const secondMark = outline(pieces).search(SECOND_MARK)
  return pieces.map((piece, index) => {
    if (index === secondMark) return '.'
    // Unescaped, Excel would take a point for the decimal mark, and show the reader's own.
    if (piece === '.' && locale.decimal === ',') return '\\.'
    const at = letters && isCode(piece) ? letters.indexOf(letterOf(piece)) : -1
    return at < 0 ? piece : spelled(piece, ENGLISH_LETTERS.charAt(at))
  })
}

/** A space groups thousands in '# ##0', but not in '000 000' or '# ###/###'. */
const GROUPING_SPACE = /(?<=#)\s(?=[#0]{3}(?![#0?/]))|(?<=0)\s(?=#[#0]{2}(?![#0?/]))/g
/** Marks that make sense only in English: '0.00', '#,##0' and '0,000.000'. */
const ENGLISH_MARKS = /\.(?:[#0?]{1,2}|[#0?]{4,})(?![#0?]|\.[#0]|,[#0?])|#,##0|,[#0?]+\.[#0?]/

const groupsWithSpace = ({ group }: Locale): boolean => /\s/.test(group)
const positionsOf = (text: string, pattern: RegExp): number[] => [...text.matchAll(pattern)].map(({ index }) => index)

function numberToLocale(pieces: readonly string[], locale: Locale): string[] {
  const shape = outline(pieces)
  const [literal, spaced] = groupsWithSpace(locale)
    ? [positionsOf(shape, GROUPING_SPACE), positionsOf(shape.replaceAll(',', ' '), GROUPING_SPACE)]
    : [[], []]
  return pieces.map((piece, index) => {
    if (literal.includes(index)) return `\\${piece}`
    if (piece === ',') return spaced.includes(index) ? ' ' : '.'
    return piece === '.' ? ',' : piece
  })
}

function numberFromLocale(pieces: readonly string[], locale: Locale): string[] {
  const shape = outline(pieces)
  if (ENGLISH_MARKS.test(shape)) return [...pieces]
  const spaced = groupsWithSpace(locale) ? positionsOf(shape, GROUPING_SPACE) : []
  return pieces.map((piece, index) => (piece === '.' || spaced.includes(index) ? ',' : piece === ',' ? '.' : piece))
}

/** A format string as a user in this locale writes it: in German, '#.##0,00' and 'TT.MM.JJJJ'. Colours stay English. */
export function formatStringToLocale(formatString: string, locale: Locale): string {
  const [date, time = ''] = formatString.split(/(?= h:mm$)/)
  const isShortDate = date === FormatStrings.date && locale.dateOrder !== 'mdy'
  return mapSections(isShortDate ? shortDateFormat(locale) + time : formatString, (section) => {
    const pieces = section.map((piece) => (isCondition(piece) ? piece.replace('.', locale.decimal) : piece))
    if (isDate(pieces)) return dateToLocale(pieces, locale)
    return locale.decimal === ',' ? numberToLocale(pieces, locale) : pieces
  })
}

/** A format string typed in this locale, in English. What can only be English, such as '0.00' or 'yyyy', is left so. */
export function formatStringFromLocale(typed: string, locale: Locale): string {
  if (locale.decimal !== ',' && !ownLetters(locale)) return typed
  return mapSections(typed, (section) => {
    const pieces = section.map((piece) => (isCondition(piece) ? piece.replace(',', '.') : piece))
    if (isDate(pieces)) return dateFromLocale(pieces, locale)
    return locale.decimal === ',' ? numberFromLocale(pieces, locale) : pieces
  })
}
