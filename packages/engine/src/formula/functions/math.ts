import { ERRORS } from '../../model/value.ts'
import { divide, power } from '../values/arithmetic.ts'
import type { Operand } from '../values/operand.ts'
import { denoised, roundTo, toShownDigits } from '../values/rounding.ts'
import { blanksAsZeros, sum, sumOver, toolPakNumbers } from './collect.ts'
import { addIn, builtIn, type CallContext, type FunctionDefinition, future, need } from './definition.ts'
import { combinations, factorial } from './numeric/gamma.ts'
import { anything, integer, list, many, natural, num, optional, positive, refined } from './parameters.ts'

const NUMBER = [num('number')] as const
const NUMBER_AND_PLACES = [num('number'), integer('num_digits')] as const
const NUMBER_AND_STEP = [num('number'), optional(num('significance'), 1)] as const
const WHOLE_NUMBERS = [many(anything('number'))] as const
const mode = optional(refined(num, Boolean)('mode'), false)
/** MOD gives up on larger quotients. */
const MAX_QUOTIENT = 1_125_900_000_000

function toMultiple(number: number, step: number, round: (quotient: number) => number): number {
  return step === 0 ? 0 : toShownDigits(round(denoised(number / step)) * step)
}

const ceiling = (number: number, step: number): number => toMultiple(number, Math.abs(step), Math.ceil)
const floor = (number: number, step: number): number => toMultiple(number, Math.abs(step), Math.floor)

function modulo(number: number, divisor: number): number {
  need(divisor !== 0, ERRORS.div0)
  need(Math.abs(number / divisor) < MAX_QUOTIENT)
  const remainder = number % divisor
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder
}

function naturals(operands: readonly Operand[], { date1904 }: CallContext): number[] {
  const numbers = toolPakNumbers(operands, date1904)
  need(numbers.every((number) => number >= 0 && number < 2 ** 53))
  return numbers.map(Math.floor)
}

/** GCD and LCM need their first argument, and some cell that is not empty. */
function factors(operands: Operand[], context: CallContext): number[] {
  need(operands[0] !== null, ERRORS.na)
  const numbers = naturals(operands.map(blanksAsZeros), context)
  need(numbers.length > 0, ERRORS.value)
  return numbers
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b))

function lcm(a: number, b: number): number {
  const multiple = a === 0 ? 0 : (a / gcd(a, b)) * b
  need(multiple < 2 ** 53)
  return multiple
}

