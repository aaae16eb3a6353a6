import { boundingRange, intersection } from '../../model/range.ts'
import { type CellValue, ERRORS, isError, MAX_TEXT_LENGTH } from '../../model/value.ts'
import type { ReferenceOperator } from '../syntax/precedence.ts'
import type { BinaryOperator } from '../tokens/index.ts'
import { divide, power } from '../values/arithmetic.ts'
import { excelNumber, toNumber, toText } from '../values/coercion.ts'
import { compareValues, equalValues, ORDER_TESTS } from '../values/comparison.ts'
import { Area, areasOf, type Operand, Union } from '../values/operand.ts'
import { snappedSum } from '../values/rounding.ts'

type ValueOperator = Exclude<BinaryOperator, ReferenceOperator>

function calculate(operator: ValueOperator, a: number, b: number, isLast: boolean): CellValue {
  switch (operator) {
    case '+':
      return isLast ? snappedSum(a, b) : a + b
    case '-':
      return isLast ? snappedSum(a, -b) : a - b
    case '*':
      return a * b
    case '/':
      return divide(a, b)
    default:
      return power(a, b)
  }
}

export function applyOperator(
  operator: ValueOperator,
  left: CellValue,
  right: CellValue,
  isLast: boolean,
  date1904: boolean,
): CellValue {
  if (isError(left)) return left
  switch (operator) {
    case '&': {
      if (isError(right)) return right
      const text = `${toText(left)}${toText(right)}`
      return text.length > MAX_TEXT_LENGTH ? ERRORS.value : text
    }
    case '=':
    case '<>':
      return isError(right) ? right : equalValues(left, right) === (operator === '=')
    case '<':
    case '<=':
    case '>':
    case '>=':
      return isError(right) ? right : ORDER_TESTS[operator](compareValues(left, right))
    default: {
      const a = toNumber(left, date1904)
      if (typeof a !== 'number') return a
      const b = toNumber(right, date1904)
      if (typeof b !== 'number') return b
      const result = calculate(operator, a, b, isLast)
      return typeof result === 'number' ? excelNumber(result) : result
    }
  }
}

/** The most areas that an intersection of unions may come to. */
const MAX_AREAS = 1 << 15

export function combineReferences(operator: ReferenceOperator, left: Operand, right: Operand): Operand {
  if (isError(left)) return left
  if (isError(right)) return right
  const [these, those] = [areasOf(left), areasOf(right)]
  const all = these && those ? [...these, ...those] : []
  const [first] = all
  if (!these || !those || !first || all.some(({ sheet }) => sheet !== first.sheet)) return ERRORS.value
  if (these.length * those.length > MAX_AREAS) return ERRORS.num
  if (operator === ',') return new Union(all)
  if (operator === ':') return new Area(first.reader, first.sheet, all.map(({ range }) => range).reduce(boundingRange))
  const common = these
    .flatMap((a) => those.flatMap((b) => intersection(a.range, b.range) ?? []))
    .map((range) => new Area(first.reader, first.sheet, range))
  return common.length > 1 ? new Union(common) : (common[0] ?? ERRORS.null)
}
