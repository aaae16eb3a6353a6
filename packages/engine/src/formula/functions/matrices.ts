import { ERRORS } from '../../model/value.ts'
import { addRepeatedly } from '../values/arithmetic.ts'
import { orFail } from '../values/coercion.ts'
import { type Grid, Matrix, sameShape, tabulate } from '../values/operand.ts'
import { dot, nth, numberPairs, numberRows, sumOver } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { invert, rowOf, transposed } from './numeric/linear-algebra.ts'
import { array, integer, limited, many } from './parameters.ts'
import { transpose } from './reshaping.ts'

const TWO_ARRAYS = [array('array_x'), array('array_y')] as const

function inverted(square: Grid): ReturnType<typeof invert> {
  need(square.height === square.width, ERRORS.value)
  return invert(numberRows(square))
}

function multiply(left: Grid, right: Grid): Matrix {
  need(left.width === right.height, ERRORS.value)
  const [rows, columns] = [numberRows(left), transposed(numberRows(right))]
  return Matrix.build(left.height, right.width, (row, col) => dot(rowOf(rows, row), rowOf(columns, col)))
}

function sumOfProducts(grids: readonly Grid[]): number {
  const first = grids[0] as Grid
  need(
    grids.every((grid) => sameShape(grid, first)),
    ERRORS.value,
  )
  const termAt = (row: number, col: number): number => {
    let term = 1
    for (const grid of grids) {
      const value = orFail(grid.at(row, col))
      term *= typeof value === 'number' ? value : 0
    }
    return term
  }
  const height = Math.max(...grids.map((grid) => grid.distinctHeight))
  let total = 0
  for (let row = 0; row < height; row++) for (let col = 0; col < first.width; col++) total += termAt(row, col)
  if (height === first.height) return total
  return addRepeatedly(
    total,
    tabulate(1, first.width, (_, col) => termAt(height, col)),
    first.height - height,
  )
}

function sumOverPairs(term: (x: number, y: number) => number): (first: Grid, second: Grid) => number {
  return (first, second) => {
    const [xs, ys] = numberPairs(first, second)
    need(xs.length > 0, ERRORS.div0)
    return sumOver(xs, (x, index) => term(x, nth(ys, index)))
  }
}

export const MATRICES: readonly FunctionDefinition[] = [
  builtIn(228)(
    'SUMPRODUCT',
    [many(array('array'))],
    'Multiplies arrays item by item and adds the products.',
    sumOfProducts,
  ),
  builtIn(303)(
    'SUMXMY2',
    TWO_ARRAYS,
    'The sum of the squares of differences.',
    sumOverPairs((x, y) => (x - y) ** 2),
  ),
  builtIn(304)(
    'SUMX2MY2',
    TWO_ARRAYS,
    'The sum of the differences of squares.',
    sumOverPairs((x, y) => x * x - y * y),
  ),
  builtIn(305)(
    'SUMX2PY2',
    TWO_ARRAYS,
    'The sum of the sums of squares.',
    sumOverPairs((x, y) => x * x + y * y),
  ),
  builtIn(163)('MDETERM', [array('array')], 'The determinant of a matrix.', (square) => inverted(square).determinant),
  builtIn(164)(
    'MINVERSE',
    [array('array')],
    'The inverse of a matrix.',
    (square) => {
      const { inverse } = inverted(square)
      return inverse ? Matrix.fromRows(inverse) : ERRORS.num
    },
    { returns: 'array' },
  ),
  builtIn(165)('MMULT', [array('array1'), array('array2')], 'The product of two matrices.', multiply, {
    returns: 'array',
  }),
  future(
    'MUNIT',
    [limited(integer, (size) => size >= 1, ERRORS.value)('dimension')],
    'The identity matrix.',
    (size) => Matrix.build(size, size, (row, col) => Number(row === col)),
    { returns: 'array' },
  ),
  builtIn(83)(
    'TRANSPOSE',
    [{ ...array('array'), operand: 'value', conversion: 'keep' }],
    'Turns rows into columns.',
    transpose,
    { returns: 'array' },
  ),
]
