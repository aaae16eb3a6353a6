import { type Token, tokenize } from 'numfmt'
import { Calendar, type FormatLanguage, readLanguageTag } from './languages.ts'
import { doubleByteNumerals, type Numerals, numeralsByCode, SPELL_MARK } from './numerals.ts'

/** What a format asks for that numfmt does not do, and the tokens that are left for numfmt. */
export interface RegionalFormat extends FormatLanguage {
  readonly tokens: readonly Token[]
  /** Its own words for AM and PM. */
  readonly halfDays: readonly [string, string] | undefined
  readonly digits: Numerals | undefined
}

const LITERAL = String.raw`"[^"]*"|[\\_*].|\[[^\]]*\]`
const HALF_DAY = new RegExp(`${LITERAL}|(上午/下午|午前/午後|오전/오후|am/pm|a/p)`, 'gi')
const GENERAL = new RegExp(`${LITERAL}|(G/通用格式|G/標準|G/표준)`, 'g')
/** The Thai edition's letters for day, month, year, hour, minute and second. */
const THAI_CODES = new Map([...'วดปชนท'].map((letter, index) => [letter, 'dmbhms'.charAt(index)]))
const SYSTEM_TAG = /-(F[48]00|x-sys(date|time))$/i

/** Puts the words of other editions into those that numfmt knows. */
function inEnglish(formatString: string): Pick<RegionalFormat, 'halfDays'> & { english: string } {
  let halfDays: RegionalFormat['halfDays']
  let english = formatString
    .replace(GENERAL, (whole, word?: string) => (word ? 'General' : whole))
    .replace(HALF_DAY, (whole, words?: string) => {
      if (words && !/^am/i.test(words)) halfDays = words.split('/') as [string, string]
      return words ? 'AM/PM' : whole
    })
  if (/^[วดปชนท\s/:.[\]-]+0?$/.test(english) && /(.)\1|\/|:/.test(english))
    english = english.replace(/./g, (letter) => THAI_CODES.get(letter) ?? letter)
  if (/^(\[DBNum\d\]|\[\$-[^\]]*\])+$/i.test(english)) english += 'General'
  return { english, halfDays }
}

/** The code that gives the year in a calendar. `e` is the year of an era. */
function yearCode(raw: string, { language = '', calendar }: FormatLanguage): string {
  const isEra = raw.startsWith('e')
  if (calendar === Calendar.buddhist || (isEra && /^th\b/.test(language)))
    return isEra ? 'bbbb' : raw.replace(/y/gi, 'b')
  return !isEra && calendar >= Calendar.japanese && calendar <= Calendar.korean ? 'e' : raw
}

export function regionalFormat(formatString: string): RegionalFormat {
  const { english, halfDays } = inEnglish(formatString)
  const tokens = tokenize(english)
  const tags = tokens.filter(({ type }) => type === 'LOCALE').map(({ value }) => readLanguageTag(value))
  const tag = tags.find(({ language }) => language) ?? tags[0] ?? readLanguageTag('')
  const doubleByte = tokens.find(({ type }) => type === 'DBNUM')
  const digits = doubleByte
    ? doubleByteNumerals(Number(doubleByte.value.slice(5)), tag.language)
    : numeralsByCode(tag.numerals)
  const rewrite = ({ type, raw, value }: Token): string => {
    if (type === 'LOCALE' && !SYSTEM_TAG.test(value))
      // numfmt would take the language's separators too, where Excel takes only its names.
      return `[$${value.split('-')[0]}${tag.calendar === Calendar.hijri ? '-060000' : ''}]`
    if (type === 'DATETIME' && /^[ye]/i.test(raw)) return yearCode(raw, tag)
    const isSpelled = type === 'GENERAL' || (type === 'DATETIME' && /^(mm?|dd?|hh?|ss?)$/i.test(raw))
    return isSpelled && digits?.units ? `"${SPELL_MARK}"${raw}` : raw
  }
  return { ...tag, halfDays, digits, tokens: tokenize(tokens.map(rewrite).join('')) }
}
