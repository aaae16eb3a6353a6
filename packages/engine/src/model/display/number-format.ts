import { getFormatInfo, isValidFormat, type Token } from 'numfmt'
import { eraWriter } from './eras.ts'
import { type RegionalFormat, regionalFormat } from './regional.ts'
import { numberSections, type Section } from './sections.ts'

/** What a format makes of a number. 'duration' is elapsed time, such as [h]:mm. */
export type FormatCategory =
  | 'general'
  | 'text'
  | 'number'
  | 'currency'
  | 'percent'
  | 'scientific'
  | 'fraction'
  | 'date'
  | 'time'
  | 'dateTime'
  | 'duration'

/** A format string, examined once. */
export interface NumberFormat {
  /** What numfmt is given: 'General' in the place of a string that makes no sense. */
  readonly pattern: string
  readonly category: FormatCategory
  readonly isValid: boolean
  /** It shows a day, month or year, and so depends on the date system. */
  readonly hasCalendar: boolean
  readonly hasColor: boolean
  /** It has a `*` or `_`. */
  readonly hasPadding: boolean
  /** Text comes out of it unchanged. */
  readonly keepsText: boolean
  readonly sections: readonly Section[]
  /** Its language, numerals and words for AM and PM, if it has any. */
  readonly regional?: RegionalFormat | undefined
  /** For a fraction such as 0/00: how many digits its denominator is padded to. */
  readonly denominatorWidth?: number | undefined
  /** For a format with an era: the pattern for a serial of the 1900 system. */
  readonly patternAt?: ((serial: number) => string | undefined) | undefined
}

const MAX_CACHED = 4096
const cache = new Map<string, NumberFormat>()

const GENERAL: NumberFormat = {
  pattern: 'General',
  category: 'general',
  isValid: true,
  hasCalendar: false,
  hasColor: false,
  hasPadding: false,
  keepsText: true,
  sections: [],
}

export function numberFormat(formatString: string): NumberFormat {
  const known = cache.get(formatString)
  if (known) return known
  if (cache.size >= MAX_CACHED) cache.clear()
  const examined = examine(formatString)
  cache.set(formatString, examined)
  return examined
}

/** What kind of value a format string is meant for. */
export const formatCategory = (formatString: string): FormatCategory => numberFormat(formatString).category

export function isDateOrTime(category: FormatCategory): boolean {
  return category === 'date' || category === 'time' || category === 'dateTime' || category === 'duration'
}

function examine(formatString: string): NumberFormat {
  if (/^(general)?$/i.test(formatString)) return GENERAL
  const regional = regionalFormat(formatString)
  const { tokens, language, halfDays, digits } = regional
  const written = tokens.map(({ raw }) => raw).join('')
  if (!isValidFormat(written)) return { ...GENERAL, isValid: false }
  const has = (type: Token['type']): boolean => tokens.some((token) => token.type === type)
  const category = categoryOf(written, has('DURATION'))
  // numfmt would put the zeros of a denominator after its digits.
  const zeros = category === 'fraction' ? /\/(00+)/.exec(written)?.[1]?.length : undefined
  const pattern = zeros ? written.replace(/\/00+/g, `/0${'#'.repeat(zeros - 1)}`) : written
  return {
    pattern,
    sections: numberSections(pattern),
    regional: (language && isDateOrTime(category)) || halfDays || digits ? regional : undefined,
    denominatorWidth: zeros,
    category,
    isValid: true,
    hasCalendar: category === 'date' || category === 'dateTime',
    patternAt: eraWriter(regional),
    hasColor: has('COLOR'),
    hasPadding: has('FILL') || has('SKIP'),
    keepsText: formatString === '@' || (!has('TEXT') && tokens.filter((token) => token.type === 'BREAK').length < 3),
  }
}

function categoryOf(formatString: string, isDuration: boolean): FormatCategory {
  if (isDuration) return 'duration'
  const { type } = getFormatInfo(formatString)
  if (type === 'datetime') return 'dateTime'
  return type === 'grouped' || type === 'general' || type === 'error' ? 'number' : type
}
