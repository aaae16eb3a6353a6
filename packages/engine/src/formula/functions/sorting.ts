import { type CellValue, ERRORS, errorNumber, isError } from '../../model/value.ts'
import { orFail, toBoolean } from '../values/coercion.ts'
import { compareValues, foldCase } from '../values/comparison.ts'
import { entryOf } from '../values/keys.ts'
import { type Grid, Matrix, type Operand, toMatrix } from '../values/operand.ts'
import { numberRows } from './collect.ts'
import { type FunctionDefinition, future, need } from './definition.ts'
import { array, integer, lazy, logical, many, skippable } from './parameters.ts'
import { pickRows, RETURNS_ARRAY, transpose } from './reshaping.ts'

interface SortKey {
  readonly values: readonly CellValue[]
  readonly direction: number
}

const ONE = new Matrix(1, 1, [1])
const byColumn = skippable(logical('by_col'), false)

const rowsOf = (grid: Grid): number[] => Array.from({ length: grid.height }, (_, row) => row)

/** Does to the rows of a grid, or else to its columns, what `rearrange` does to rows. */
const along = (grid: Grid, isByColumn: boolean, rearrange: (grid: Grid) => Matrix): Matrix =>
  isByColumn ? transpose(rearrange(transpose(grid))) : rearrange(grid)

/** Whether a list that goes with a grid has an item for each column, rather than for each row. */
function isAcross(grid: Grid, line: Grid): boolean {
  const isDown = line.width === 1 && line.height === grid.height
  need(isDown || (line.height === 1 && line.width === grid.width), ERRORS.value)
  return !isDown
}

const errorRank = (value: CellValue): number => (isError(value) ? errorNumber(value) : -1)

/** Errors come after all values, and empty cells last in either direction. */
function compareItems(a: CellValue, b: CellValue, direction: number): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  return direction * (isError(a) || isError(b) ? errorRank(a) - errorRank(b) : compareValues(a, b))
}

function sortRows(grid: Grid, keys: readonly SortKey[]): Matrix {
  need(
    keys.every(({ direction }) => Math.abs(direction) === 1),
    ERRORS.value,
  )
  const compare = (a: number, b: number): number =>
    keys.reduce(
      (order, { values, direction }) => order || compareItems(values[a] ?? null, values[b] ?? null, direction),
      0,
    )
  return pickRows(grid, rowsOf(grid).sort(compare))
}

function sort(source: Grid, indexes: Grid, orders: Grid, isByColumn: boolean): Matrix {
  const directions = numberRows(orders).flat()
  return along(source, isByColumn, (grid) => {
    const keys = numberRows(indexes)
      .flat()
      .map((index, place) => {
        need(index >= 1 && index < grid.width + 1, ERRORS.value)
        const { values } = toMatrix(grid.part(0, Math.trunc(index) - 1, grid.height, 1))
        return { values, direction: Math.trunc(directions[place] ?? directions[0] ?? 1) }
      })
    return sortRows(grid, keys)
  })
}

function sortBy(source: Grid, lines: Grid[], directions: number[]): Matrix {
  const ways = new Set(lines.map((line) => isAcross(source, line)))
  need(ways.size === 1, ERRORS.value)
  const keys = lines.map((line, index) => ({ values: toMatrix(line).values, direction: directions[index] ?? 1 }))
  return along(source, ways.has(true), (grid) => sortRows(grid, keys))
}

function uniqueRows(grid: Grid, onlyOnce: boolean): Matrix {
  const groups = new Map<string, number[]>()
  for (const row of rowsOf(grid)) {
    const key = foldCase(JSON.stringify(toMatrix(grid.part(row, 0, 1, grid.width)).values))
    entryOf(groups, key, () => []).push(row)
  }
  return pickRows(
    grid,
    [...groups.values()].flatMap((rows) => (onlyOnce && rows.length > 1 ? [] : rows.slice(0, 1))),
  )
}

function filter(source: Grid, include: Grid, ifEmpty: (() => Operand) | undefined): Operand {
  const isByColumn = isAcross(source, include)
  const kept = toMatrix(include).values.flatMap((value, index) => (orFail(toBoolean(value)) ? index : []))
  return kept.length === 0 && ifEmpty ? ifEmpty() : along(source, isByColumn, (grid) => pickRows(grid, kept))
}

export const SORTING: readonly FunctionDefinition[] = [
  future(
    'SORT',
    [array('array'), skippable(array('sort_index'), ONE), skippable(array('sort_order'), ONE), byColumn],
    'An array in order.',
    sort,
    RETURNS_ARRAY,
  ),
  future(
    'SORTBY',
    [array('array'), many(array('by_array')), many(skippable(integer('sort_order'), 1))],
    'An array in the order of other arrays.',
    sortBy,
    RETURNS_ARRAY,
  ),
  future(
    'UNIQUE',
    [array('array'), byColumn, skippable(logical('exactly_once'), false)],
    'The distinct rows or columns of an array.',
    (source, isByColumn, onlyOnce) => along(source, isByColumn, (grid) => uniqueRows(grid, onlyOnce)),
    RETURNS_ARRAY,
  ),
  future(
    'FILTER',
    [array('array'), array('include'), skippable(lazy('if_empty'))],
    'The rows or columns that meet a condition.',
    filter,
    RETURNS_ARRAY,
  ),
]
