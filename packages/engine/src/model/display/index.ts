import { addLocale, type FormatOptions, format, formatColor, getLocale } from 'numfmt'
import { calendarNames } from '../calendar-names.ts'
import { type Color, Colors, DEFAULT_PALETTE } from '../color.ts'
import { epochOffset } from '../dates.ts'
import { FormatStrings } from '../format.ts'
import { type Locale, shortDateFormat, US_LOCALE } from '../locale.ts'
import type { CellValue } from '../value.ts'
import { generalText } from './general.ts'
import { namesIn } from './languages.ts'
import { isDateOrTime, type NumberFormat, numberFormat } from './number-format.ts'
import { withNumerals } from './numerals.ts'
import type { RegionalFormat } from './regional.ts'
import { sectionFor } from './sections.ts'

/** Part of a cell's text. A 'space' is as wide as its character (`_`); a 'fill' repeats it across the cell (`*`). */
export interface DisplayPiece {
  readonly kind: 'text' | 'space' | 'fill'
  readonly text: string
}

/** A value as its number format shows it. A number too wide for its cell is drawn as ####, unless it is `general`. */
export interface Display {
  readonly text: string
  /** The format's colour for this value, such as [Red], which overrides the font's. */
  readonly color?: Color
  /** The text in pieces, if it has any padding. A value that cannot be shown, such as a negative date, is a fill of #. */
  readonly pieces?: readonly DisplayPiece[]
  /** A number in the General format, which `shortenGeneral` can round to fit its column. */
  readonly general?: true
}

/** What a value's looks depend on besides its format. */
export interface DisplayOptions {
  readonly date1904?: boolean
  /** For separators, short dates and the names of months and days. Without it, the text is that of `cell.text`. */
  readonly locale?: Locale
  /** For [Color 1] to [Color 56]. */
  readonly palette?: readonly Color[]
}

/** The text of a value that its format cannot show. */
export const UNSHOWABLE = '########'

// Noncharacters, which no text is meant to hold.
const SPACE_MARK = '\ufdd0'
const FILL_MARK = '\ufdd1'
const PADDING = /([\ufdd0\ufdd1].)/u

type Options = Partial<FormatOptions>

const PLAIN: Options = { overflow: UNSHOWABLE, dateErrorNumber: false, dateSpanLarge: false }
const PADDED: Options = { skipChar: SPACE_MARK, fillChar: FILL_MARK }

/** The text that Excel shows for a value in a wide enough cell. A format that makes no sense counts as General. */
export function displayText(value: CellValue, formatString: string, date1904: boolean, locale?: Locale): string {
  return render(value, localFormat(formatString, locale), date1904, locale ?? US_LOCALE, false)
}

/** All that is needed to draw a value in a number format. A format that makes no sense counts as General. */
export function displayValue(value: CellValue, formatString: string, options: DisplayOptions = {}): Display {
  const { date1904 = false, locale = US_LOCALE, palette = DEFAULT_PALETTE } = options
  const parsed = localFormat(formatString, options.locale)
  const marked = render(value, parsed, date1904, locale, parsed.hasPadding)
  if (typeof value === 'number' && showsGeneral(parsed)) return { text: marked, general: true }
  if (typeof value === 'number' && marked === UNSHOWABLE) return { text: marked, pieces: [{ kind: 'fill', text: '#' }] }
  const color = parsed.hasColor && typeof value !== 'object' ? colorOf(value, parsed, palette) : undefined
  const display = parsed.hasPadding && PADDING.test(marked) ? splitPadding(marked) : { text: marked }
  return color ? { ...display, color } : display
}

const showsGeneral = ({ category, pattern, regional }: NumberFormat): boolean =>
  (category === 'general' && !regional) || pattern === '@'

/** Two of the built-in formats stand for whatever the user's short date is. */
function localFormat(formatString: string, locale: Locale | undefined): NumberFormat {
  if (!locale) return numberFormat(formatString)
  if (formatString === FormatStrings.date) return numberFormat(shortDateFormat(locale))
  if (formatString === FormatStrings.dateTime) return numberFormat(`${shortDateFormat(locale)} h:mm`)
  return numberFormat(formatString)
}

