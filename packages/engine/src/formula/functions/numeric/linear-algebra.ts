import { dot, nth } from '../collect.ts'

export type Rows = readonly (readonly number[])[]

export const rowOf = (rows: Rows, index: number): readonly number[] => rows[index] as readonly number[]

export const transposed = (rows: Rows): number[][] => rowOf(rows, 0).map((_, col) => rows.map((row) => nth(row, col)))

const minus = (a: readonly number[], factor: number, b: readonly number[]): number[] =>
  a.map((x, index) => x - factor * nth(b, index))

/** Gauss-Jordan elimination with row pivoting. A singular matrix has no inverse. */
export function invert(square: Rows): { determinant: number; inverse?: Rows } {
  const size = square.length
  let rows: Rows = square.map((row, index) => [...row, ...row.map((_, col) => Number(col === index))])
  let determinant = 1
  for (let col = 0; col < size; col++) {
    const magnitudes = rows.map((row, index) => (index < col ? 0 : Math.abs(nth(row, col))))
    const best = magnitudes.indexOf(Math.max(...magnitudes))
    if (magnitudes[best] === 0) return { determinant: 0 }
    const pivot = rowOf(rows, best)
    const lead = nth(pivot, col)
    determinant *= best === col ? lead : -lead
    rows = rows
      .with(best, rowOf(rows, col))
      .map((row, index) => (index === col ? pivot : minus(row, nth(row, col) / lead, pivot).with(col, 0)))
  }
  return { determinant, inverse: rows.map((row, index) => row.slice(size).map((x) => x / nth(row, index))) }
}

interface LeastSquares {
  /** By column; 0 for one that adds nothing to those before it. */
  readonly coefficients: readonly number[]
  /** Each coefficient's variance, for a unit variance of the residuals. */
  readonly variances: readonly number[]
  readonly residualSquares: number
  readonly rank: number
}

/** Fits `target` with the columns by Gram-Schmidt, done twice over to keep the basis orthogonal. */
export function leastSquares(columns: Rows, target: readonly number[]): LeastSquares {
  // Each basis vector comes with the mix of columns that makes it.
  const basis: { vector: readonly number[]; mix: readonly number[]; squares: number }[] = []
  const reduce = (start: readonly number[], startMix: readonly number[]): (typeof basis)[number] => {
    let [vector, mix] = [start, startMix]
    for (const known of [...basis, ...basis]) {
      const share = dot(vector, known.vector) / known.squares
      vector = minus(vector, share, known.vector)
      mix = minus(mix, share, known.mix)
    }
    return { vector, mix, squares: dot(vector, vector) }
  }
  const none = columns.map(() => 0)
  columns.forEach((column, index) => {
    const reduced = reduce(column, none.with(index, 1))
    if (reduced.squares > dot(column, column) * 1e-26) basis.push(reduced)
  })
  const residual = reduce(target, none)
  return {
    coefficients: residual.mix.map((share) => 0 - share),
    variances: none.map((_, index) =>
      basis.reduce((total, { mix, squares }) => total + nth(mix, index) ** 2 / squares, 0),
    ),
    residualSquares: residual.squares,
    rank: basis.length,
  }
}
