import { fullNumberText } from '../../model/display/general.ts'
import { type CellValue, ERRORS } from '../../model/value.ts'
import { orFail } from '../values/coercion.ts'
import { Area, type Operand } from '../values/operand.ts'
import { forEachValue } from './collect.ts'
import { addIn, type FunctionDefinition, future, need } from './definition.ts'
import { limited, list, num, optional, refined, scalar, text } from './parameters.ts'

type Complex = readonly [re: number, im: number]

/** A complex number, with the letter (i or j) that it was written with, if any. */
interface Written {
  readonly z: Complex
  readonly unit: string
}

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`
const SPELLING = new RegExp(`^(?:([-+]?${UNSIGNED})(?=$|[-+]))?(?:([-+]?)(${UNSIGNED})?([ij]))?$`)
const ONE: Complex = [1, 0]

function read(value: CellValue): Written {
  const plain = orFail(value) ?? 0
  need(typeof plain !== 'boolean', ERRORS.value)
  if (typeof plain === 'number') return { z: [plain, 0], unit: '' }
  const match = SPELLING.exec(plain)
  need(match !== null)
  const [, re = 0, sign, im = 1, unit = ''] = match
  return { z: [Number(re), unit ? Number(`${sign}${im}`) : 0], unit }
}

function write([re, im]: Complex, unit: string): string {
  need(Number.isFinite(re) && Number.isFinite(im))
  const [real, size] = [fullNumberText(re), fullNumberText(Math.abs(im))]
  if (im === 0) return real
  return `${re === 0 ? '' : real}${im < 0 ? '-' : re === 0 ? '' : '+'}${size === '1' ? '' : size}${unit || 'i'}`
}

const modulus = ([re, im]: Complex): number => Math.hypot(re, im)
const angle = ([re, im]: Complex): number => Math.atan2(im, re)
const polar = (radius: number, turn: number): Complex => [radius * Math.cos(turn), radius * Math.sin(turn)]
const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d]
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c]
const over = ([a, b]: Complex, [c, d]: Complex): Complex => [
  (a * c + b * d) / (c * c + d * d),
  (b * c - a * d) / (c * c + d * d),
]
const raised = (z: Complex, exponent: number): Complex => polar(modulus(z) ** exponent, angle(z) * exponent)
const logarithm = (z: Complex, scale: number): Complex => [Math.log(modulus(z)) * scale, angle(z) * scale]
const sin = ([re, im]: Complex): Complex => [Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im)]
const cos = ([re, im]: Complex): Complex => [Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im)]
const sinh = ([re, im]: Complex): Complex => [Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im)]
const cosh = ([re, im]: Complex): Complex => [Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im)]

/** Dividing the sine by the cosine would lose the small real part. */
function tan([re, im]: Complex): Complex {
  const scale = Math.cos(re) ** 2 + Math.sinh(im) ** 2
  return [(Math.sin(re) * Math.cos(re)) / scale, Math.tanh(im) / (1 - (Math.sin(re) / Math.cosh(im)) ** 2)]
}

const complex = refined(scalar, read)
const ONE_NUMBER = [complex('inumber')] as const
const TWO_NUMBERS = [complex('inumber1'), complex('inumber2')] as const

const mapping =
  (map: (z: Complex) => Complex): ((number: Written) => string) =>
  ({ z, unit }) =>
    write(map(z), unit)

function combine(numbers: readonly Written[], operation: (a: Complex, b: Complex) => Complex): string {
  const units = new Set(numbers.map(({ unit }) => unit).filter(Boolean))
  need(units.size <= 1, ERRORS.value)
  return numbers.length === 0 ? '0' : write(numbers.map(({ z }) => z).reduce(operation), [...units].join(''))
}

const withBlankAsZero = (operand: Operand): Operand =>
  operand instanceof Area && operand.height * operand.width === 1 ? (operand.at(0, 0) ?? 0) : operand

function readAll(operands: readonly Operand[]): Written[] {
  const numbers: Written[] = []
  forEachValue(operands.map(withBlankAsZero), (value) => numbers.push(read(value)))
  return numbers
}

export const COMPLEX_NUMBERS: readonly FunctionDefinition[] = [
  addIn(
    'COMPLEX',
    [
      num('real_num'),
      num('i_num'),
      optional(limited(text, (unit) => /^[ij]?$/.test(unit), ERRORS.value)('suffix'), 'i'),
    ],
    'The complex number with a real and an imaginary part.',
    (re, im, unit) => write([re, im], unit),
  ),
  addIn('IMREAL', ONE_NUMBER, 'The real part of a complex number.', ({ z }) => z[0]),
  addIn('IMAGINARY', ONE_NUMBER, 'The imaginary part of a complex number.', ({ z }) => z[1]),
  addIn('IMABS', ONE_NUMBER, 'The modulus of a complex number.', ({ z }) => modulus(z)),
  addIn('IMARGUMENT', ONE_NUMBER, 'The angle of a complex number.', ({ z }) =>
    modulus(z) === 0 ? ERRORS.div0 : angle(z),
  ),
  addIn(
    'IMCONJUGATE',
    ONE_NUMBER,
    'The conjugate of a complex number.',
    mapping(([re, im]) => [re, -im]),
  ),
  addIn('IMSUM', [list('inumber')], 'Adds complex numbers.', (operands) => combine(readAll(operands), plus)),
  addIn('IMPRODUCT', [list('inumber')], 'Multiplies complex numbers.', (operands) => combine(readAll(operands), times)),
  addIn('IMSUB', TWO_NUMBERS, 'Subtracts one complex number from another.', (a, b) =>
    combine([a, b], (z, [re, im]) => plus(z, [-re, -im])),
  ),
  addIn('IMDIV', TWO_NUMBERS, 'Divides one complex number by another.', (a, b) => combine([a, b], over)),
  addIn(
    'IMPOWER',
    [complex('inumber'), num('number')],
    'A complex number raised to a power.',
    ({ z, unit }, exponent) => write(raised(z, exponent), unit),
  ),
  addIn(
    'IMSQRT',
    ONE_NUMBER,
    'The square root of a complex number.',
    mapping((z) => raised(z, 0.5)),
  ),
  addIn(
    'IMEXP',
    ONE_NUMBER,
    'e raised to a complex power.',
    mapping(([re, im]) => polar(Math.exp(re), im)),
  ),
  addIn(
    'IMLN',
    ONE_NUMBER,
    'The natural logarithm of a complex number.',
    mapping((z) => logarithm(z, 1)),
  ),
  addIn(
    'IMLOG10',
    ONE_NUMBER,
    'The logarithm to base 10 of a complex number.',
    mapping((z) => logarithm(z, Math.LOG10E)),
  ),
  addIn(
    'IMLOG2',
    ONE_NUMBER,
    'The logarithm to base 2 of a complex number.',
    mapping((z) => logarithm(z, Math.LOG2E)),
  ),
  addIn('IMSIN', ONE_NUMBER, 'The sine of a complex number.', mapping(sin)),
  addIn('IMCOS', ONE_NUMBER, 'The cosine of a complex number.', mapping(cos)),
  future('IMTAN', ONE_NUMBER, 'The tangent of a complex number.', mapping(tan)),
  future(
    'IMCOT',
    ONE_NUMBER,
    'The cotangent of a complex number.',
    mapping((z) => over(ONE, tan(z))),
  ),
  future(
    'IMSEC',
    ONE_NUMBER,
    'The secant of a complex number.',
    mapping((z) => over(ONE, cos(z))),
  ),
  future(
    'IMCSC',
    ONE_NUMBER,
    'The cosecant of a complex number.',
    mapping((z) => over(ONE, sin(z))),
  ),
  future('IMSINH', ONE_NUMBER, 'The hyperbolic sine of a complex number.', mapping(sinh)),
  future('IMCOSH', ONE_NUMBER, 'The hyperbolic cosine of a complex number.', mapping(cosh)),
  future(
    'IMSECH',
    ONE_NUMBER,
    'The hyperbolic secant of a complex number.',
    mapping((z) => over(ONE, cosh(z))),
  ),
  future(
    'IMCSCH',
    ONE_NUMBER,
    'The hyperbolic cosecant of a complex number.',
    mapping((z) => over(ONE, sinh(z))),
  ),
]
