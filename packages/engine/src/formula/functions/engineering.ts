import { addIn, asToolPakParameter, type FunctionDefinition, future, need } from './definition.ts'
import { besselI, besselJ, besselK, besselY } from './numeric/bessel.ts'
import { erf, erfc } from './numeric/tails.ts'
import { integer, limited, natural, num, optional, positive, text } from './parameters.ts'
import { convertUnits } from './units.ts'

const BIT_LIMIT = 2 ** 48
const bits = limited(num, (value) => Number.isInteger(value) && value >= 0 && value < BIT_LIMIT)
const TWO_PATTERNS = [bits('number1'), bits('number2')] as const
const SHIFT = [bits('number'), limited(integer, (places) => Math.abs(places) <= 53)('shift_amount')] as const

function shiftLeft(value: number, places: number): number {
  const shifted = Math.floor(value * 2 ** places)
  need(shifted < BIT_LIMIT)
  return shifted
}

export const ENGINEERING: readonly FunctionDefinition[] = [
  addIn('BESSELJ', [num('x'), natural('n')], 'The Bessel function J.', besselJ),
  addIn('BESSELY', [positive('x'), natural('n')], 'The Bessel function Y.', besselY),
  addIn('BESSELI', [num('x'), natural('n')], 'The modified Bessel function I.', besselI),
  addIn('BESSELK', [positive('x'), natural('n')], 'The modified Bessel function K.', besselK),
  addIn(
    'ERF',
    [num('lower_limit'), optional(num('upper_limit'))],
    'The error function, up to a limit or between two.',
    (from, to) => (to === undefined ? erf(from) : erf(to) - erf(from)),
  ),
  future('ERF.PRECISE', [asToolPakParameter(num('x'))], 'The error function.', erf),
  addIn('ERFC', [num('x')], 'The complementary error function.', erfc),
  addIn(
    'DELTA',
    [num('number1'), optional(num('number2'), 0)],
    '1 if two numbers are equal, and otherwise 0.',
    (a, b) => Number(a === b),
  ),
  addIn(
    'GESTEP',
    [num('number'), optional(num('step'), 0)],
    '1 if a number reaches a threshold, and otherwise 0.',
    (number, step) => Number(number >= step),
  ),
  addIn(
    'CONVERT',
    [num('number'), text('from_unit'), text('to_unit')],
    'Converts a measure into another unit.',
    convertUnits,
  ),
  future('BITAND', TWO_PATTERNS, 'The bits that two numbers share.', (a, b) => Number(BigInt(a) & BigInt(b))),
  future('BITOR', TWO_PATTERNS, 'The bits that either of two numbers has.', (a, b) => Number(BigInt(a) | BigInt(b))),
  future('BITXOR', TWO_PATTERNS, 'The bits in which two numbers differ.', (a, b) => Number(BigInt(a) ^ BigInt(b))),
  future('BITLSHIFT', SHIFT, 'Shifts the bits of a number to the left.', shiftLeft),
  future('BITRSHIFT', SHIFT, 'Shifts the bits of a number to the right.', (value, places) => shiftLeft(value, -places)),
]
