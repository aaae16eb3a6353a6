import { type CellStore, Kind, slotOf, TILE_COLUMNS, TILE_ROWS, type Tile, XF_SHIFT } from './cell-store.ts'
import type { Change } from './journal.ts'
import type { CellRange } from './range.ts'

/** Gives a cell's new XF from its present one, which is undefined if the cell is not stored. */
export type Restyler = (xf: number | undefined, row: number, col: number) => number | undefined

/** A change of format to many cells. It keeps the other state tile by tile, at 4 bytes a cell. */
export class FormatLog implements Change {
  private readonly otherTags = new Map<Tile, Uint32Array>()
  private readonly cells: CellStore
  private readonly notify: () => void

  constructor(cells: CellStore, notify: () => void) {
    this.cells = cells
    this.notify = notify
  }

  get size(): number {
    return this.otherTags.size * TILE_ROWS * TILE_COLUMNS * 4
  }

  get isEmpty(): boolean {
    return this.otherTags.size === 0
  }

  restyle(range: CellRange, storedOnly: boolean, restyle: Restyler): void {
    const { cells } = this
    let lastTile: Tile | undefined
    const visit = (row: number, col: number): void => {
      const old = cells.xfAt(row, col)
      const xf = restyle(old, row, col)
      if (xf === undefined || xf === old) return
      const tile = cells.tileFor(row, col)
      const slot = slotOf(row, col)
      if (tile !== lastTile && !this.otherTags.has(tile)) this.otherTags.set(tile, tile.tags.slice())
      lastTile = tile
      tile.tags[slot] = ((tile.tags[slot] as number) & 0xff || Kind.blank) | (xf << XF_SHIFT)
    }
    if (storedOnly) cells.forEach(range, visit)
    else
      for (let row = range.top; row <= range.bottom; row++)
        for (let col = range.left; col <= range.right; col++) visit(row, col)
    if (!this.isEmpty) this.notify()
  }

  undo(): void {
    this.cells.closeGap()
    for (const [tile, tags] of this.otherTags) {
      this.otherTags.set(tile, tile.tags.slice())
      tile.tags.set(tags)
    }
    this.notify()
  }

  redo(): void {
    this.undo()
  }
}
