import { ERRORS } from '../../model/value.ts'
import { divide } from '../values/arithmetic.ts'
import { builtIn, type FunctionDefinition, future } from './definition.ts'
import { limited, num } from './parameters.ts'

const NUMBER = [num('number')] as const
const ANGLE = [limited(num, (radians) => Math.abs(radians) < 2 ** 27)('number')] as const
/** How much Excel's π, which has 64 bits, is too large, as a share of itself. That is why its SIN(PI()) is 1.22515E-16. */
const PI_EXCESS = 5.016557612668332e-20 / Math.PI

const excess = (x: number): number => Math.round(x / (Math.PI / 2)) * (Math.PI / 2) * PI_EXCESS
const sin = (x: number): number => Math.sin(x) - excess(x) * Math.cos(x)
const cos = (x: number): number => Math.cos(x) + excess(x) * Math.sin(x)
const tan = (x: number): number => (excess(x) === 0 ? Math.tan(x) : sin(x) / cos(x))

export const TRIGONOMETRY: readonly FunctionDefinition[] = [
  builtIn(19)('PI', [], 'The number π.', () => Math.PI),
  builtIn(342)('RADIANS', [num('angle')], 'Turns degrees into radians.', (degrees) => degrees * (Math.PI / 180)),
  builtIn(343)('DEGREES', [num('angle')], 'Turns radians into degrees.', (radians) => radians * (180 / Math.PI)),
  builtIn(15)('SIN', ANGLE, 'The sine of an angle in radians.', sin),
  builtIn(16)('COS', ANGLE, 'The cosine of an angle in radians.', cos),
  builtIn(17)('TAN', ANGLE, 'The tangent of an angle in radians.', tan),
  future('COT', ANGLE, 'The cotangent of an angle in radians.', (x) => divide(1, tan(x))),
  future('SEC', ANGLE, 'The secant of an angle in radians.', (x) => 1 / cos(x)),
  future('CSC', ANGLE, 'The cosecant of an angle in radians.', (x) => divide(1, sin(x))),
  builtIn(98)('ASIN', NUMBER, 'The angle that has this sine.', Math.asin),
  builtIn(99)('ACOS', NUMBER, 'The angle that has this cosine.', Math.acos),
  builtIn(18)('ATAN', NUMBER, 'The angle that has this tangent.', Math.atan),
  future('ACOT', NUMBER, 'The angle that has this cotangent.', (x) => Math.atan2(1, x)),
  builtIn(97)('ATAN2', [num('x_num'), num('y_num')], 'The angle of a point, seen from the origin.', (x, y) =>
    x === 0 && y === 0 ? ERRORS.div0 : Math.atan2(y, x),
  ),
  builtIn(229)('SINH', NUMBER, 'The hyperbolic sine.', Math.sinh),
  builtIn(230)('COSH', NUMBER, 'The hyperbolic cosine.', Math.cosh),
  builtIn(231)('TANH', NUMBER, 'The hyperbolic tangent.', Math.tanh),
  future('COTH', NUMBER, 'The hyperbolic cotangent.', (x) => divide(1, Math.tanh(x))),
  future('SECH', NUMBER, 'The hyperbolic secant.', (x) => 1 / Math.cosh(x)),
  future('CSCH', NUMBER, 'The hyperbolic cosecant.', (x) => divide(1, Math.sinh(x))),
  builtIn(232)('ASINH', NUMBER, 'The inverse hyperbolic sine.', Math.asinh),
  builtIn(233)('ACOSH', NUMBER, 'The inverse hyperbolic cosine.', Math.acosh),
  builtIn(234)('ATANH', NUMBER, 'The inverse hyperbolic tangent.', Math.atanh),
  future('ACOTH', NUMBER, 'The inverse hyperbolic cotangent.', (x) => Math.atanh(1 / x)),
]