function render(value: CellValue, parsed: NumberFormat, date1904: boolean, locale: Locale, padded: boolean): string {
  if (typeof value === 'object') return value?.code ?? ''
  if (typeof value !== 'number') {
    const text = typeof value === 'string' ? value : value ? 'TRUE' : 'FALSE'
    return parsed.keepsText ? text : format(parsed.pattern, text, optionsFor(locale, padded))
  }
  if (!Number.isFinite(value)) return '#NUM!'
  if (showsGeneral(parsed)) {
    return locale.decimal === '.' ? generalText(value) : generalText(value).replace('.', locale.decimal)
  }
  const { regional, denominatorWidth } = parsed
  const options = optionsFor(locale, padded, regional)
  let text = isDateOrTime(parsed.category)
    ? renderDate(value, parsed, date1904, options)
    : format(parsed.pattern, value, options)
  if (denominatorWidth) text = text.replace(/(?<=\d\/)\d+/, (digits) => digits.padStart(denominatorWidth, '0'))
  return regional?.digits ? withNumerals(text, regional.digits) : text
}

/** A negative serial is the positive one after a minus sign. The 1900 system shows it only as plain elapsed units. */
function renderDate(
  serial: number,
  { pattern, patternAt, hasCalendar, sections }: NumberFormat,
  date1904: boolean,
  options: Options,
): string {
  const offset = hasCalendar ? epochOffset(date1904) : 0
  if (serial >= 0) return format(patternAt?.(serial + offset) ?? pattern, serial + offset, options)
  const text = format(pattern, serial, options)
  const section = sectionFor(sections, serial)
  const hasOwnSection = section !== sections[0] || section?.holds !== undefined
  if (!section || (text === UNSHOWABLE && !date1904)) return text
  if (!hasOwnSection) return `-${format(pattern, offset - serial, options)}`
  // A section for negative numbers has its own sign, if any.
  const own = numberFormat(section.pattern)
  return isDateOrTime(own.category) ? format(section.pattern, (own.hasCalendar ? offset : 0) - serial, options) : text
}

const localeOptions = new Map<string, { plain: Options; padded: Options }>()

/** numfmt takes a locale only by name, so each of ours is registered under a private one. */
function optionsFor(locale: Locale, padded: boolean, regional?: RegionalFormat): Options {
  const localeKey = locale === US_LOCALE ? '' : locale.language + locale.decimal + locale.group
  const key = regional ? `${localeKey} ${regional.language} ${regional.halfDays}` : localeKey
  let options = localeOptions.get(key)
  if (!options) {
    const name = `keepsheet${localeOptions.size}`
    const { language, decimal, group } = locale
    const usual = { ...getLocale(language), ...calendarNames(language), ampm: ['AM', 'PM'] as [string, string] }
    const names = { ...usual, ...(regional?.language && namesIn(regional.language)) }
    addLocale({ ...names, decimal, group, negative: '-', ampm: [...(regional?.halfDays ?? names.ampm)] }, name)
    options = { plain: { ...PLAIN, locale: name }, padded: { ...PLAIN, ...PADDED, locale: name } }
    localeOptions.set(key, options)
  }
  return padded ? options.padded : options.plain
}

function colorOf(value: number | string | boolean, parsed: NumberFormat, palette: readonly Color[]): Color | undefined {
  const color = formatColor(parsed.pattern, value, { indexColors: false })
  return typeof color === 'number' ? palette[color - 1] : Colors[color as keyof typeof Colors]
}

function splitPadding(marked: string): Display {
  const pieces = marked
    .split(PADDING)
    .filter((piece) => piece !== '')
    .map((piece): DisplayPiece => {
      if (piece.startsWith(SPACE_MARK)) return { kind: 'space', text: piece.slice(1) }
      return piece.startsWith(FILL_MARK) ? { kind: 'fill', text: piece.slice(1) } : { kind: 'text', text: piece }
    })
  return {
    text: pieces.map(({ kind, text }) => (kind === 'text' ? text : kind === 'space' ? ' ' : '')).join(''),
    pieces,
  }
}
