import { calendarNames } from '../../model/calendar-names.ts'
import { wrapped } from '../copy/placement.ts'
import { evenStep, type Trend } from './trends.ts'

/** One way to read a text as a member of a sequence, such as 'Tue' or 'Item 7'. */
export interface Label {
  /** Labels with the same family belong to one sequence. */
  readonly family: string
  readonly number: number
  /** After how many the sequence starts again. */
  readonly period: number
  spell(number: number): string
}

const QUARTER = /^(?:(?:q|qtr|quarter)\.? ?[1-4]|[1-4](?:st|nd|rd|th) (?:q|qtr|quarter))$/i
const ORDINAL = /^(\d{1,9})(?:st|nd|rd|th)\b(.*)$/s
const LEADING_NUMBER = /^()(\d{1,15})( .*\D)$/s
const LAST_NUMBER = /^(.*\D|)(\d{1,15})(\D*)$/s

/** The lists of months and days that a series may run through: the language's, then English. */
export function nameLists(language: string): string[][] {
  return [calendarNames(language), calendarNames('en')].flatMap(({ mmmm, mmm, dddd, ddd }) => [mmmm, mmm, dddd, ddd])
}

/** Every reading of a text, best first: 'May' is both a long and a short name. */
export function labelsOf(text: string, lists: readonly string[][]): Label[] {
  const lower = text.toLowerCase()
  const names = lists.flatMap((list, index): Label[] => {
    const number = list.findIndex((name) => name.toLowerCase() === lower)
    const spell = (at: number): string => inCaseOf(text, list[at] ?? '')
    return number < 0 ? [] : [{ family: `list ${index}`, number, period: list.length, spell }]
  })
  const numbered = names.length > 0 ? undefined : numberedLabel(text)
  return numbered ? [numbered] : names
}

export function labelTrend(seeds: readonly Label[]): Trend<string> | undefined {
  const [first] = seeds
  const numbers = seeds.map((seed) => seed.number)
  const step = evenStep(numbers, first?.period)
  if (!first || step === undefined) return undefined
  return (position) => {
    const number = first.number + step * position
    return first.spell(Number.isFinite(first.period) ? wrapped(number, first.period) : Math.abs(number))
  }
}

function inCaseOf(model: string, name: string): string {
  if (model === model.toLowerCase()) return name.toLowerCase()
  return model === model.toUpperCase() ? name.toUpperCase() : name.charAt(0).toUpperCase() + name.slice(1)
}

function numberedLabel(text: string): Label | undefined {
  const [, rank, rest] = ORDINAL.exec(text) ?? []
  const [, before = '', digits = rank, after = rest] = rank
    ? []
    : (LEADING_NUMBER.exec(text) ?? LAST_NUMBER.exec(text) ?? [])
  if (digits === undefined) return undefined
  const width = digits.startsWith('0') ? digits.length : 0
  const spell = (number: number): string =>
    before + String(number).padStart(width, '0') + (rank ? ordinalSuffix(number) : '') + after
  const family = `${before}\0${rank ? 'th' : ''}\0${after}`.toLowerCase()
  if (QUARTER.test(text)) return { family, number: Number(digits) - 1, period: 4, spell: (index) => spell(index + 1) }
  return { family, number: Number(digits), period: Infinity, spell }
}

function ordinalSuffix(number: number): string {
  return (Math.floor(number / 10) % 10 === 1 ? undefined : ['th', 'st', 'nd', 'rd'][number % 10]) ?? 'th'
}
