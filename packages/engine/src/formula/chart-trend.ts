import type { ChartTrendline } from '../model/chart.ts'
import type { CellValue } from '../model/value.ts'
import { leastSquares } from './functions/numeric/linear-algebra.ts'

/**
 * Fits a trendline as LINEST would, after taking the logarithms that make its curve straight. Points without an x or a
 * y are left out. Undefined for a moving average, for too few points, and where a logarithm does not exist.
 */
export function fitTrendline(
  { type, order, intercept }: Pick<ChartTrendline, 'type' | 'order' | 'intercept'>,
  xValues: readonly CellValue[],
  yValues: readonly CellValue[],
): ChartTrendline['fit'] {
  const [logsX, logsY] = [type === 'logarithmic' || type === 'power', type === 'exponential' || type === 'power']
  const [xs, ys]: [number[], number[]] = [[], []]
  for (const [at, y] of yValues.entries()) {
    const x = xValues[at]
    if (typeof x !== 'number' || typeof y !== 'number') continue
    xs.push(logsX ? Math.log(x) : x)
    ys.push(logsY ? Math.log(y) : y)
  }
  const degree = type === 'polynomial' ? Math.min(order, xs.length - 1) : 1
  const fixed = intercept === undefined || logsX ? undefined : logsY ? Math.log(intercept) : intercept
  if (type === 'movingAverage' || xs.length < 2) return undefined
  const powers = Array.from({ length: degree + 1 }, (_, power) => xs.map((x) => x ** power))
  const fit = leastSquares(
    fixed === undefined ? powers : powers.slice(1),
    ys.map((y) => y - (fixed ?? 0)),
  )
  const [first = 0, ...rest] = fixed === undefined ? fit.coefficients : [fixed, ...fit.coefficients]
  const mean = ys.reduce((sum, y) => sum + y, 0) / ys.length
  const spread = ys.reduce((sum, y) => sum + (y - mean) ** 2, 0)
  const coefficients = [logsY ? Math.exp(first) : first, ...rest]
  if (![...xs, ...ys, ...coefficients].every(Number.isFinite)) return undefined
  return { coefficients, rSquared: spread === 0 ? 1 : 1 - fit.residualSquares / spread }
}
