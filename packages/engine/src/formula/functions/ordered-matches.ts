// Conditions such as ">5". A range is cut into blocks that are each sorted once, so that the matches are their first items.
import { STRIDE } from '../values/checkpoints.ts'
import { compareValues, type PlainValue } from '../values/comparison.ts'
import { entryOf, originKey } from '../values/keys.ts'
import { type Area, sharedSummary } from '../values/operand.ts'
import { ExactTally, Tally } from '../values/tally.ts'
import type { Criterion, Ordering } from './criteria.ts'
import { countWhile } from './lookup-index.ts'
import { RunningTally } from './running-tally.ts'

/** Up to this many matches are added from the top down, as Excel adds them. More are added without rounding. */
const MOST_ADDED_IN_ORDER = 1024
const OFTEN = 64

interface Item {
  readonly value: PlainValue
  /** Counted row by row from the block's first cell. */
  readonly place: number
}

interface SortedBlock {
  readonly items: readonly Item[]
  /** By the cells that are summed. */
  readonly tallies: Map<string, RunningTally<ExactTally>>
}

function sortBlock(block: Area, { type, direction }: Ordering): SortedBlock {
  const items: Item[] = []
  block.scan((value, row, col) => {
    if (typeof value === type) items.push({ value: value as PlainValue, place: row * block.width + col })
  })
  const compare = type === 'number' ? (a: PlainValue, b: PlainValue) => (a as number) - (b as number) : compareValues
  return { items: items.sort((a, b) => direction * compare(a.value, b.value)), tallies: new Map() }
}

/** Blocks of 16, 64, 256 … rows, the largest first: ranges that start at the same cell then have most in common. */
function blockHeight(rowsLeft: number): number {
  let height = STRIDE
  while (4 * height <= rowsLeft) height *= 4
  return Math.min(height, rowsLeft)
}

/** A range that is asked about again and again is worth sorting as one block. */
function isAskedOften(cells: Area, ordering: Ordering): boolean {
  const latest = cells.reader.stateOf(cells, ordering, () => ({ height: 0, asks: 0 }))
  latest.asks = latest.height === cells.height ? latest.asks + 1 : 1
  latest.height = cells.height
  return latest.asks > OFTEN
}

/** The tally of `values` where `cells` meet the criterion. Without `values`, only `filled` is of use. */
export function tallyInOrder(cells: Area, { holds }: Criterion, ordering: Ordering, values: Area | undefined): Tally {
  const { width, usedHeight } = cells
  const runs: { readonly block: SortedBlock; readonly top: number; readonly count: number }[] = []
  const places: number[] = []
  const heightFrom = isAskedOften(cells, ordering) ? (rowsLeft: number) => rowsLeft : blockHeight
  for (let top = 0; top < usedHeight; top += heightFrom(usedHeight - top)) {
    const part = cells.part(top, 0, heightFrom(usedHeight - top), width)
    const block = part.height < STRIDE ? undefined : sharedSummary(part, ordering, () => sortBlock(part, ordering))
    if (block) runs.push({ block, top, count: countWhile(block.items, ({ value }) => holds(value)) })
    else part.scan((value, row, col) => void (holds(value) && places.push((top + row) * width + col)))
  }
  const matches = runs.reduce((total, { count }) => total + count, places.length)
  if (!values) return Object.assign(new Tally(), { filled: matches })

  const valueAt = (place: number): ReturnType<Area['at']> => values.at(Math.floor(place / width), place % width)
  if (matches <= MOST_ADDED_IN_ORDER) {
    for (const { block, top, count } of runs)
      for (let index = 0; index < count; index++) places.push(top * width + (block.items[index] as Item).place)
    const tally = new Tally()
    for (const place of Int32Array.from(places).sort()) tally.add(valueAt(place))
    return tally
  }
  const tally = new ExactTally()
  for (const place of places) tally.addAt(valueAt(place), place)
  const summed = `${values.sheet.index} ${originKey(values.range)} ${cells.range.top}`
  for (const { block, top, count } of runs) {
    const running = entryOf(block.tallies, summed, () => new RunningTally(cells.reader, new ExactTally()))
    const part = running.upTo(count, (sum, from, to) => {
      for (let index = from; index < to; index++) {
        const place = top * width + (block.items[index] as Item).place
        sum.addAt(valueAt(place), place)
      }
    })
    tally.merge(part)
  }
  return tally
}
