import type { CellValue } from '../../model/value.ts'
import { type Grid, sharedSummary } from '../values/operand.ts'

/** Maps values that count as equal to one key. */
export type KeyOf = (value: NonNullable<CellValue>) => unknown

/** For each key, the places that hold it, counted row by row. */
type Index = Map<unknown, number[]>

const NOWHERE: readonly number[] = []

function buildIndex(area: Grid, keyOf: KeyOf): Index {
  const index: Index = new Map()
  area.scan((value, row, col) => {
    const key = keyOf(value)
    const places = index.get(key)
    if (places) places.push(row * area.width + col)
    else index.set(key, [row * area.width + col])
  })
  return index
}

/**
 * The places in a grid that hold `value`, from an index that all formulas share. Gives undefined where scanning is
 * cheaper: for arrays, for small areas, and for the first formula to ask.
 */
export function indexedPlaces(grid: Grid, value: NonNullable<CellValue>, keyOf: KeyOf): readonly number[] | undefined {
  const index = sharedSummary(grid, keyOf, () => buildIndex(grid, keyOf))
  return index && (index.get(keyOf(value)) ?? NOWHERE)
}
