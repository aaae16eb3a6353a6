import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { fail, type Grid, Matrix, type Operand, toMatrix } from '../values/operand.ts'
import { numberRows } from './collect.ts'
import { type FunctionDefinition, future, need } from './definition.ts'
import { array, integer, limited, logical, many, num, orError, scalar, skippable } from './parameters.ts'

export const RETURNS_ARRAY = { returns: 'array' } as const
/** Excel has #CALC! for an array with nothing in it, which this format cannot hold. */
export const EMPTY_ARRAY = ERRORS.value

const padding = skippable(orError(scalar('pad_with')), ERRORS.na)
const CUT = [array('array'), skippable(integer('rows')), skippable(integer('columns'))] as const
const WRAP = [array('vector'), integer('wrap_count'), padding] as const
const LINE_UP = [
  array('array'),
  skippable(limited(integer, (code) => code >= 0 && code <= 3, ERRORS.value)('ignore'), 0),
  skippable(logical('scan_by_column'), false),
] as const

export const transpose = (grid: Grid): Matrix => Matrix.build(grid.width, grid.height, (row, col) => grid.at(col, row))

/** Some rows of a grid, in the given order. */
export function pickRows(grid: Grid, rows: readonly number[]): Matrix {
  need(rows.length > 0, EMPTY_ARRAY)
  return Matrix.build(rows.length, grid.width, (row, col) => grid.at(rows[row] as number, col))
}

function sequence(rows: number, columns: number, start: number, step: number): Matrix {
  need(rows > 0 && columns > 0, ERRORS.value)
  return Matrix.build(rows, columns, (row, col) => start + (row * columns + col) * step)
}

function stack(grids: readonly Grid[]): Matrix {
  const width = Math.max(...grids.map((grid) => grid.width))
  const rows = grids.flatMap((grid) => Array.from({ length: grid.height }, (_, row) => ({ grid, row })))
  return Matrix.build(rows.length, width, (index, col) => {
    const { grid, row } = rows[index] as (typeof rows)[number]
    return col < grid.width ? grid.at(row, col) : ERRORS.na
  })
}

type Stretch = [start: number, length: number]

/** A negative count is from the end. */
function taken(size: number, count = size): Stretch {
  const length = Math.min(size, Math.abs(count))
  return [count < 0 ? size - length : 0, length]
}

const dropped = (size: number, count = 0): Stretch => [Math.max(0, count), size - Math.abs(count)]

function cutting(
  stretch: (size: number, count?: number) => Stretch,
): (grid: Grid, rows?: number, columns?: number) => Operand {
  return (grid, rows, columns) => {
    const [[top, height], [left, width]] = [stretch(grid.height, rows), stretch(grid.width, columns)]
    return height > 0 && width > 0 ? grid.part(top, left, height, width) : EMPTY_ARRAY
  }
}

function chooseRows(grid: Grid, choices: readonly Grid[]): Matrix {
  const rows = choices.flatMap((choice) => numberRows(choice).flat()).map(Math.trunc)
  need(
    rows.every((row) => row !== 0 && Math.abs(row) <= grid.height),
    ERRORS.value,
  )
  return pickRows(
    grid,
    rows.map((row) => (row < 0 ? grid.height + row : row - 1)),
  )
}

/** `ignore` has a bit for empty cells and one for errors. */
function lineUp(grid: Grid, ignore: number, byColumn: boolean): Matrix {
  const values = (byColumn ? transpose(grid) : toMatrix(grid)).values.filter(
    (value) => !(ignore & 1 && value === null) && !(ignore & 2 && isError(value)),
  )
  return values.length > 0 ? new Matrix(values.length, 1, values) : fail(EMPTY_ARRAY)
}

function wrapRows(line: Grid, width: number, pad: CellValue): Matrix {
  need(line.height === 1 || line.width === 1, ERRORS.value)
  need(width >= 1)
  const { values } = toMatrix(line)
  return Matrix.build(Math.ceil(values.length / width), width, (row, col) =>
    row * width + col < values.length ? (values[row * width + col] ?? null) : pad,
  )
}

function expand(grid: Grid, height = grid.height, width = grid.width, pad: CellValue = ERRORS.na): Matrix {
  need(height >= grid.height && width >= grid.width, ERRORS.value)
  return Matrix.build(height, width, (row, col) => (row < grid.height && col < grid.width ? grid.at(row, col) : pad))
}

export const RESHAPING: readonly FunctionDefinition[] = [
  future(
    'SEQUENCE',
    [
      skippable(integer('rows'), 1),
      skippable(integer('columns'), 1),
      skippable(num('start'), 1),
      skippable(num('step'), 1),
    ],
    'An array of evenly spaced numbers.',
    sequence,
    { ...RETURNS_ARRAY, minArgs: 1 },
  ),
  future(
    'VSTACK',
    [many(orError(array('array')))],
    'Puts arrays one below another.',
    (grids) => stack(grids as Grid[]),
    RETURNS_ARRAY,
  ),
  future(
    'HSTACK',
    [many(orError(array('array')))],
    'Puts arrays side by side.',
    (grids) => transpose(stack((grids as Grid[]).map(transpose))),
    RETURNS_ARRAY,
  ),
  future('TAKE', CUT, 'The first or last rows and columns of an array.', cutting(taken), {
    ...RETURNS_ARRAY,
    minArgs: 2,
  }),
  future('DROP', CUT, 'An array without its first or last rows and columns.', cutting(dropped), {
    ...RETURNS_ARRAY,
    minArgs: 2,
  }),
  future('CHOOSEROWS', [array('array'), many(array('row_num'))], 'Some rows of an array.', chooseRows, RETURNS_ARRAY),
  future(
    'CHOOSECOLS',
    [array('array'), many(array('col_num'))],
    'Some columns of an array.',
    (grid, choices) => transpose(chooseRows(transpose(grid), choices)),
    RETURNS_ARRAY,
  ),
  future('TOCOL', LINE_UP, 'An array as one column.', lineUp, RETURNS_ARRAY),
  future(
    'TOROW',
    LINE_UP,
    'An array as one row.',
    (grid, ignore, byColumn) => transpose(lineUp(grid, ignore, byColumn)),
    RETURNS_ARRAY,
  ),
  future('WRAPROWS', WRAP, 'A list broken into rows.', wrapRows, RETURNS_ARRAY),
  future(
    'WRAPCOLS',
    WRAP,
    'A list broken into columns.',
    (line, height, pad) => transpose(wrapRows(line, height, pad)),
    RETURNS_ARRAY,
  ),
  future('EXPAND', [...CUT, padding], 'An array padded to a size.', expand, { ...RETURNS_ARRAY, minArgs: 2 }),
]
