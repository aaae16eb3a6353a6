import { ERRORS } from '../../model/value.ts'
import { builtIn, type FunctionDefinition, future } from './definition.ts'
import { anything, integer, limited, text } from './parameters.ts'

/** Where Windows-1252, the code page of CHAR and CODE, differs from the first 256 characters of Unicode. */
const FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const CODE_PAGE: readonly string[] = Array.from(
  { length: 256 },
  (_, code) => FROM_128[code - 128] ?? String.fromCharCode(code),
)
const FULL_WIDTH_OFFSET = 0xfee0

const someText = limited(text, (whole) => whole !== '', ERRORS.value)('text')
const codeUpTo = (last: number): ReturnType<typeof integer> =>
  limited(integer, (code) => code >= 1 && code <= last, ERRORS.value)('number')
const shifted = (character: string, by: number): string => String.fromCharCode(character.charCodeAt(0) + by)

function codeOf(whole: string): number {
  const code = CODE_PAGE.indexOf(whole.charAt(0))
  return code < 0 ? CODE_PAGE.indexOf('?') : code
}

/** Each half-width katakana or sign, by its full-width form. Voiced kana are two characters in half width. */
function halfWidthKana(): Map<string, string> {
  const halves = Array.from({ length: 63 }, (_, index) => String.fromCharCode(0xff61 + index))
  return new Map(halves.map((half) => [half.normalize('NFKC'), half]))
}

function narrow(whole: string): string {
  const kana = halfWidthKana()
  return whole
    .replace(/[！-～]/g, (character) => shifted(character, -FULL_WIDTH_OFFSET))
    .replace(/[、-ー]/g, (character) => {
      const halves = [...character.normalize('NFD')].map((part) => kana.get(part))
      return halves.includes(undefined) ? character : halves.join('')
    })
    .replaceAll('\u3000', ' ')
}

function widen(whole: string): string {
  return whole
    .replace(/[!-~]/g, (character) => shifted(character, FULL_WIDTH_OFFSET))
    .replace(/[｡-ﾟ]+/g, (run) => run.normalize('NFKC'))
    .replaceAll(' ', '\u3000')
}

export const CHARACTERS: readonly FunctionDefinition[] = [
  builtIn(111)('CHAR', [codeUpTo(255)], 'The character with a Windows code.', (code) => CODE_PAGE[code] ?? ''),
  builtIn(121)('CODE', [someText], 'The Windows code of the first character.', codeOf),
  future('UNICHAR', [codeUpTo(0x10ffff)], 'The character with a Unicode number.', (code) =>
    code >= 0xd800 && code <= 0xdfff ? ERRORS.na : String.fromCodePoint(code),
  ),
  future('UNICODE', [someText], 'The Unicode number of the first character.', (whole) => whole.codePointAt(0) ?? 0),
  builtIn(214)('ASC', [text('text')], 'Turns full-width characters into half-width ones.', narrow),
  builtIn(215)('DBCS', [text('text')], 'Turns half-width characters into full-width ones.', widen),
  future('ENCODEURL', [text('text')], 'Escapes a text for use in a web address.', (whole) =>
    /\p{Cs}/u.test(whole)
      ? ERRORS.value
      : encodeURIComponent(whole).replace(/[!'()*~]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`),
  ),
  builtIn(360)('PHONETIC', [anything('reference', 'keep')], 'The reading of Japanese text.'),
]
