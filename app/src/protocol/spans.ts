import type { CellRange } from '@keepsheet/engine'

export type AxisName = 'rows' | 'columns'

export interface Span {
  readonly at: number
  readonly count: number
}

/** The rows or columns that ranges touch, each once, and last first so that deleting one span does not move the next. */
export function spansOf(ranges: readonly CellRange[], axis: AxisName): Span[] {
  const ends = ranges.map(({ top, bottom, left, right }) =>
    axis === 'rows' ? { first: top, last: bottom } : { first: left, last: right },
  )
  const joined: typeof ends = []
  for (const next of ends.sort((a, b) => a.first - b.first)) {
    const previous = joined.at(-1)
    if (previous && next.first <= previous.last) previous.last = Math.max(previous.last, next.last)
    else joined.push(next)
  }
  return joined.map(({ first, last }) => ({ at: first, count: last - first + 1 })).reverse()
}