export const MATH: readonly FunctionDefinition[] = [
  builtIn(24)('ABS', NUMBER, 'A number without its sign.', Math.abs),
  builtIn(26)('SIGN', NUMBER, '1, 0 or -1, by the sign of a number.', Math.sign),
  builtIn(20)('SQRT', NUMBER, 'The square root.', Math.sqrt),
  addIn('SQRTPI', NUMBER, 'The square root of a number times π.', (x) => Math.sqrt(x * Math.PI)),
  builtIn(337)('POWER', [num('number'), num('power')], 'A number raised to a power.', power),
  builtIn(21)('EXP', NUMBER, 'e raised to a power.', Math.exp),
  builtIn(22)('LN', NUMBER, 'The natural logarithm.', Math.log),
  builtIn(23)('LOG10', NUMBER, 'The logarithm to base 10.', Math.log10),
  builtIn(109)('LOG', [positive('number'), optional(positive('base'), 10)], 'The logarithm to any base.', (x, base) =>
    base === 10 ? Math.log10(x) : base === 2 ? Math.log2(x) : divide(Math.log(x), Math.log(base)),
  ),
  builtIn(39)(
    'MOD',
    [num('number'), num('divisor')],
    'The remainder of a division, with the sign of the divisor.',
    modulo,
  ),
  addIn('QUOTIENT', [num('numerator'), num('denominator')], 'The whole part of a division.', (a, b) =>
    b === 0 ? ERRORS.div0 : Math.trunc(a / b),
  ),

  builtIn(25)('INT', NUMBER, 'Rounds down to a whole number.', (x) => Math.floor(denoised(x))),
  builtIn(27)('ROUND', NUMBER_AND_PLACES, 'Rounds to a number of decimals.', (x, places) => roundTo(x, places)),
  builtIn(212)('ROUNDUP', NUMBER_AND_PLACES, 'Rounds away from zero.', (x, places) => roundTo(x, places, Math.ceil)),
  builtIn(213)('ROUNDDOWN', NUMBER_AND_PLACES, 'Rounds towards zero.', (x, places) => roundTo(x, places, Math.floor)),
  builtIn(197)('TRUNC', [num('number'), optional(integer('num_digits'), 0)], 'Cuts off decimals.', (x, places) =>
    roundTo(x, places, Math.floor),
  ),
  builtIn(279)(
    'EVEN',
    NUMBER,
    'Rounds away from zero to an even number.',
    (x) => Math.sign(x) * ceiling(Math.abs(x), 2),
  ),
  builtIn(298)(
    'ODD',
    NUMBER,
    'Rounds away from zero to an odd number.',
    (x) => (x < 0 ? -1 : 1) * (ceiling(Math.abs(x) + 1, 2) - 1),
  ),
  builtIn(288)('CEILING', [num('number'), num('significance')], 'Rounds up to a multiple.', (x, step) =>
    x > 0 && step < 0 ? ERRORS.num : toMultiple(x, step, Math.ceil),
  ),
  builtIn(285)('FLOOR', [num('number'), num('significance')], 'Rounds down to a multiple.', (x, step) => {
    need(step !== 0 || x === 0, ERRORS.div0)
    return x > 0 && step < 0 ? ERRORS.num : toMultiple(x, step, Math.floor)
  }),
  addIn('MROUND', [num('number'), num('multiple')], 'Rounds to the nearest multiple.', (x, step) =>
    x * step < 0 ? ERRORS.num : toMultiple(x, step, Math.round),
  ),
  future('CEILING.PRECISE', NUMBER_AND_STEP, 'Rounds up to a multiple, whatever the signs.', ceiling),
  future('FLOOR.PRECISE', NUMBER_AND_STEP, 'Rounds down to a multiple, whatever the signs.', floor),
  future(
    'CEILING.MATH',
    [...NUMBER_AND_STEP, mode],
    'Rounds up to a multiple, or away from zero.',
    (x, step, outwards) => (outwards && x < 0 ? floor : ceiling)(x, step),
  ),
  future('FLOOR.MATH', [...NUMBER_AND_STEP, mode], 'Rounds down to a multiple, or towards zero.', (x, step, inwards) =>
    (inwards && x < 0 ? ceiling : floor)(x, step),
  ),

  builtIn(184)('FACT', [natural('number')], 'The factorial.', (n) => factorial(n)),
  addIn('FACTDOUBLE', [num('number')], 'The double factorial.', (n) =>
    n < -1 ? ERRORS.num : factorial(Math.trunc(n), 2),
  ),
  builtIn(276)(
    'COMBIN',
    [natural('number'), natural('number_chosen')],
    'The ways to choose items, in any order.',
    combinations,
  ),
  future('COMBINA', [natural('number'), natural('number_chosen')], 'The ways to choose items, with repeats.', (n, k) =>
    k === 0 ? 1 : combinations(n + k - 1, k),
  ),
  builtIn(299)(
    'PERMUT',
    [natural('number'), natural('number_chosen')],
    'The ways to choose items in order.',
    (n, k) => combinations(n, k) * factorial(k),
  ),
  future(
    'PERMUTATIONA',
    [natural('number'), natural('number_chosen')],
    'The ways to choose items in order, with repeats.',
    (n, k) => n ** k,
  ),
  addIn(
    'MULTINOMIAL',
    [list('number')],
    'The factorial of a sum over the product of the factorials.',
    (operands, context) =>
      naturals(operands, context).reduce(
        (ways, count, index, counts) => ways * combinations(sum(counts.slice(0, index + 1)), count),
        1,
      ),
  ),
  addIn('GCD', WHOLE_NUMBERS, 'The greatest common divisor.', (operands, context) =>
    factors(operands, context).reduce(gcd, 0),
  ),
  addIn('LCM', WHOLE_NUMBERS, 'The least common multiple.', (operands, context) =>
    factors(operands, context).reduce(lcm, 1),
  ),
  addIn(
    'SERIESSUM',
    [num('x'), num('n'), num('m'), anything('coefficients')],
    'The sum of a power series.',
    (x, first, step, coefficients, { date1904 }) =>
      x === 0 && first === 0
        ? ERRORS.num
        : sumOver(toolPakNumbers([coefficients], date1904), (a, index) => a * x ** (first + index * step)),
  ),

  builtIn(63)('RAND', [], 'A random number from 0 up to 1.', () => Math.random(), { volatile: true }),
  addIn(
    'RANDBETWEEN',
    [num('bottom'), num('top')],
    'A random whole number between two others.',
    (bottom, top) => {
      need(bottom <= top)
      const first = Math.ceil(bottom)
      return first + Math.floor(Math.random() * (Math.floor(top) - first + 1))
    },
    { volatile: true },
  ),
]
