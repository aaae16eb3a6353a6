/** General never takes more characters than this, not counting a minus sign. */
const GENERAL_WIDTH = 11
/** Beyond this many characters a number at full precision turns to scientific notation. */
const FULL_WIDTH = 20

/** A positive number as the 15 digits that Excel knows of it: `digits[0].digits[1…] × 10^exponent`. */
interface Decimal {
  readonly digits: string
  readonly exponent: number
}

function toDecimal(magnitude: number): Decimal {
  const text = magnitude.toExponential(14)
  return { digits: (text.charAt(0) + text.slice(2, 16)).replace(/0+$/, ''), exponent: Number(text.slice(17)) }
}

/** Keeps `count` significant digits, rounding halves up. No digits are left of what rounds to zero. */
function rounded({ digits, exponent }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, exponent }
  const kept = count < 0 ? 0 : Number(digits.slice(0, count)) + (digits.charAt(count) >= '5' ? 1 : 0)
  if (kept === 0) return { digits: '', exponent: 0 }
  return { digits: String(kept).replace(/0+$/, ''), exponent: exponent + String(kept).length - count }
}

function fixed({ digits, exponent }: Decimal): string {
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`
  if (digits.length <= exponent + 1) return digits.padEnd(exponent + 1, '0')
  return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`
}

function scientific({ digits, exponent }: Decimal): string {
  return `${fixed({ digits, exponent: 0 })}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
}

function fitted(number: Decimal, width: number): string {
  const { exponent } = number
  const exact = fixed(number)
  if (exact.length <= width) return exact
  const places = Math.max(0, width - Math.max(exponent, 0) - 2)
  const plain = fixed(rounded(number, exponent + 1 + places))
  if (plain.length <= width && exponent >= -4 && plain !== '0') return plain
  const short = scientific(rounded(number, Math.max(1, width - (Math.abs(exponent) >= 99 ? 6 : 5))))
  return short.length > width && exponent < 0 ? plain : short
}

/** A number in the General format. */
export function generalText(value: number): string {
  const plain = String(value)
  if (plain.length <= GENERAL_WIDTH && !plain.includes('e')) return plain
  return (value < 0 ? '-' : '') + fitted(toDecimal(Math.abs(value)), GENERAL_WIDTH)
}

/**
 * A General number rounded to at most `width` characters, as Excel shows it in a narrow column. Gives undefined where
 * Excel shows ####.
 */
export function shortenGeneral(value: number, width: number, decimal = '.'): string | undefined {
  const sign = value < 0 ? '-' : ''
  const text = value === 0 ? '0' : fitted(toDecimal(Math.abs(value)), Math.min(width - sign.length, GENERAL_WIDTH))
  return sign.length + text.length <= width ? sign + text.replace('.', decimal) : undefined
}

/** A number to all of its 15 digits, as the formula bar shows it and as `&` joins it. */
export function fullNumberText(value: number): string {
  const shortest = String(value)
  if (shortest.length <= 15 && !shortest.includes('e')) return shortest
  const number = toDecimal(Math.abs(value))
  const plain = fixed(number)
  return (value < 0 ? '-' : '') + (plain.length <= FULL_WIDTH ? plain : scientific(number))
}
