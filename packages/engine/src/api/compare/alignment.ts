/** An earlier index and the later one that it became. */
export type Pair = readonly [earlier: number, later: number]

/** A stretch of two sequences that is still to be aligned. The ends are excluded. */
export interface Gap {
  readonly from: Pair
  readonly to: Pair
  /** Nothing follows, so what is left over at the end counts as no insertion or deletion. */
  readonly isLast: boolean
}

/** In equal cells. An insertion or a deletion must explain at least one more than its absence does. */
const SHIFT_COST = 0.9
const LENGTH_COST = 1e-6
const [PAIRED, DELETED, INSERTED] = [0, 1, 2] as const

/** The pairs that give the most similarity for the fewest runs of insertions and deletions (Gotoh's algorithm). */
export function bestPairs({ from, to, isLast }: Gap, similarity: (earlier: number, later: number) => number): Pair[] {
  const [height, width] = [to[0] - from[0], to[1] - from[1]]
  const slot = (i: number, j: number, state: number): number => (i * (width + 1) + j) * 3 + state
  // The best score from each place to the end, by the kind of step that led there.
  const scores = new Float64Array((height + 1) * (width + 1) * 3)
  const steps = new Uint8Array(scores.length)
  const scoreAt = (i: number, j: number, state: number): number =>
    i > height || j > width ? -Infinity : (scores[slot(i, j, state)] as number)
  for (let i = height; i >= 0; i--) {
    for (let j = width; j >= 0; j--) {
      const atEnd = isLast ? i === height || j === width : i === height && j === width
      if (atEnd) continue
      const paired =
        i < height && j < width ? similarity(from[0] + i, from[1] + j) + scoreAt(i + 1, j + 1, PAIRED) : -Infinity
      for (const state of [PAIRED, DELETED, INSERTED]) {
        const deleted = scoreAt(i + 1, j, DELETED) - (state === DELETED ? LENGTH_COST : SHIFT_COST)
        const inserted = scoreAt(i, j + 1, INSERTED) - (state === INSERTED ? LENGTH_COST : SHIFT_COST)
        const best = Math.max(paired, deleted, inserted)
        scores[slot(i, j, state)] = best
        steps[slot(i, j, state)] = best === paired ? PAIRED : best === deleted ? DELETED : INSERTED
      }
    }
  }
  const pairs: Pair[] = []
  for (let i = 0, j = 0, state: number = PAIRED; i < height && j < width; ) {
    state = steps[slot(i, j, state)] as number
    if (state === PAIRED) pairs.push([from[0] + i, from[1] + j])
    if (state !== INSERTED) i++
    if (state !== DELETED) j++
  }
  return pairs
}

/** The longest chain, among pairs in the earlier order, that keeps the later order too. */
export function longestChain(pairs: readonly Pair[]): Pair[] {
  interface Link {
    readonly pair: Pair
    readonly previous: Link | undefined
  }
  const ends: Link[] = []
  for (const pair of pairs) {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((ends[middle] as Link).pair[1] < pair[1]) low = middle + 1
      else high = middle
    }
    ends[low] = { pair, previous: ends[low - 1] }
  }
  const chain: Pair[] = []
  for (let link = ends.at(-1); link; link = link.previous) chain.push(link.pair)
  return chain.reverse()
}

/** Pairs what has a key that occurs once on each side of a gap, as patience diff does. The key 0 is no key. */
export function uniquePairs({ from, to }: Gap, earlier: Int32Array, later: Int32Array): Pair[] {
  const placesOf = (keys: Int32Array, start: number, end: number): Map<number, number> => {
    const places = new Map<number, number>()
    for (let index = start; index < end; index++) {
      const key = keys[index]
      if (key) places.set(key, places.has(key) ? -1 : index)
    }
    return places
  }
  const laterPlaces = placesOf(later, from[1], to[1])
  const pairs = [...placesOf(earlier, from[0], to[0])].map(([key, index]): Pair => [index, laterPlaces.get(key) ?? -1])
  return longestChain(pairs.filter(([one, other]) => one >= 0 && other >= 0))
}

/** Rows or columns that were inserted or deleted. Both indexes are those of the place where that happened. */
export interface Shift {
  readonly kind: 'insert' | 'delete'
  readonly earlier: number
  readonly later: number
  readonly count: number
}

/** Between two pairs, as many as can be are taken to have stayed, and the rest to be inserted or deleted. */
export function shiftsBetween(pairs: readonly Pair[]): Shift[] {
  return pairs.flatMap(([earlier, later], index): Shift[] => {
    const [previousEarlier, previousLater] = pairs[index - 1] ?? [-1, -1]
    const growth = later - previousLater - (earlier - previousEarlier)
    if (growth > 0) return [{ kind: 'insert', earlier, later: later - growth, count: growth }]
    return growth < 0 ? [{ kind: 'delete', earlier: earlier + growth, later, count: -growth }] : []
  })
}

/** For each later index the earlier one, or -1 if it was inserted. It reaches far enough for `used` on either side. */
export function earlierIndexes(shifts: readonly Shift[], used: number, limit: number): Int32Array {
  const count = Math.min(
    shifts.reduce((sum, shift) => sum + (shift.kind === 'insert' ? shift.count : 0), used),
    limit,
  )
  const indexes = new Int32Array(count)
  let [earlier, later] = [0, 0]
  for (const shift of [...shifts, { kind: 'delete', later: count, count: 0 }]) {
    while (later < shift.later) indexes[later++] = earlier++
    if (shift.kind === 'delete') earlier += shift.count
    else for (let added = 0; added < shift.count; added++) indexes[later++] = -1
  }
  return indexes
}
