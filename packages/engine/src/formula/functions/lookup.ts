import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { toNumber } from '../values/coercion.ts'
import { compareValues, foldCase, type PlainValue } from '../values/comparison.ts'
import { fail, type Grid, Matrix, toGrid } from '../values/operand.ts'
import { denoised } from '../values/rounding.ts'
import { wildcardsIn } from '../values/wildcards.ts'
import { builtIn, type FunctionDefinition, future, need, type Parameter } from './definition.ts'
import { indexedPlaces, type KeyOf } from './lookup-index.ts'
import { anything, grid, integer, lazy, logical, num, optional, refined, scalar, skippable } from './parameters.ts'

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
  line.scan(
    (value, row, col) => {
      if (pattern ? typeof value === 'string' && pattern.matches(value) : exactKey(value) === key) found = row + col
      return found === NOT_FOUND
    },
    () => false,
  )
  return found
}

/** Excel's binary search, which formulas rely on even in unsorted data. It steps over values of other types. */
function findSorted(sought: PlainValue, line: Grid, direction: 1 | -1): number {
  if (sought === null) return NOT_FOUND
  const repeatsOtherType = line instanceof Matrix && typeof line.lastRow[0] !== typeof sought
  const length = line.width > 1 ? line.width : repeatsOtherType ? line.distinctHeight : line.usedHeight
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
const lookupTable = refined(anything, (table) => (typeof table === 'string' ? fail(ERRORS.value) : toGrid(table)))(
  'table_array',
  'keep',
)
const sortedFlag = optional(logical('range_lookup', 'value'), true)

/** A pattern from a file could take any time to match, so it is never run. */
const BY_REGULAR_EXPRESSION = 3
const SEARCH_MODES = [skippable(integer('match_mode'), 0), skippable(integer('search_mode'), 1)] as const

/** The binary search of XMATCH, in which all types of value have their place in the order, and empty cells come last. */
function findByHalves(sought: PlainValue, line: Grid, mode: number, direction: number): number {
  need(mode !== 2, ERRORS.value)
  const length = line.height * line.width
  const orderAt = (place: number): number => {
    const value = itemOf(line, place)
    if (value === null || sought === null) return Number(value === null) - Number(sought === null)
    return isError(value) ? 1 : compareValues(value, sought)
  }
  // Counted from the end that has the smallest values, this finds the first that is not below the sought one.
  const placeOf = (rank: number): number => (direction > 0 ? rank : length - 1 - rank)
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (orderAt(placeOf(middle)) < 0) low = middle + 1
    else high = middle
  }
  if (low < length && (mode === 1 || orderAt(placeOf(low)) === 0)) return placeOf(low)
  return mode === -1 && low > 0 ? placeOf(low - 1) : NOT_FOUND
}

/** Match modes: 0 exact, -1 or else the next smaller, 1 or else the next larger, 2 wildcards. Order -1 searches from the end, and 2 and -2 by halves. */
function findModern(sought: PlainValue, line: Grid, mode: number, order: number): number {
  need(isLine(line) && mode >= -1 && mode <= 2 && [1, 2].includes(Math.abs(order)), ERRORS.value)
  if (Math.abs(order) === 2) return findByHalves(sought, line, mode, order / 2)
  const pattern = mode === 2 && typeof sought === 'string' ? wildcardsIn(sought) : undefined
  const places = pattern || sought === null ? undefined : indexedPlaces(line, sought, exactKey)
  if (places && (places.length > 0 || mode % 2 === 0)) return places.at(order === -1 ? -1 : 0) ?? NOT_FOUND
  const length =
    line.width === 1 ? (line instanceof Matrix && order === -1 ? line.height : line.distinctHeight) : line.width
  let nearest: { place: number; value: PlainValue } | undefined
  for (let step = 0; step < length; step++) {
    const place = order === -1 ? length - 1 - step : step
    const value = itemOf(line, place)
    if (value === null || sought === null) {
      if (value === sought) return place
    } else if (pattern ? typeof value === 'string' && pattern.matches(value) : exactKey(value) === exactKey(sought))
      return place
    else if (mode % 2 !== 0 && !isError(value) && compareValues(value, sought) * mode > 0) {
      if (!nearest || compareValues(value, nearest.value) * mode < 0) nearest = { place, value }
    }
  }
  return nearest?.place ?? NOT_FOUND
}

export const LOOKUP: readonly FunctionDefinition[] = [
  builtIn(102)(
    'VLOOKUP',
    [scalar('lookup_value', 'value'), lookupTable, offset('col_index_num'), sortedFlag],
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
    [scalar('lookup_value', 'value'), lookupTable, offset('row_index_num'), sortedFlag],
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
  future(
    'XMATCH',
    [scalar('lookup_value'), grid('lookup_array', 'array'), ...SEARCH_MODES],
    'The position of a value, searched for from either end.',
    (sought, line, mode, order, context) =>
      mode === BY_REGULAR_EXPRESSION ? context.giveUp() : findModern(sought, line, mode, order) + 1 || ERRORS.na,
  ),
  future(
    'XLOOKUP',
    [
      scalar('lookup_value'),
      grid('lookup_array', 'array'),
      grid('return_array', 'array'),
      skippable(lazy('if_not_found')),
      ...SEARCH_MODES,
    ],
    'Finds a value in one list, and gives the same row or column of another.',
    (sought, line, results, otherwise, mode, order, context) => {
      if (mode === BY_REGULAR_EXPRESSION) return context.giveUp()
      const isColumn = line.width === 1 && line.height === results.height
      need(isColumn || (line.height === 1 && line.width === results.width), ERRORS.value)
      const place = findModern(sought, line, mode, order)
      if (place === NOT_FOUND) return otherwise ? otherwise() : ERRORS.na
      return isColumn ? results.part(place, 0, 1, results.width) : results.part(0, place, results.height, 1)
    },
    { returns: 'reference' },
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
