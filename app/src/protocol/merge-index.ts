import { boundingRange, type CellRange, containsCell, containsRange, overlaps } from '@keepsheet/engine'
import { blockOf } from './grid-data.ts'

/** Merges that span more blocks than this are not listed under each. */
const MOST_BLOCKS = 4

/** Finds a sheet's merged cells by place. */
export class MergeIndex {
  private readonly all: readonly CellRange[]
  private readonly byBlock = new Map<number, CellRange[]>()
  private readonly tall: CellRange[] = []

  constructor(merges: readonly CellRange[]) {
    this.all = merges
    for (const merge of merges) {
      const [first, last] = [blockOf(merge.top), blockOf(merge.bottom)]
      if (last - first >= MOST_BLOCKS) this.tall.push(merge)
      else for (let block = first; block <= last; block++) this.listIn(block).push(merge)
    }
  }

  at(row: number, col: number): CellRange | undefined {
    if (this.all.length === 0) return undefined
    const holds = (merge: CellRange): boolean => containsCell(merge, row, col)
    return this.byBlock.get(blockOf(row))?.find(holds) ?? this.tall.find(holds)
  }

  touching(range: CellRange): CellRange[] {
    return this.all.filter((merge) => overlaps(merge, range))
  }

  /** The smallest range around `range` that cuts through no merge. */
  enclose(range: CellRange): CellRange {
    for (let grown = range; ; ) {
      const around = this.touching(grown).reduce(boundingRange, grown)
      if (containsRange(grown, around)) return grown
      grown = around
    }
  }

  private listIn(block: number): CellRange[] {
    const list = this.byBlock.get(block) ?? []
    this.byBlock.set(block, list)
    return list
  }
}
