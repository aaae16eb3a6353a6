import { ERRORS } from '../../model/value.ts'
import { orFail, toNumber } from '../values/coercion.ts'
import { sumOver } from './collect.ts'
import { addIn, builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { integer, limited, natural, optional, refined, scalar, text } from './parameters.ts'

const ROMAN_DIGITS = Object.entries({ M: 1000, D: 500, C: 100, L: 50, X: 10, V: 5, I: 1 })
const SIMPLEST_FORM = 4
/** The ToolPak's binary, octal and hexadecimal numbers have at most this many digits, in two's complement. */
const MAX_DIGITS = 10

/** Form 0 puts only the next power of ten before a digit; each further form may put one smaller digit there. */
function roman(number: number, form: number): string {
  let [rest, result] = [number, '']
  ROMAN_DIGITS.forEach(([letter, value], index) => {
    result += letter.repeat(Math.floor(rest / value))
    rest %= value
    const classic = index + 2 - (index % 2)
    const candidates = ROMAN_DIGITS.slice(classic, classic + form + 1)
    const [prefix, less] = candidates.findLast(([, smaller]) => value - smaller <= rest) ?? []
    if (!less) return
    result += prefix + letter
    rest -= value - less
  })
  return result
}

function arabic(numeral: string): number {
  const [, minus, letters] = /^(-?)([MDCLXVI]{0,255})$/.exec(numeral.trim().toUpperCase()) ?? []
  need(letters !== undefined, ERRORS.value)
  const values = [...letters].map((letter) => ROMAN_DIGITS.find(([known]) => known === letter)?.[1] ?? 0)
  const total = sumOver(values, (value, index) => (values.slice(index).some((later) => later > value) ? -value : value))
  return minus ? -total : total
}

function readDigits(digits: string, radix: number): number {
  const values = [...digits].map((digit) => Number.parseInt(digit, radix))
  need(!values.some(Number.isNaN))
  return values.reduce((total, value) => total * radix + value, 0)
}

function readSigned(digits: string, radix: number): number {
  need(digits.length <= MAX_DIGITS)
  const value = readDigits(digits, radix)
  return value >= radix ** MAX_DIGITS / 2 ? value - radix ** MAX_DIGITS : value
}

function writeSigned(value: number, radix: number, places: number | undefined): string {
  const modulus = radix ** MAX_DIGITS
  need(value >= -modulus / 2 && value < modulus / 2 && (places === undefined || (places >= 1 && places <= MAX_DIGITS)))
  const digits = (value < 0 ? value + modulus : value).toString(radix).toUpperCase()
  need(value < 0 || digits.length <= (places ?? MAX_DIGITS))
  return digits.padStart(places ?? 0, '0')
}

const BASES = [
  { prefix: 'BIN', radix: 2, word: 'binary' },
  { prefix: 'OCT', radix: 8, word: 'octal' },
  { prefix: 'HEX', radix: 16, word: 'hexadecimal' },
] as const

const places = optional(integer('places'))
const radix = limited(integer, (base) => base >= 2 && base <= 36)('radix')
const romanForm = refined(scalar, (form) =>
  typeof form === 'boolean' ? (form ? 0 : SIMPLEST_FORM) : Math.trunc(orFail(toNumber(form, false))),
)

export const NUMERALS: readonly FunctionDefinition[] = [
  ...BASES.flatMap((from) => [
    addIn(`${from.prefix}2DEC`, [text('number')], `Turns ${from.word} into decimal.`, (digits) =>
      readSigned(digits, from.radix),
    ),
    addIn(`DEC2${from.prefix}`, [integer('number'), places], `Turns decimal into ${from.word}.`, (value, width) =>
      writeSigned(value, from.radix, width),
    ),
    ...BASES.filter((to) => to !== from).map((to) =>
      addIn(
        `${from.prefix}2${to.prefix}`,
        [text('number'), places],
        `Turns ${from.word} into ${to.word}.`,
        (digits, width) => writeSigned(readSigned(digits, from.radix), to.radix, width),
      ),
    ),
  ]),
  future(
    'BASE',
    [natural('number'), radix, optional(natural('min_length'), 0)],
    'Writes a number in another base.',
    (value, base, width) =>
      value >= 2 ** 53 || width > 255 ? ERRORS.num : value.toString(base).toUpperCase().padStart(width, '0'),
  ),
  future('DECIMAL', [text('text'), radix], 'Reads a number written in another base.', readDigits),
  builtIn(354)(
    'ROMAN',
    [integer('number'), optional(romanForm('form'), 0)],
    'Writes a number in Roman numerals.',
    (number, form) =>
      number < 0 || number > 3999 || form < 0 || form > SIMPLEST_FORM ? ERRORS.value : roman(number, form),
  ),
  future('ARABIC', [text('text')], 'Reads Roman numerals.', arabic),
]
