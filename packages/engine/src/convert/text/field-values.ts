import { parseDateTime } from '../../model/input/date-time.ts'
import { toHalfWidth } from '../../model/input/full-width.ts'
import { currencyFormat, parseNumber, type TypedNumber } from '../../model/input/numbers.ts'
import { type DateOrder, type Locale, US_LOCALE } from '../../model/locale.ts'

export type Decimal = Locale['decimal']

const LONGEST_NUMBER = 64
export const PLAIN_DECIMAL: RegExp = /^-?(?:[1-9]\d{0,14}|0)([.,])\d+$/
/** Whole dates only: Excel's habit of making dates of 1-2 and MAR1 destroys data. */
export const NUMERIC_DATE: RegExp = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)(?:$|\.$|,? |T)/
const WORDY_DATE = /^(?:\d{1,4}\W{0,2}\p{L}+\W{0,2}\d{1,4}|\p{L}{3,}\W{1,2}\d\d?\W{1,2}\d{4})/u

/** Codes and signs that are taken for a currency beside any number. */
const CURRENCIES = `USD EUR GBP JPY CHF CNY RMB KRW PLN CZK HUF RUB UAH SEK NOK DKK ISK INR IDR VND CLP COP ARS BRL MXN
  AUD CAD NZD HKD SGD TWD THB MYR ZAR ILS NIS AED SAR EGP KZT BGN NGN PKR [A-Z]{1,3}\\$ S/\\.? Rp\\.? Rs\\.? RM TL [Ll]ei kn
  Kr\\.? Fr\\.? din\\.? руб\\.? р\\. грн\\.? лв\\.? 円 元 원 đ บาท ש"ח ש״ח ر\\.س\\.? د\\.إ\\.? ج\\.م\\.? ريال`
  .split(/\s+/)
  .join('|')
const UNIT = `${CURRENCIES}|[A-Z]{3}`
const UNIT_FIRST = new RegExp(`^([-+(]?)\\s*(${UNIT})(\\s*)([-+(]?\\s*\\d.*)$`)
const UNIT_LAST = new RegExp(`^(.*[\\d)-])\\s*(${UNIT})(\\)?)$`)
const KNOWN_CURRENCY = new RegExp(`^(?:${CURRENCIES})$`)
let isoCodes: ReadonlySet<string> | undefined

/** What a field must begin with, if it begins with a letter, to be anything but text. */
const LETTERED_VALUE = new RegExp(
  `^(?:[Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee]|(?:${UNIT}|kr\\.?|zł|Kč|Ft)[^\\dA-Za-z]{0,4}\\d|[^\\d\\s.,/-]{3,}\\W{1,2}\\d\\d?\\W{1,2}\\d{4})`,
)

/** A quick test that settles most text. */
export function isWords(field: string): boolean {
  const letter = field.charCodeAt(0) | 0x20
  return letter >= 0x61 && letter <= 0x7a && !LETTERED_VALUE.test(field)
}

/** A field without the space and the invisible marks around it, and with plain digits and signs. '' if it is too long to be a value. */
export function normalize(field: string): string {
  if (field.length > LONGEST_NUMBER && field.trim().length > LONGEST_NUMBER) return ''
  if (!/[^\t -~]/.test(field)) return field.trim()
  return toHalfWidth(field)
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/[\u2010-\u2015\u2212\ufe63]|^[▲△]/g, '-')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[٫٬٪]/g, (mark) => '.,%'.charAt('٫٬٪'.indexOf(mark)))
}

/** The text of `="00123"`, by which an export keeps Excel from reading a field as a number. */
export function wrappedText(field: string): string | undefined {
  const [, quoted, inFunction] = /^\s*=(?:(".*")|T\((".*")\))\s*$/s.exec(field) ?? []
  const inner = (quoted ?? inFunction)?.slice(1, -1)
  return inner?.replaceAll('""', '').includes('"') ? undefined : inner?.replaceAll('""', '"')
}

function readBareNumber(text: string, decimal: Decimal): TypedNumber | undefined {
  const mark = /\d(['’\s])\d/.exec(text)?.[1]
  if (mark === ' ' && decimal === '.' && !/[.\p{Sc}]/u.test(text)) return undefined
  const group = mark ?? (decimal === '.' ? ',' : '.')
  // A dash may stand for no cents, as in 12,-. Accounting systems put the minus last.
  const signed = text
    .replace(/(\d[.,])--?(?=\s*\D*$)/, (_, start) => `${start}00`)
    .replace(/^(.*\d(?:\s*\p{Sc})?) ?-(\s*\p{Sc})?$/u, '-$1$2')
  return parseNumber(signed, { ...US_LOCALE, decimal, group })
}

/** An amount with a currency's code or short name. */
function readAmount(text: string, decimal: Decimal): TypedNumber | undefined {
  const first = UNIT_FIRST.exec(text)
  const last = first ? null : UNIT_LAST.exec(text)
  const unit = first?.[2] ?? last?.[2]
  if (!unit) return undefined
  const amount = first ? `${first[1]}${first[4]}` : `${last?.[1]}${last?.[3]}`
  const hasCents = /[.,]\d\d\D*$|\d[.,]\d{3}\D*$/.test(amount)
  isoCodes ??= new Set(Intl.supportedValuesOf('currency'))
  // "PHP 8" and "2 CUP" are no money, and "USD100" and "EUR-12" may be anything's code.
  const isMoney = KNOWN_CURRENCY.test(unit) || (isoCodes.has(unit) && hasCents)
  const isCode = (first?.[3] === '' && /^[A-Z]+$/.test(unit) && !hasCents) || /^\D*0\d|[^\d\s.,'’()+-]/.test(amount)
  const number = isMoney && !isCode ? readBareNumber(amount, decimal) : undefined
  const digits = amount.includes(decimal) ? '#,##0.00' : '#,##0'
  const symbol = unit.replace('"', '״') + (first?.[3] ? ' ' : '')
  return number && { value: number.value, formatString: currencyFormat(digits, symbol, first !== null) }
}

export function readNumber(text: string, decimal: Decimal): TypedNumber | undefined {
  if (PLAIN_DECIMAL.exec(text)?.[1] === decimal) return { value: Number(text.replace(',', '.')) + 0 }
  if (/^\d{12,15}$/.test(text)) return { value: Number(text), formatString: '0' }
  return readBareNumber(text, decimal) ?? readAmount(text, decimal)
}

export function readDate(text: string, dateOrder: DateOrder, language: string): TypedNumber | undefined {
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
