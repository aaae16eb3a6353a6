import type { ImportChoices, ImportOptions, NoticeList } from '../../model/conversion/notices.ts'
import { parseDateTime } from '../../model/input/date-time.ts'
import type { ParsedInput } from '../../model/input/index.ts'
import { parseFraction, parseNumber, type TypedNumber } from '../../model/input/numbers.ts'
import { type DateOrder, type Locale, US_LOCALE } from '../../model/locale.ts'
import { errorFromCode } from '../../model/value.ts'

type Decimal = Locale['decimal']

const LONGEST_NUMBER = 64
const SMALL_INTEGER = /^(?:-?[1-9]\d{0,10}|0)$/
const PLAIN_DECIMAL = /^-?(?:[1-9]\d{0,14}|0)([.,])\d+$/
/** Leading zeros, more digits than a number keeps, telephone numbers, codes like 23104E13, and network addresses. */
const IDENTIFIER =
  /^(?:[-+]?0\d+|[-+]?\d{16,}|\+\d{7,}|\d{2,}[eE]\d+|\d[eE]\d{3,}|(?:(?:1?\d?\d|2[0-5]\d)(?:\.|$)){4})$/
const TIME = /^\d{1,4}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[ap]\.?m\.?)?$/i
/** Whole dates only: Excel's habit of making dates of 1-2 and MAR1 destroys data. */
const NUMERIC_DATE = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)(?:$|\.$|,? |T)/
const WORDY_DATE = /^(?:\d{1,4}\W{0,2}\p{L}+\W{0,2}\d{1,4}|\p{L}{3,}\W{1,2}\d\d?\W{1,2}\d{4})/u
const ORDERS: readonly DateOrder[] = ['mdy', 'dmy', 'ymd']
const ORDER_WORDS = { mdy: 'month, day, year', dmy: 'day, month, year', ymd: 'year, month, day' } as const

const WIDE_OFFSET = 0xfee0

/** Without the space around it, and with East Asia's full-width digits and signs made plain. */
function bare(field: string): string {
  if (field.length > LONGEST_NUMBER) return ''
  return field.trim().replace(/[％-：]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - WIDE_OFFSET))
}

