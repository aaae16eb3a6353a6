import type { CellValue } from '../../model/value.ts'
import { Checkpoints } from '../values/checkpoints.ts'
import { type Area, type Grid, sharedSummary } from '../values/operand.ts'

/** Maps values that count as equal to one key. */
export type KeyOf = (value: NonNullable<CellValue>) => unknown

/** For each key, the places that hold it, counted row by row. */
type Index = Map<unknown, number[]>

const NOWHERE: readonly number[] = []

function addTo(index: Index, grid: Grid, firstPlace: number, keyOf: KeyOf): Index {
  grid.scan((value, row, col) => {
    const key = keyOf(value)
    const places = index.get(key)
    if (places) places.push(firstPlace + row * grid.width + col)
    else index.set(key, [firstPlace + row * grid.width + col])
  })
  return index
}

/**
 * The places in a grid that hold `value`, from an index that all formulas share. Gives undefined where scanning is
 * cheaper: for arrays, for small areas, and for the first formula to ask.
 */
export function indexedPlaces(grid: Grid, value: NonNullable<CellValue>, keyOf: KeyOf): readonly number[] | undefined {
  const index = sharedSummary(grid, keyOf, () => addTo(new Map(), grid, 0, keyOf))
  return index && (index.get(keyOf(value)) ?? NOWHERE)
}

/** The first `count` of these places are all that hold a value in the first `rows` rows. */
export interface KnownPlaces {
  readonly places: readonly number[]
  readonly count: number
  readonly rows: number
}

/** How many of the first items pass a test that holds up to some item and for none after it. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (test(items[middle] as T)) low = middle + 1
    else high = middle
  }
  return low
}

/** An index that serves all ranges which start at one cell, and grows as longer ones are asked about. */
class GrowingIndex {
  private index: Index | undefined
  private readonly read: Checkpoints<true>
  private indexedRows = 0

  constructor({ reader }: Area) {
    this.read = new Checkpoints(reader, true)
  }

  find(area: Area, value: NonNullable<CellValue>, keyOf: KeyOf): KnownPlaces | undefined {
    if (!this.index) {
      this.index = new Map()
      return undefined
    }
    const rowsOf = (from: number, to: number): Area => area.part(from, 0, to - from, area.width)
    // Reading may compute formulas that use this very index, so it is done before any row is entered.
    const { done: rows } = this.read.before(area.usedHeight, (_, from, to) => {
      rowsOf(from, to).scan(() => true)
      return true
    })
    if (rows > this.indexedRows) {
      addTo(this.index, rowsOf(this.indexedRows, rows), this.indexedRows * area.width, keyOf)
      area.reader.hold((rows - this.indexedRows) * area.width)
      this.indexedRows = rows
    }
    const places = this.index.get(keyOf(value)) ?? NOWHERE
    return { places, count: countWhile(places, (place) => place < rows * area.width), rows }
  }
}

/** As `indexedPlaces`, for ranges that may differ in length. It leaves the last few rows to the caller. */
export function knownPlaces(area: Area, value: NonNullable<CellValue>, keyOf: KeyOf): KnownPlaces | undefined {
  return area.reader.stateOf(area, keyOf, () => new GrowingIndex(area)).find(area, value, keyOf)
}
