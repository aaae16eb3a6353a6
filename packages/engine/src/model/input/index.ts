import { isDateSerial, SECONDS_PER_DAY } from '../dates.ts'
import { fullNumberText } from '../display/general.ts'
import { displayText } from '../display/index.ts'
import { type FormatCategory, formatCategory, isDateOrTime } from '../display/number-format.ts'
import type { CellFormat, FormatPatch } from '../format.ts'
import { type Locale, shortDateFormat } from '../locale.ts'
import { type CellValue, errorFromCode } from '../value.ts'
import { monthPrefixes, parseDateTime } from './date-time.ts'
import { toHalfWidth } from './full-width.ts'
import { CURRENCY, parseFraction, parseNumber, type TypedNumber } from './numbers.ts'

/** What text stands for, with the number format that its spelling asks for, as 12% asks for 0%. */
export interface ParsedInput {
  readonly value: CellValue
  readonly formatString?: string | undefined
}

/** What typing into a cell stores there, and how it changes the cell's format. */
export interface Entry {
  readonly value: CellValue
  readonly patch: FormatPatch
}

type EntryFormat = Pick<CellFormat, 'formatString' | 'quotePrefix'>

/** No number or date is spelled with more characters than this. */
const LONGEST_NUMBER = 255

const valueStarts = new Map<string, RegExp>()

/** A quick test that settles most text: it begins with a word that begins no boolean, date or amount. */
export function isPlainText(text: string, { language }: Locale): boolean {
  const letter = text.charCodeAt(0) | 0x20
  if (!(letter >= 0x61 && letter <= 0x7a)) return false
  let pattern = valueStarts.get(language)
  if (!pattern) {
    pattern = new RegExp(`^(?:true|false|${CURRENCY}|${monthPrefixes(language).join('|')})`, 'iu')
    valueStarts.set(language, pattern)
  }
  return !pattern.test(text)
}

/** Reads a number, date, time, boolean or error as Excel does. Other text comes back as it is, and '' as null. */
export function parseInput(text: string, locale: Locale, date1904: boolean): ParsedInput {
  if (text === '') return { value: null }
  if (text.length > LONGEST_NUMBER || isPlainText(text, locale)) return { value: text }
  const trimmed = toHalfWidth(text).trim()
  if (/\d/.test(trimmed)) {
    const number =
      parseNumber(trimmed, locale) ?? parseFraction(trimmed, false) ?? parseSignedTime(trimmed, locale, date1904)
    if (number) return number
  }
  const word = trimmed.toUpperCase()
  return { value: word === 'TRUE' || word === 'FALSE' ? word === 'TRUE' : (errorFromCode(word) ?? text) }
}

/** Only the 1904 system has negative times. */
function parseSignedTime(text: string, locale: Locale, date1904: boolean): TypedNumber | undefined {
  if (!date1904 || !/^-\d+:/.test(text)) return parseDateTime(text, locale, date1904)
  const time = parseDateTime(text.slice(1), locale, date1904)
  return time && { ...time, value: 0 - time.value }
}

/** Whether typing this in a cell with this format makes a formula. */
export function isFormulaEntry(text: string, formatString: string): boolean {
  return text.length > 1 && /^[=＝]/.test(text) && formatCategory(formatString) !== 'text'
}

/** What Excel makes of text, other than a formula, that is typed into a cell with this format. */
export function parseEntry(text: string, format: EntryFormat, locale: Locale, date1904: boolean): Entry {
  const quotePrefix = text.startsWith("'")
  const patch = quotePrefix === format.quotePrefix ? {} : { quotePrefix }
  const category = formatCategory(format.formatString)
  if (quotePrefix) return { value: text.slice(1), patch }
  if (category === 'text') return { value: text === '' ? null : text, patch }
  const { value, formatString } = parseInCategory(text, category, locale) ?? parseInput(text, locale, date1904)
  const restyles = formatString !== undefined && takesTypedFormat(category, formatCategory(formatString))
  return { value, patch: restyles ? { ...patch, formatString } : patch }
}

/** In a percent cell 5 is 5%, and in any cell meant for numbers 1/2 is a half. */
function parseInCategory(text: string, category: FormatCategory, locale: Locale): TypedNumber | undefined {
  if (category === 'general' || isDateOrTime(category) || text.length > LONGEST_NUMBER) return undefined
  const trimmed = toHalfWidth(text).trim()
  return (category === 'percent' ? parseNumber(`${trimmed}%`, locale) : undefined) ?? parseFraction(trimmed, true)
}

/** A cell keeps its number format, unless that is General or would show a date as a percentage or the reverse. */
function takesTypedFormat(present: FormatCategory, typed: FormatCategory): boolean {
  if (isDateOrTime(present)) return typed === 'percent' || typed === 'currency'
  return present === 'general' || (present === 'percent' && isDateOrTime(typed))
}

/** A value as the formula bar shows it. Typed back into its cell, it gives the same value, to 15 digits or a millisecond. */
export function editText(value: CellValue, format: EntryFormat, locale: Locale, date1904: boolean): string {
  if (typeof value === 'number') return editNumber(value, formatCategory(format.formatString), locale, date1904)
  if (typeof value !== 'string') return displayText(value, 'General', date1904)
  const staysText =
    !format.quotePrefix &&
    !isFormulaEntry(value, format.formatString) &&
    parseEntry(value, format, locale, date1904).value === value
  return staysText ? value : `'${value}`
}

function editNumber(value: number, category: FormatCategory, locale: Locale, date1904: boolean): string {
  if (isDateOrTime(category)) {
    const text = displayText(value, dateTimeEditFormat(value, category, locale), date1904, locale)
    const typed = isDateSerial(Math.abs(value), date1904) ? parseInput(text, locale, date1904).value : null
    if (typeof typed === 'number' && Math.abs(typed - value) * SECONDS_PER_DAY < 0.001) return text
  }
  if (!Number.isFinite(value * 100)) return String(value).replace('.', locale.decimal)
  const text = category === 'percent' ? `${fullNumberText(value * 100)}%` : fullNumberText(value)
  return text.replace('.', locale.decimal)
}

function dateTimeEditFormat(serial: number, category: FormatCategory, locale: Locale): string {
  const milliseconds = Math.round((serial % 1) * SECONDS_PER_DAY * 1000)
  const seconds = milliseconds % 1000 === 0 ? 'ss' : 'ss.000'
  if (category === 'duration' || serial < 0) return `[h]:mm:${seconds}`
  const time = locale.dateOrder === 'mdy' ? `h:mm:${seconds} AM/PM` : `hh:mm:${seconds}`
  if (serial < 1 && (milliseconds > 0 || category === 'time')) return time
  return shortDateFormat(locale) + (milliseconds === 0 ? '' : ` ${time}`)
}
