import { type CellValue, ERRORS } from '../../model/value.ts'
import { divide } from '../values/arithmetic.ts'
import { excelNumber } from '../values/coercion.ts'
import { type Grid, Matrix, sameShape } from '../values/operand.ts'
import { dot, nth, numberPairs, numberRows } from './collect.ts'
import { builtIn, type FunctionDefinition, future, need } from './definition.ts'
import { leastSquares, type Rows, transposed } from './numeric/linear-algebra.ts'
import { deviations, mean, squaredDeviations } from './numeric/summaries.ts'
import { array, grid, logical, num, optional, skippable } from './parameters.ts'

const TWO_ARRAYS = [array('array1'), array('array2')] as const
const KNOWN_PAIRS = [array('known_ys'), array('known_xs')] as const
const KNOWN_POINTS = [grid('known_ys', 'array'), skippable(grid('known_xs', 'array'))] as const
const constant = skippable(logical('const', 'value'), true)
const FIT_ARGUMENTS = [...KNOWN_POINTS, constant, optional(logical('stats', 'value'), false)] as const
const FORECAST_ARGUMENTS = [...KNOWN_POINTS, skippable(grid('new_xs', 'array')), constant] as const
const RETURNS_ARRAY = { returns: 'array' } as const

/** Sums of products of deviations from the means. */
interface Scatter {
  readonly count: number
  readonly meanX: number
  readonly meanY: number
  readonly xx: number
  readonly yy: number
  readonly xy: number
}

function scatter(first: Grid, second: Grid): Scatter {
  const [ys, xs] = numberPairs(first, second)
  const [dx, dy] = [deviations(xs), deviations(ys)]
  return { count: xs.length, meanX: mean(xs), meanY: mean(ys), xx: dot(dx, dx), yy: dot(dy, dy), xy: dot(dx, dy) }
}

const ofScatter =
  (measure: (points: Scatter) => CellValue): ((ys: Grid, xs: Grid) => CellValue) =>
  (ys, xs) =>
    measure(scatter(ys, xs))

const correlation = ofScatter(({ xx, yy, xy }) => divide(xy, Math.sqrt(xx * yy)))

function lineAt(x: number, { meanX, meanY, xx, xy }: Scatter): CellValue {
  return xx === 0 ? ERRORS.div0 : meanY + (xy / xx) * (x - meanX)
}

/** A fit is a straight line, or one in the logarithms. */
interface Scale {
  toLine(y: number): number
  fromLine(y: number): number
}

const LINEAR: Scale = { toLine: (y) => y, fromLine: (y) => y }
const EXPONENTIAL: Scale = { toLine: Math.log, fromLine: Math.exp }

/** There is one variable in the shape of the ys, or one in each column or row. */
type Layout = 'single' | 'columns' | 'rows'

function layoutOf(ys: Grid, xs: Grid): Layout {
  if (sameShape(xs, ys)) return 'single'
  if (ys.width === 1 && xs.height === ys.height) return 'columns'
  need(ys.height === 1 && xs.width === ys.width, ERRORS.ref)
  return 'rows'
}

function variablesOf(xs: Grid, layout: Layout): Rows {
  const rows = numberRows(xs)
  return layout === 'single' ? [rows.flat()] : layout === 'columns' ? transposed(rows) : rows
}

const countingLike = ({ height, width }: Grid): Grid => Matrix.build(height, width, (row, col) => row * width + col + 1)

interface Fit extends ReturnType<typeof leastSquares> {
  readonly targets: readonly number[]
}

/** The first coefficient is the constant. */
function fit(ys: Grid, xs: Grid, hasConstant: boolean, scale: Scale): Fit {
  const layout = layoutOf(ys, xs)
  const targets = numberRows(ys).flat().map(scale.toLine)
  need(targets.every(Number.isFinite))
  const columns = [targets.map(() => Number(hasConstant)), ...variablesOf(xs, layout)]
  return { ...leastSquares(columns, targets), targets }
}