function readNumber(text: string, decimal: Decimal): TypedNumber | undefined {
  const plain = PLAIN_DECIMAL.exec(text)
  if (plain?.[1] === decimal) return { value: Number(text.replace(',', '.')) + 0 }
  if (/^\d{12,15}$/.test(text)) return { value: Number(text), formatString: '0' }
  const mark = /\d(['’\s])\d/.exec(text)?.[1]
  if (mark === ' ' && decimal === '.' && !text.includes('.')) return undefined
  const group = mark ?? (decimal === '.' ? ',' : '.')
  // Accounting systems put the minus last.
  return parseNumber(text.replace(/^(.*\d)-$/, '-$1'), { ...US_LOCALE, decimal, group })
}

function readDate(text: string, dateOrder: DateOrder, language: string): TypedNumber | undefined {
  const [, first = '', mark = '/', second = '', third = ''] = NUMERIC_DATE.exec(text) ?? []
  const isVersion = mark === '.' && (first + second + third).length < 6
  if (first ? isVersion || (first.length < 4 && third.length < 2) : !WORDY_DATE.test(text)) return undefined
  const date = parseDateTime(text, { ...US_LOCALE, language, dateOrder, dateSeparator: mark }, false)
  if (!date) return undefined
  const order = first.length > 2 ? 'ymd' : dateOrder
  const isPadded = /^0/.test(first) || /^0/.test(second) || order !== 'mdy'
  const day = first
    ? [...order].map((part) => (part === 'y' ? 'yyyy' : part.repeat(isPadded ? 2 : 1)))
    : ['d', 'mmm', 'yyyy']
  const clock = /:\d+:/.test(text) ? 'hh:mm:ss' : 'hh:mm'
  const time = !text.includes(':') ? '' : /m\.?$/i.test(text) ? `\\ ${clock.slice(1)}\\ AM/PM` : `\\ ${clock}`
  return { value: date.value, formatString: day.join(first ? `\\${mark}` : '\\-') + time }
}

/** Weighs the fields that can be read in only one way, and remembers the first that can be read in several. */
class Poll<Choice extends string> {
  private readonly choices: readonly Choice[]
  private readonly support = new Map<Choice, number>()
  private readonly examples = new Map<string, { text: string; readings: Map<Choice, number> }>()

  constructor(choices: readonly Choice[]) {
    this.choices = choices
  }

  get isEmpty(): boolean {
    return this.examples.size === 0
  }

  get firstText(): string {
    return [...this.examples.values()][0]?.text ?? ''
  }

  observe(text: string, read: (choice: Choice) => TypedNumber | undefined): void {
    const readings = new Map<Choice, number>()
    for (const choice of this.choices) {
      const number = read(choice)
      if (number) readings.set(choice, number.value)
    }
    if (readings.size === 0) return
    for (const choice of readings.keys()) this.support.set(choice, (this.support.get(choice) ?? 0) + 1)
    const kind = `${[...readings.keys()]} ${new Set(readings.values()).size}`
    if (!this.examples.has(kind)) this.examples.set(kind, { text, readings })
  }

  /** The choice that reads the most fields, the earliest of `preferred` in a draw; and a field that puts it in doubt. */
  decide(preferred: readonly Choice[]): { choice: Choice; doubt: string | undefined } {
    const most = Math.max(0, ...this.support.values())
    const [choice, ...rivals] = [...preferred, ...this.choices].filter((one) => (this.support.get(one) ?? 0) === most)
    const winner = choice as Choice
    const doubt = [...this.examples.values()].find(
      ({ readings }) => !readings.has(winner) || rivals.some((rival) => readings.get(rival) !== readings.get(winner)),
    )
    return { choice: winner, doubt: doubt?.text }
  }
}

/** Reads the text of fields as values. It is shown all of them first, to learn how the file writes numbers and dates. */
export class FieldReader {
  private readonly options: ImportOptions
  private readonly locale: Locale
  private readonly decimals = new Poll<Decimal>(['.', ','])
  private readonly dates = new Poll(ORDERS)
  private readonly seenDates = new Set<string>()
  private decimal: Decimal = '.'
  private dateOrder: DateOrder = 'mdy'

  constructor(options: ImportOptions) {
    this.options = options
    this.locale = options.locale ?? US_LOCALE
  }

  observe(field: string): void {
    const text = bare(field)
    if (!/\d[-/.,]|[.,]\d/.test(text)) return
    const [date, first = '', , , third = ''] = NUMERIC_DATE.exec(text) ?? []
    if (date) {
      if (first.length > 2 || this.seenDates.has(date)) return
      this.seenDates.add(date)
      this.dates.observe(text, (order) =>
        order === 'ymd' && (third.length > 2 || first.length < 2) ? undefined : readDate(text, order, 'en'),
      )
    } else if (/[.,]/.test(text) && !IDENTIFIER.test(text))
      this.decimals.observe(text, (decimal) => readNumber(text, decimal))
  }

  /** Settles the conventions, reports those in doubt, and gives the ones that matter to this file. */
  settle(notices: NoticeList, delimiter?: string): ImportChoices {
    const { options, locale, decimals, dates } = this
    // Between commas a decimal comma would need quotes, and semicolons are there to leave the comma free.
    const seenMark = decimals.firstText.includes(',') ? ',' : '.'
    const decimal = decimals.decide([delimiter === ',' ? '.' : delimiter === ';' ? seenMark : locale.decimal])
    this.decimal = options.decimalSeparator ?? decimal.choice
    const isPlainPoint = delimiter === ',' && this.decimal === '.' && !decimal.doubt?.includes(',')
    if (decimal.doubt && !options.decimalSeparator && !isPlainPoint)
      notices.ambiguous(
        'decimalSeparator',
        `Numbers such as "${decimal.doubt}" can be read in two ways. The ${this.decimal === ',' ? 'comma' : 'point'} was taken as the decimal separator.`,
      )
    const isEuropean = this.decimal === ',' || dates.firstText.includes('.')
    const date = dates.decide(isEuropean ? ['dmy'] : [locale.dateOrder])
    this.dateOrder = options.dateOrder ?? date.choice
    if (date.doubt && !options.dateOrder)
      notices.ambiguous(
        'dateOrder',
        `Dates such as "${date.doubt}" can be read in more than one way. They were taken as ${ORDER_WORDS[this.dateOrder]}.`,
      )
    return {
      ...(!decimals.isEmpty && { decimalSeparator: this.decimal }),
      ...(!dates.isEmpty && { dateOrder: this.dateOrder }),
    }
  }

  /** What a field holds, with the number format that keeps it looking as it did. */
  read(field: string): ParsedInput {
    if (SMALL_INTEGER.test(field)) return { value: Number(field) }
    if (field === '') return { value: null }
    const text = bare(field)
    if (IDENTIFIER.test(text)) return { value: field.trim(), formatString: '@' }
    if (/^(?:true|false)$/i.test(text)) return { value: text.length === 4 }
    return (/\d/.test(text) ? this.number(text) : undefined) ?? { value: errorFromCode(text) ?? field }
  }

  private number(text: string): TypedNumber | undefined {
    if (TIME.test(text)) return parseDateTime(text, US_LOCALE, false)
    return (
      readNumber(text, this.decimal) ??
      readDate(text, this.dateOrder, this.locale.language) ??
      parseFraction(text, false)
    )
  }
}
