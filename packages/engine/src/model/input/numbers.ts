import type { Locale } from '../locale.ts'

/** A number read from text, with the format that its spelling asks for. */
export interface TypedNumber {
  readonly value: number
  readonly formatString?: string
}

export const CURRENCY = '\\p{Sc}|R\\$|kr\\.?|zł|Kč|Ft|CHF'
const SHAPE = new RegExp(
  `^(?<open>\\()?\\s*(?<sign>[-+−])?\\s*(?<before>${CURRENCY}|%)?\\s*(?<innerSign>[-+−])?` +
    `(?<digits>[\\d.,](?:[\\d.,'’\\s]*[\\d.,])?)(?<exponent>[eE][-+]?\\d{1,3})?\\s*(?<after>${CURRENCY}|%)?\\s*(?<close>\\))?$`,
  'u',
)
const MIXED_FRACTION = /^([-+]?)(?:(\d{1,15}) +)?(\d{1,5})\/(\d{1,5})$/
/** Thousands, or the Indian lakhs and crores. Anything looser would let 1,5 pass for 15. */
const GROUPED = /^[1-9]\d{0,2}(?:_\d{3})+$|^[1-9]\d?(?:_\d\d)+_\d{3}$/
const PRECISION = 15

/** Reads 12, -1,234.5, (12), 1e3, 12%, $12 or 12 €. */
export function parseNumber(text: string, locale: Locale): TypedNumber | undefined {
  const { open, sign, before, innerSign, digits, exponent, after, close } = SHAPE.exec(text)?.groups ?? {}
  if (!digits || !open !== !close || (before && after) || [open, sign, innerSign].filter(Boolean).length > 1) return
  const [whole = '', fraction = '', ...rest] = digits.split(locale.decimal)
  const integer = ungrouped(whole, locale)
  if (integer === undefined || rest.length > 0 || !/^\d*$/.test(fraction) || integer + fraction === '') return
  const unit = before ?? after
  const power = Number(exponent?.slice(1) ?? 0) - fraction.length - (unit === '%' ? 2 : 0)
  const magnitude = Number(`${truncated(integer + fraction)}e${power}`)
  if (!Number.isFinite(magnitude)) return undefined
  const value = magnitude !== 0 && (open || (sign ?? innerSign ?? '+') !== '+') ? -magnitude : magnitude
  const decimals = fraction === '' ? '' : '.00'
  if (unit === '%') return { value, formatString: `0${decimals}%` }
  if (exponent) return { value, formatString: '0.00E+00' }
  if (unit) return { value, formatString: currencyFormat(`#,##0${decimals}`, unit, before !== undefined) }
  return integer === whole ? { value } : { value, formatString: `#,##0${decimals}` }
}

/** Reads 1 1/2, and with `bare` also 1/2, which otherwise is a date. */
export function parseFraction(text: string, bare: boolean): TypedNumber | undefined {
  const [, sign, whole, numerator, denominator] = MIXED_FRACTION.exec(text) ?? []
  if (!denominator || Number(denominator) === 0 || (whole === undefined && !bare)) return undefined
  const magnitude = Number(whole ?? 0) + Number(numerator) / Number(denominator)
  return { value: sign === '-' ? 0 - magnitude : magnitude, formatString: denominator.length > 1 ? '# ??/??' : '# ?/?' }
}

function ungrouped(whole: string, { group }: Locale): string | undefined {
  if (/^\d*$/.test(whole)) return whole
  const marked = whole.replaceAll(/\s/.test(group) ? /\s/g : /['’]/.test(group) ? /['’]/g : group, '_')
  return GROUPED.test(marked) ? marked.replaceAll('_', '') : undefined
}

/** Excel keeps 15 digits of what is typed and takes the rest for zeros. */
function truncated(digits: string): string {
  return digits.slice(0, Math.max(0, digits.search(/[1-9]/)) + PRECISION).padEnd(digits.length, '0')
}

export function currencyFormat(number: string, symbol: string, symbolFirst: boolean): string {
  if (symbol === '$' && symbolFirst) return `"$"${number}_);[Red]\\("$"${number}\\)`
  const amount = symbolFirst ? `"${symbol}"${number}` : `${number}\\ "${symbol}"`
  return `${amount};[Red]\\-${amount}`
}