function estimate(
  scale: Scale,
): (ys: Grid, xs: Grid | undefined, hasConstant: boolean, withStatistics: boolean) => Matrix {
  return (ys, xs, hasConstant, withStatistics) => {
    const { coefficients, variances, residualSquares, rank, targets } = fit(
      ys,
      xs ?? countingLike(ys),
      hasConstant,
      scale,
    )
    const firstRow = coefficients.map(scale.fromLine).toReversed()
    if (!withStatistics) return Matrix.fromRows([firstRow])
    const freedom = targets.length - rank
    const total = hasConstant ? squaredDeviations(targets) : dot(targets, targets)
    const explained = total - residualSquares
    const noise = freedom === 0 ? 0 : residualSquares / freedom
    const errors = variances.map((variance, index) =>
      index === 0 && !hasConstant ? ERRORS.na : Math.sqrt(variance * noise),
    )
    const rows: CellValue[][] = [
      firstRow,
      errors.toReversed(),
      [total === 0 ? 1 : explained / total, Math.sqrt(noise)],
      [excelNumber(explained / (rank - Number(hasConstant)) / noise), freedom],
      [explained, residualSquares],
    ]
    return Matrix.build(rows.length, firstRow.length, (row, col) => rows[row]?.[col] ?? ERRORS.na)
  }
}

function forecast(
  scale: Scale,
): (ys: Grid, xs: Grid | undefined, newXs: Grid | undefined, hasConstant: boolean) => Matrix {
  return (ys, givenXs, newXs, hasConstant) => {
    const xs = givenXs ?? countingLike(ys)
    const points = newXs ?? xs
    const { coefficients } = fit(ys, xs, hasConstant, scale)
    const layout = layoutOf(ys, xs)
    const variables = variablesOf(points, layout)
    need(variables.length === coefficients.length - 1, ERRORS.ref)
    const values = transposed(variables).map((point) =>
      scale.fromLine(nth(coefficients, 0) + dot(point, coefficients.slice(1))),
    )
    const height = layout === 'rows' ? 1 : points.height
    return new Matrix(height, values.length / height, values)
  }
}

export const REGRESSION: readonly FunctionDefinition[] = [
  builtIn(307)('CORREL', TWO_ARRAYS, 'The correlation of two sets of numbers.', correlation),
  builtIn(312)('PEARSON', TWO_ARRAYS, "Pearson's correlation coefficient.", correlation),
  builtIn(313)(
    'RSQ',
    KNOWN_PAIRS,
    'The square of the correlation.',
    ofScatter(({ xx, yy, xy }) => divide(xy * xy, xx * yy)),
  ),
  builtIn(308)(
    'COVAR',
    TWO_ARRAYS,
    'The covariance of a population.',
    ofScatter(({ xy, count }) => xy / count),
  ),
  future(
    'COVARIANCE.S',
    TWO_ARRAYS,
    'The covariance of a sample.',
    ofScatter(({ xy, count }) => divide(xy, count - 1)),
  ),
  builtIn(315)(
    'SLOPE',
    KNOWN_PAIRS,
    'The slope of the line of best fit.',
    ofScatter(({ xx, xy }) => divide(xy, xx)),
  ),
  builtIn(311)(
    'INTERCEPT',
    KNOWN_PAIRS,
    'Where the line of best fit meets the y axis.',
    ofScatter((points) => lineAt(0, points)),
  ),
  builtIn(309)('FORECAST', [num('x'), ...KNOWN_PAIRS], 'A value on the line of best fit.', (x, ys, xs) =>
    lineAt(x, scatter(ys, xs)),
  ),
  builtIn(314)(
    'STEYX',
    KNOWN_PAIRS,
    'The standard error of the line of best fit.',
    ofScatter(({ count, xx, yy, xy }) =>
      count < 3 || xx === 0 ? ERRORS.div0 : Math.sqrt(Math.max(0, yy - (xy * xy) / xx) / (count - 2)),
    ),
  ),
  builtIn(49)(
    'LINEST',
    FIT_ARGUMENTS,
    'The coefficients and statistics of a linear fit.',
    estimate(LINEAR),
    RETURNS_ARRAY,
  ),
  builtIn(51)(
    'LOGEST',
    FIT_ARGUMENTS,
    'The coefficients and statistics of an exponential fit.',
    estimate(EXPONENTIAL),
    RETURNS_ARRAY,
  ),
  builtIn(50)('TREND', FORECAST_ARGUMENTS, 'Values along a linear fit.', forecast(LINEAR), RETURNS_ARRAY),
  builtIn(52)('GROWTH', FORECAST_ARGUMENTS, 'Values along an exponential fit.', forecast(EXPONENTIAL), RETURNS_ARRAY),
]
