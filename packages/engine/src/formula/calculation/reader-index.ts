import { type CellRange, cellKey, containsCell, heightOf, widthOf } from '../../model/range.ts'
import { entryOf, rangeKey } from '../values/keys.ts'
import { CellMap } from './cell-map.ts'
import type { FormulaNode } from './formula-node.ts'

/** A range with up to this many cells is filed under each of them. */
const TINY_RANGE = 4

/** A linked list, since most cells have just one reader or two. */
interface Readers {
  readonly reader: FormulaNode
  next: Readers | undefined
}

interface RangeReaders {
  readonly range: CellRange
  readers: Readers | undefined
  /** The last search that found it. */
  foundIn: number
}

interface Bucket {
  readonly entries: RangeReaders[]
  /** In this search, only the first `unfound` entries are still to be found. */
  search: number
  unfound: number
}

/** A grid whose buckets are 2^rowShift rows by 2^columnShift columns. */
interface Level {
  readonly rowShift: number
  readonly columnShift: number
  readonly buckets: Map<number, Bucket>
}

/** The smallest bucket size, in steps of four, at which a stretch lies in at most two buckets. */
function shiftFor(start: number, end: number): number {
  let shift = 0
  while ((end >> shift) - (start >> shift) > 1) shift += 2
  return shift
}

/**
 * Finds the formulas that read a cell of one sheet. A range is filed once, however many formulas read it, in the grid
 * whose buckets are about its size: so it takes at most four entries, and a cell is looked up in one bucket a grid.
 */
export class ReaderIndex {
  private readonly cells = new CellMap<Readers>()
  private readonly ranges = new Map<number, RangeReaders>()
  private readonly levels: Level[] = []

  add(range: CellRange, reader: FormulaNode): void {
    if (heightOf(range) * widthOf(range) > TINY_RANGE) {
      const entry = entryOf(this.ranges, rangeKey(range), () => this.file(range))
      entry.readers = { reader, next: entry.readers }
      return
    }
    for (let row = range.top; row <= range.bottom; row++) {
      for (let col = range.left; col <= range.right; col++)
        this.cells.set(row, col, { reader, next: this.cells.get(row, col) })
    }
  }

  /** Within one `search`, the readers of a range are visited only for the first of its cells that is asked about. */
  forEachReader(row: number, col: number, search: number, visit: (reader: FormulaNode) => void): void {
    visitLiving(this.cells.get(row, col), visit)
    for (const { rowShift, columnShift, buckets } of this.levels) {
      const bucket = buckets.get(cellKey(row >> rowShift, col >> columnShift))
      if (!bucket) continue
      const { entries } = bucket
      if (bucket.search !== search) bucket.unfound = entries.length
      bucket.search = search
      for (let index = bucket.unfound - 1; index >= 0; index--) {
        const entry = entries[index] as RangeReaders
        if (!containsCell(entry.range, row, col)) continue
        entries[index] = entries[--bucket.unfound] as RangeReaders
        entries[bucket.unfound] = entry
        if (entry.foundIn !== search) visitLiving(entry.readers, visit)
        entry.foundIn = search
      }
    }
  }

  private file(range: CellRange): RangeReaders {
    const entry = { range, readers: undefined, foundIn: 0 }
    const { rowShift, columnShift, buckets } = this.levelFor(
      shiftFor(range.top, range.bottom),
      shiftFor(range.left, range.right),
    )
    for (let row = range.top >> rowShift; row <= range.bottom >> rowShift; row++) {
      for (let col = range.left >> columnShift; col <= range.right >> columnShift; col++) {
        entryOf(buckets, cellKey(row, col), () => ({ entries: [], search: 0, unfound: 0 })).entries.push(entry)
      }
    }
    return entry
  }

  private levelFor(rowShift: number, columnShift: number): Level {
    const found = this.levels.find((level) => level.rowShift === rowShift && level.columnShift === columnShift)
    if (found) return found
    const level = { rowShift, columnShift, buckets: new Map() }
    this.levels.push(level)
    return level
  }
}

/** Drops the formulas that are gone on the way, which spares looking for them when they go. */
function visitLiving(first: Readers | undefined, visit: (reader: FormulaNode) => void): void {
  for (let link = first; link; link = link.next) {
    while (link.next?.reader.state === 'gone') link.next = link.next.next
    if (link.reader.state !== 'gone') visit(link.reader)
  }
}
