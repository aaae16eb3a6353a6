import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { toNumber } from '../values/coercion.ts'
import { compareValues, foldCase, type PlainValue } from '../values/comparison.ts'
import { fail, type Grid } from '../values/operand.ts'
import { denoised } from '../values/rounding.ts'
import { wildcardsIn } from '../values/wildcards.ts'
import { builtIn, type FunctionDefinition, need, type Parameter } from './definition.ts'
import { indexedPlaces, type KeyOf } from './lookup-index.ts'
import { grid, logical, num, optional, refined, scalar } from './parameters.ts'

const NOT_FOUND = -1

/** Lookups tell apart numbers that differ only beyond the 15th digit. */
const exactKey: KeyOf = (value) => (typeof value === 'string' ? foldCase(value) : value)

const itemOf = (line: Grid, place: number): CellValue => (line.width === 1 ? line.at(place, 0) : line.at(0, place))

function findExactly(sought: PlainValue, line: Grid): number {
  if (sought === null) return NOT_FOUND
  const pattern = typeof sought === 'string' ? wildcardsIn(sought) : undefined
  const places = pattern ? undefined : indexedPlaces(line, sought, exactKey)
  if (places) return places[0] ?? NOT_FOUND
  const key = exactKey(sought)
  let found = NOT_FOUND
  line.scan((value, row, col) => {
    if (pattern ? typeof value === 'string' && pattern.matches(value) : exactKey(value) === key) found = row + col
    return found === NOT_FOUND
  })
  return found
}

/** Excel's binary search, which formulas rely on even in unsorted data. It steps over values of other types. */
function findSorted(sought: PlainValue, line: Grid, direction: 1 | -1): number {
  if (sought === null) return NOT_FOUND
  const length = line.width === 1 ? line.usedHeight : line.width
  const orderAt = (place: number): number | undefined => {
    const value = itemOf(line, place)
    if (isError(value) || typeof value !== typeof sought) return undefined
    return direction * (typeof value === 'number' ? value - Number(sought) : compareValues(value, sought))
  }
  let [low, high, found] = [0, line.height * line.width - 1, NOT_FOUND]
  while (low <= high) {
    const middle = (low + high) >> 1
    let place = middle
    while (place <= high && place < length && orderAt(place) === undefined) place++
    const order = place <= high && place < length ? orderAt(place) : undefined
    if (order === 0) {
      while (direction === 1 && place < high && orderAt(place + 1) === 0) place++
      while (direction === -1 && place > low && orderAt(place - 1) === 0) place--
      return place
    }
    if (order === undefined || order > 0) high = middle - 1
    else [found, low] = [place, place + 1]
  }
  return found
}

function find(sought: PlainValue, line: Grid, type: number): number {
  return type === 0 ? findExactly(sought, line) : findSorted(sought, line, type > 0 ? 1 : -1)
}

const firstColumn = (table: Grid): Grid => table.part(0, 0, table.height, 1)
const firstRow = (table: Grid): Grid => table.part(0, 0, 1, table.width)
const isLine = ({ height, width }: Grid): boolean => height === 1 || width === 1

function checkOffset(offset: number, size: number): void {
  if (offset < 1 || offset > size) fail(offset < 1 ? ERRORS.value : ERRORS.ref)
}

const lineNumber = refined(scalar, (value, { date1904 }) => {
  const number = toNumber(value, date1904)
  return isError(number) ? fail(ERRORS.ref) : Math.trunc(denoised(number))
})
const offset = (name: string): Parameter<number> => ({ ...lineNumber(name, 'keep'), operand: 'reference' })
const sortedFlag = optional(logical('range_lookup', 'value'), true)

export const LOOKUP: readonly FunctionDefinition[] = [
  builtIn(102)(
    'VLOOKUP',
    [scalar('lookup_value', 'value'), grid('table_array'), offset('col_index_num'), sortedFlag],
    'Finds a value in the first column of a table, and gives a cell of that row.',
    (sought, table, column, isSorted) => {
      const row = find(sought ?? 0, firstColumn(table), Number(isSorted))
      if (row === NOT_FOUND) return ERRORS.na
      checkOffset(column, table.width)
      return table.at(row, column - 1)
    },
  ),
  builtIn(101)(
    'HLOOKUP',
    [scalar('lookup_value', 'value'), grid('table_array'), offset('row_index_num'), sortedFlag],
    'Finds a value in the first row of a table, and gives a cell of that column.',
    (sought, table, row, isSorted) => {
      const col = find(sought ?? 0, firstRow(table), Number(isSorted))
      if (col === NOT_FOUND) return ERRORS.na
      checkOffset(row, table.height)
      return table.at(row - 1, col)
    },
  ),
  builtIn(64)(
    'MATCH',
    [
      scalar('lookup_value'),
      grid('lookup_array', 'inheritArray'),
      optional({ ...num('match_type'), operand: 'reference' }, 1),
    ],
    'The position of a value in a row or column.',
    (sought, line, type) => {
      const place = isLine(line) ? find(sought, line, type) : NOT_FOUND
      return place === NOT_FOUND ? ERRORS.na : place + 1
    },
  ),
  builtIn(28)(
    'LOOKUP',
    [scalar('lookup_value'), grid('lookup_vector', 'array'), optional(grid('result_vector', 'array'))],
    'Finds a value in a sorted list, and gives the same position of another.',
    (sought, table, results) => {
      const isWide = table.width > table.height
      const place = find(sought ?? 0, isWide ? firstRow(table) : firstColumn(table), 1)
      if (place === NOT_FOUND) return ERRORS.na
      if (!results) return isWide ? table.at(table.height - 1, place) : table.at(place, table.width - 1)
      need(isLine(results) && place < results.height * results.width, ERRORS.na)
      return itemOf(results, place)
    },
  ),
]
