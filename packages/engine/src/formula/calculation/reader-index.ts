import { type CellRange, cellKey, containsCell, heightOf, widthOf } from '../../model/range.ts'
import { countWhile } from '../functions/lookup-index.ts'
import { entryOf, rangeKey } from '../values/keys.ts'
import { CellMap } from './cell-map.ts'
import type { FormulaNode } from './formula-node.ts'
import type { CellChange, MatchGuard } from './match-guard.ts'

/** A range with up to this many cells is filed under each of them. */
const TINY_RANGE = 4
/** After so many of its cells, a search takes all readers of a range without asking their guards. */
const MOST_GUARDED_CELLS = 4

/** One look for the readers of some cells. */
interface Search {
  readonly usesGuards: boolean
}

/** A linked list, since most cells have just one reader or two. */
interface Readers {
  readonly reader: FormulaNode
  readonly guard: MatchGuard | undefined
  next: Readers | undefined
}

interface RangeReaders {
  readonly range: CellRange
  readers: Readers | undefined
  hasGuards: boolean
  /** The last search that found it, and for how many more cells that one is to look at its readers. */
  foundIn: Search | undefined
  visitsLeft: number
}

interface Bucket {
  /** While `isSorted`, in the order of their last rows, so that a search looks at none that end above its cell. */
  readonly entries: RangeReaders[]
  isSorted: boolean
  /** The entries that this search has still to find. */
  search: Search | undefined
  unfound: RangeReaders[]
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

  add(range: CellRange, reader: FormulaNode, guard?: MatchGuard): void {
    if (heightOf(range) * widthOf(range) > TINY_RANGE) {
      const entry = entryOf(this.ranges, rangeKey(range), () => this.file(range))
      entry.readers = { reader, guard, next: entry.readers }
      entry.hasGuards ||= guard !== undefined
      return
    }
    for (let row = range.top; row <= range.bottom; row++) {
      for (let col = range.left; col <= range.right; col++)
        this.cells.set(row, col, { reader, guard: undefined, next: this.cells.get(row, col) })
    }
  }

  /** Within one `search`, the readers of a range are visited only for the first few of its cells that are asked about. */
  forEachReader(change: CellChange, search: Search, visit: (reader: FormulaNode) => void): void {
    const { row, col } = change
    visitLiving(this.cells.get(row, col), visit)
    for (const { rowShift, columnShift, buckets } of this.levels) {
      const bucket = buckets.get(cellKey(row >> rowShift, col >> columnShift))
      if (!bucket) continue
      const unfound = unfoundIn(bucket, search)
      const start = countWhile(unfound, ({ range }) => range.bottom < row)
      let kept = start
      for (let index = start; index < unfound.length; index++) {
        const entry = unfound[index] as RangeReaders
        if (!containsCell(entry.range, row, col) || !visitRange(entry, change, search, visit)) unfound[kept++] = entry
      }
      if (kept < unfound.length) unfound.length = kept
    }
  }

  private file(range: CellRange): RangeReaders {
    const entry: RangeReaders = { range, readers: undefined, hasGuards: false, foundIn: undefined, visitsLeft: 0 }
    const { rowShift, columnShift, buckets } = this.levelFor(
      shiftFor(range.top, range.bottom),
      shiftFor(range.left, range.right),
    )
    for (let row = range.top >> rowShift; row <= range.bottom >> rowShift; row++) {
      for (let col = range.left >> columnShift; col <= range.right >> columnShift; col++) {
        const bucket = entryOf(buckets, cellKey(row, col), newBucket)
        bucket.isSorted &&= (bucket.entries.at(-1)?.range.bottom ?? 0) <= range.bottom
        bucket.entries.push(entry)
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

const newBucket = (): Bucket => ({ entries: [], isSorted: true, search: undefined, unfound: [] })

function unfoundIn(bucket: Bucket, search: Search): RangeReaders[] {
  if (bucket.search === search) return bucket.unfound
  if (!bucket.isSorted) bucket.entries.sort((a, b) => a.range.bottom - b.range.bottom)
  bucket.isSorted = true
  bucket.search = search
  bucket.unfound = bucket.entries.slice()
  return bucket.unfound
}

/** Tells whether the search is done with the range. */
function visitRange(
  entry: RangeReaders,
  change: CellChange,
  search: Search,
  visit: (reader: FormulaNode) => void,
): boolean {
  if (entry.foundIn !== search) entry.visitsLeft = entry.hasGuards && search.usesGuards ? MOST_GUARDED_CELLS + 1 : 1
  entry.foundIn = search
  if (--entry.visitsLeft >= 0) visitLiving(entry.readers, visit, entry.visitsLeft > 0 ? change : undefined, entry.range)
  return entry.visitsLeft <= 0
}

/** Drops the formulas that are gone on the way, which spares looking for them when they go. */
function visitLiving(
  first: Readers | undefined,
  visit: (reader: FormulaNode) => void,
  change?: CellChange,
  range?: CellRange,
): void {
  for (let link = first; link; link = link.next) {
    if (link.guard && range && change?.passes(link.guard, range) === false) continue
    while (link.next?.reader.state === 'gone') link.next = link.next.next
    if (link.reader.state !== 'gone') visit(link.reader)
  }
}
