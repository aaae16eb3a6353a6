import { FormatStrings, formatCategory, type Locale } from '@keepsheet/engine'

export const NUMBER_KINDS = {
  general: 'General',
  number: 'Number',
  currency: 'Currency',
  accounting: 'Accounting',
  date: 'Date',
  time: 'Time',
  percent: 'Percentage',
  fraction: 'Fraction',
  scientific: 'Scientific',
  text: 'Text',
  custom: 'Custom',
} as const

export type NumberKind = keyof typeof NUMBER_KINDS

/** Each sign with the regions that use it. The others get the dollar. */
const CURRENCIES = {
  $: '',
  '€': 'AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK',
  '£': 'GB',
  '¥': 'CN JP',
  '₹': 'IN',
  '₩': 'KR',
  '₽': 'RU',
  '₺': 'TR',
  '₴': 'UA',
  R$: 'BR',
  CHF: 'CH LI',
  kr: 'DK IS NO SE',
  zł: 'PL',
  Kč: 'CZ',
}

export const CURRENCY_SIGNS: readonly string[] = Object.keys(CURRENCIES)
export const NEGATIVE_STYLES = ['minus', 'red', 'brackets', 'redBrackets'] as const

/** The choices from which the formats of numbers and amounts are made. */
export interface NumberOptions {
  readonly decimals: number
  readonly thousands: boolean
  readonly negative: (typeof NEGATIVE_STYLES)[number]
  readonly sign: string
  readonly signAfter: boolean
}

/** The formats of the kinds that are chosen from a list. */
export const LISTED_FORMATS: Readonly<Partial<Record<NumberKind, readonly string[]>>> = {
  general: [FormatStrings.general],
  date: [
    FormatStrings.date,
    'yyyy-mm-dd',
    'dd/mm/yyyy',
    'mm/dd/yyyy',
    'dd\\.mm\\.yyyy',
    'd-mmm-yy',
    'd-mmm',
    'mmm-yy',
    'd mmmm yyyy',
    'mmmm d, yyyy',
    'dddd, mmmm d, yyyy',
    FormatStrings.dateTime,
  ],
  time: [FormatStrings.time, 'h:mm', 'h:mm AM/PM', 'h:mm:ss AM/PM', 'mm:ss', 'mm:ss.0', '[h]:mm:ss'],
  fraction: ['# ?/?', '# ??/??', '# ???/???', '# ?/2', '# ?/4', '# ?/8', '# ??/16', '# ?/10', '# ??/100'],
  text: [FormatStrings.text],
}

export function defaultOptions({ language, decimal }: Locale): NumberOptions {
  const region = new Intl.Locale(language).maximize().region ?? 'US'
  const sign = Object.entries(CURRENCIES).find(([, regions]) => regions.includes(region))?.[0] ?? '$'
  return { decimals: 2, thousands: true, negative: 'minus', sign, signAfter: decimal === ',' && !sign.endsWith('$') }
}

function withNegative(positive: string, negative: NumberOptions['negative']): string {
  if (negative === 'minus') return positive
  if (negative === 'red') return `${positive};[Red]-${positive}`
  return `${positive}_);${negative === 'redBrackets' ? '[Red]' : ''}(${positive})`
}

export function buildFormat(kind: NumberKind, options: NumberOptions): string {
  const { decimals, thousands, negative, sign, signAfter } = options
  const plain = decimals > 0 ? `0.${'0'.repeat(decimals)}` : '0'
  const grouped = `#,##${plain}`
  const [before, after] = signAfter ? ['', `\\ "${sign}"`] : [`"${sign}"`, '']
  switch (kind) {
    case 'number':
      return withNegative(thousands ? grouped : plain, negative)
    case 'currency':
      return withNegative(before + grouped + after, negative)
    case 'accounting':
      return [`* ${grouped}${after}_)`, `* (${grouped}${after})`, `* "-"${'?'.repeat(decimals)}${after}_)`]
        .map((section) => `_(${before}${section}`)
        .concat('_(@_)')
        .join(';')
    case 'percent':
      return `${plain}%`
    case 'scientific':
      return `${plain}E+00`
    default:
      return LISTED_FORMATS[kind]?.[0] ?? FormatStrings.general
  }
}

export function kindOf(formatString: string): NumberKind {
  const category = formatCategory(formatString)
  if (category === 'dateTime') return 'date'
  if (category === 'duration') return 'time'
  if (category !== 'number' && category !== 'currency') return category
  if (formatString.includes('* ')) return 'accounting'
  if (category === 'currency' || CURRENCY_SIGNS.some((sign) => formatString.includes(`"${sign}"`))) return 'currency'
  return /^[#,]*0(\.0+)?(_.|;|$)/.test(formatString) ? 'number' : 'custom'
}

/** The choices that come closest to a format. */
export function nearestOptions(formatString: string, defaults: NumberOptions): NumberOptions {
  if (!formatString.includes('0')) return defaults
  const [positive = '', negative = ''] = formatString
    .replace(/_.|\[\$-\w+\]/g, '')
    .replace(/\[\$([^\]-]+)[^\]]*\]/g, '$1')
    .split(';')
  const sign = CURRENCY_SIGNS.findLast((candidate) => positive.includes(candidate))
  const red = /\[red\]/i.test(negative)
  return {
    decimals: /\.(0+)/.exec(positive)?.[1]?.length ?? 0,
    thousands: positive.includes('#,#'),
    negative: negative.includes('(') ? (red ? 'redBrackets' : 'brackets') : red ? 'red' : 'minus',
    sign: sign ?? defaults.sign,
    signAfter: sign ? positive.indexOf(sign) > positive.indexOf('0') : defaults.signAfter,
  }
}
