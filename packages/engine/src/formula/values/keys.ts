import { type CellRange, cellKey } from '../../model/range.ts'

/** One number for a range, to look it up by. */
export const rangeKey = ({ top, left, bottom, right }: CellRange): number =>
  cellKey(top, left) * 2 ** 24 + cellKey(bottom, right)

/** A map's value for a key, which is made and added if there is none. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const found = map.get(key)
  if (found !== undefined) return found
  const created = create()
  map.set(key, created)
  return created
}

/** One number for all ranges that differ only in how far down they reach. */
export const originKey = ({ top, left, right }: CellRange): number => cellKey(top, left) * 256 + right
