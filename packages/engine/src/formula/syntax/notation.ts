import type { Locale } from '../../model/locale.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { NAME_PART } from './address.ts'
import { formulaError } from './formula-error.ts'

// Where decimals follow a comma, Excel puts semicolons between arguments. Each conversion exchanges single characters,
// so a position in one notation is the same in the other.

/** Text, a quoted sheet, a workbook in brackets, or a name or reference: nothing in these is a separator. */
const VERBATIM = String.raw`"[^"]*"?|'[^']*'?|\[[^\]]*\]?|[a-z_$\u00a1-\uffff](?:${NAME_PART}|\$)*`
const EXPONENT = String.raw`(?:e[+-]?\d+)?`
const scanner = (...words: string[]): RegExp => new RegExp(`${words.join('|')}|.`, 'isy')

const ENGLISH_WORD = scanner(VERBATIM, String.raw`(?<number>(?:\d+\.?\d*|\.\d+)${EXPONENT})`)
/** The ends of 1:3 are rows, 1,2.5 is two numbers, and a number begins with its comma only after an operator. */
const LOCAL_WORD = scanner(
  VERBATIM,
  String.raw`(?<pointed>\d*\.\d+${EXPONENT})`,
  String.raw`(?<=:)\d+`,
  String.raw`(?<number>(?:\d+(?:,\d+(?![\d:.]))?|(?<=[-+*/^&=<>(;]\s*),\d+)${EXPONENT})`,
)
/** An array holds no names, so a point or a backslash is never part of a word. */
const LOCAL_ARRAY_WORD = scanner('"[^"]*"?', String.raw`(?<number>(?:\d+(?:,\d+)?|(?<=[-{;.\\]\s*),\d+)${EXPONENT})`)
const THOUSANDS = /^[1-9]\d{0,2}\.\d{3}$/

interface Word {
  readonly text: string
  readonly start: number
  readonly kind: 'number' | 'pointed' | 'other'
  readonly inArray: boolean
}

function wordsOf(formula: string, outside: RegExp, inside: RegExp): Word[] {
  const words: Word[] = []
  for (let start = 0, inArray = false; start < formula.length; ) {
    const pattern: RegExp = inArray ? inside : outside
    pattern.lastIndex = start
    const { 0: text, groups } = pattern.exec(formula) as RegExpExecArray
    // The braces around a whole array formula are no array.
    if (text === '{' || text === '}') inArray = text === '{' && !(start === 0 && formula[1] === '=')
    words.push({ text, start, kind: groups?.number ? 'number' : groups?.pointed ? 'pointed' : 'other', inArray })
    start += text.length
  }
  return words
}

/** What stands between a function's arguments. */
export const argumentSeparator = ({ decimal }: Locale): ',' | ';' => (decimal === ',' ? ';' : ',')

/** What stands between the columns of an array. */
const columnSeparator = ({ language }: Locale): string => (/^de\b/i.test(language) ? '.' : '\\')

/** An English formula as a user in this locale writes it: `=SUM(1.5,2)` becomes `=SUM(1,5;2)`. Names stay English. */
export function formulaToLocale(formula: string, locale: Locale): string {
  if (locale.decimal !== ',') return formula
  const convert = ({ text, kind, inArray }: Word): string =>
    kind === 'number' ? text.replace('.', ',') : text !== ',' ? text : inArray ? columnSeparator(locale) : ';'
  return wordsOf(formula, ENGLISH_WORD, ENGLISH_WORD).map(convert).join('')
}

/**
 * A formula typed in this locale, in English. One that can only be English, such as `=IF(A1>1,2,3)`, is left as it is.
 * Throws 'invalid-formula' for a number such as 1.000, which could mean either.
 */
export function formulaFromLocale(typed: string, locale: Locale): string {
  if (locale.decimal !== ',') return typed
  const words = wordsOf(typed, LOCAL_WORD, LOCAL_ARRAY_WORD)
  const hasSemicolons = words.some(({ text, inArray }) => text === ';' && !inArray)
  if (!hasSemicolons && words.some(({ text }) => text === ',')) return typed
  const pointsSeparate = columnSeparator(locale) === '.'
  const convert = ({ text, start, kind, inArray }: Word): string => {
    if (kind === 'pointed' && THOUSANDS.test(text))
      throw formulaError('Write numbers in a formula with a decimal comma, and without thousands separators.', start)
    if (kind === 'number') return text.replace(',', '.')
    if (inArray) return text === '\\' || (text === '.' && pointsSeparate) ? ',' : text
    // A stray comma becomes what English has no use for, so that it is refused.
    return text === ';' ? ',' : text === ',' ? ';' : text
  }
  return words.map(convert).join('')
}

/** The notation that a locale asks the engine to use for formulas. */
export const shownFormula = (formula: string, locale: Locale): string =>
  locale.localFormulas ? formulaToLocale(formula, locale) : formula

/** Gives `use` a typed formula in English, and words a fault that it finds in the notation that was typed. */
export function withTypedFormula<T>(typed: string, locale: Locale, use: (formula: string) => T): T {
  if (!locale.localFormulas || locale.decimal !== ',') return use(typed)
  try {
    return use(formulaFromLocale(typed, locale))
  } catch (error) {
    if (!(error instanceof WorkbookError) || error.code !== 'invalid-formula') throw error
    const message = error.message
      .replace(/with commas, and write decimals with a point/, 'with semicolons')
      .replace(' Write decimals with a point.', '')
      .replaceAll('","', '";"')
    throw new WorkbookError(error.code, message, { position: error.position })
  }
}
