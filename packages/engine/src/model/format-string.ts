import { WorkbookError } from './workbook-error.ts'

// What Excel does with a number format on entry: it escapes the letters that are no codes, or refuses the format.

const MAX_LENGTH = 255
const MAX_SECTIONS = 4
const MAX_CONDITIONS = 2

/** Literal text, a bracket, a keyword, an exponent, the seconds with their fraction, a word, or any other character. */
const PIECE = /"[^"]*"|[\\_*].|\[[^\]]*\]|General|G\/\P{ASCII}+|AM\/PM|A\/P|(?<=[0#?].*)E[+-](?=.*[0#?])|[a-z]+|./gisu
const CONDITION = /^\[(?:<[=>]?|>=?|=)\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?\s*\]$/i
const ELAPSED = /^\[(?:h+|m+|s+)\]$/i
const COLOR = /^\[(?:Black|Blue|Cyan|Green|Magenta|Red|White|Yellow|Color\s*0*(?:[1-9]|[1-4]\d|5[0-6]))\]$/i
/** A currency or language, a set of numerals, or a calendar. */
const REGIONAL = /^\[(?:\$.*|DBNum[1-4]|NatNum\d+|ENG|HIJ|JPN|TWN)\]$/is
/** A word that makes its section a date or a time: 'yyyymmdd', 'ddThh', an era, a Buddhist year or a Japanese weekday. */
const DATE_WORD = /^(?:[ymdhs]+(?:T[hms]+)?Z?|g+e*|e+|b+|r+|a{3,4})$/i
/** Such a word that may as well be a unit after a number, as in '0 mm'. */
const UNIT = /^(?!.*(?:y|dd|mmm|hh|ss))/i

const isWord = (piece: string): boolean => /^[a-z]+$/i.test(piece) && !/^General$/i.test(piece)
const isDigit = (piece: string): boolean => /^[0#?]$/.test(piece)
const escaped = (letters: string): string => letters.replace(/./g, '\\$&')

function refuse(reason: string, position: number): never {
  throw new WorkbookError('invalid-argument', reason, { position })
}

function checkPiece(piece: string, position: number): void {
  if (piece === '"') refuse('A quotation mark in this number format is not closed.', position)
  if (piece === '[') refuse('A square bracket in this number format is not closed.', position)
  if (/^[\\_*]$/.test(piece))
    refuse(`The ${piece} at the end of this number format needs a character after it.`, position)
  if (!piece.startsWith('[') || [COLOR, CONDITION, ELAPSED, REGIONAL].some((form) => form.test(piece))) return
  refuse(
    /^\[Color/i.test(piece)
      ? 'The colours of a number format run from [Color1] to [Color56].'
      : `${piece} is not a colour, a condition, a currency or an elapsed time. Put text between quotation marks.`,
    position,
  )
}

/** Whether the piece at `index` is one of the zeros of '.000' after seconds. */
function isSecondFraction(pieces: readonly string[], index: number): boolean {
  const point = pieces.findLastIndex((piece, at) => at <= index && piece !== '0')
  return pieces[point] === '.' && pieces.slice(0, point).some((piece) => /^\[?[a-z]*s\]?$/i.test(piece))
}

/** A section shows a number, a date or text. Letters that mean nothing for that kind are escaped. */
function mendSection(pieces: readonly string[], position: number): string {
  const firstDigit = pieces.findIndex(isDigit)
  const isDateWord = (piece: string): boolean => DATE_WORD.test(piece)
  const startsAsDate = pieces
    .slice(0, Math.max(0, firstDigit))
    .some((piece) => isDateWord(piece) || ELAPSED.test(piece))
  const isNumber = pieces.some((piece, index) => isDigit(piece) && !(startsAsDate && isSecondFraction(pieces, index)))
  const isText = pieces.includes('@')
  const hasDateCodes = pieces.some((piece) => ELAPSED.test(piece) || (isDateWord(piece) && !UNIT.test(piece)))
  if (isNumber && (isText || hasDateCodes))
    refuse(
      `Excel cannot use digits and ${isText ? '@' : 'date or time codes'} in one section of a number format. Put text between quotation marks.`,
      position,
    )
  const isDate = !isNumber && !isText && !pieces.some((piece) => /^General$/i.test(piece))
  return pieces
    .map((piece, index) => {
      // B1 and B2 choose a calendar, and t before digits chooses Thai numerals.
      const marked = piece + pieces[index + 1]
      const isPrefix = isDate ? /^B[12]$/.test(marked) : /^t[0#"]/.test(marked) && index < firstDigit
      if (!isWord(piece) || isPrefix) return piece
      return isDate && isDateWord(piece) ? piece.replace(/[TZ]/gi, escaped) : escaped(piece)
    })
    .join('')
}

/**
 * A number format as Excel stores it, with the letters that are no codes escaped: `0 kg` becomes `0 \k\g`. Throws
 * 'invalid-argument', with the fault's `position`, for one that Excel would refuse.
 */
export function mendFormatString(formatString: string): string {
  const tooLong = `A number format has at most ${MAX_LENGTH} characters.`
  if (typeof formatString !== 'string' || formatString === '')
    refuse('Type a number format, such as General or 0.00.', 0)
  if (formatString.length > MAX_LENGTH) refuse(tooLong, MAX_LENGTH)
  let section = { start: 0, pieces: [] as string[] }
  const sections = [section]
  let conditions = 0
  for (const { 0: piece, index } of formatString.matchAll(PIECE)) {
    checkPiece(piece, index)
    if (CONDITION.test(piece) && ++conditions > MAX_CONDITIONS)
      refuse('A number format has at most two conditions.', index)
    if (piece !== ';') section.pieces.push(piece)
    else {
      section = { start: index + 1, pieces: [] }
      if (sections.push(section) > MAX_SECTIONS)
        refuse('A number format has at most four sections: positive;negative;zero;text.', index)
    }
  }
  const mended = sections.map(({ pieces, start }) => mendSection(pieces, start)).join(';')
  return mended.length > MAX_LENGTH ? refuse(tooLong, formatString.length) : mended
}

/** Why Excel would refuse a typed format string, in a sentence; undefined if it is sound or can be mended. */
export function formatStringProblem(formatString: string): string | undefined {
  try {
    mendFormatString(formatString.trim() === '' ? '' : formatString)
    return undefined
  } catch (error) {
    if (error instanceof WorkbookError) return error.message
    throw error
  }
}
