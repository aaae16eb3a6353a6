import { type CellRange, heightOf, isSingleCell, widthOf } from '../../model/range.ts'
import { checkLimit } from '../limits.ts'
import type { HtmlCell, LineSize } from './types.ts'

export interface Table {
  readonly rows: TableRow[]
  readonly columns: (LineSize | undefined)[]
}

export interface TableRow {
  readonly cells: TableCell[]
  readonly isFooter: boolean
  size: LineSize
}

export interface TableCell {
  /** One below another. */
  blocks: readonly Block[]
  readonly rowSpan: number
  readonly colSpan: number
  /** False where the span only lets text run on into empty neighbours. */
  readonly isMerged: boolean
  readonly pixelWidth: number | undefined
}

export type Block = HtmlCell | Table

interface Slot {
  readonly cell: TableCell
  readonly area: CellRange
}

/** A table's cells in its own rows and columns, and where each of those begins on the grid, from its corner. */
interface Measures {
  readonly slots: readonly Slot[]
  readonly rowStarts: readonly number[]
  readonly columnStarts: readonly number[]
}

/** Where `count` rows or columns begin, and the last ends, when some cells need more than one line of the grid. */
function startsOf(count: number, needs: readonly (readonly [first: number, last: number, size: number])[]): number[] {
  const sizes = new Array<number>(count).fill(1)
  for (const [first, last, size] of needs) sizes[last] = Math.max(sizes[last] ?? 1, size - (last - first))
  const starts = [0]
  for (const size of sizes) starts.push((starts.at(-1) ?? 0) + size)
  return starts
}

/** Lays tables out on one grid. A table within a cell makes that cell's row and column as large as it needs. */
export class GridLayout {
  readonly cells: HtmlCell[] = []
  readonly merges: CellRange[] = []
  readonly rows = new Map<number, LineSize>()
  readonly columns = new Map<number, LineSize>()
  private readonly measured = new Map<Table, Measures>()
  private slotCount = 0

  sizeOf(blocks: readonly Block[]): { height: number; width: number } {
    let [height, width] = [0, 0]
    for (const block of blocks) {
      const measures = 'rows' in block ? this.measure(block) : undefined
      height += measures?.rowStarts.at(-1) ?? 1
      width = Math.max(width, measures?.columnStarts.at(-1) ?? 1)
    }
    return { height, width }
  }

  place(blocks: readonly Block[], top: number, col: number): void {
    let row = top
    for (const block of blocks) {
      if ('rows' in block) row += this.placeTable(block, row, col)
      else {
        block.row = row++
        block.col = col
        this.cells.push(block)
      }
    }
  }

  private placeTable(table: Table, top: number, left: number): number {
    const { slots, rowStarts, columnStarts } = this.measure(table)
    const rowAt = (index: number): number => top + (rowStarts[index] ?? 0)
    const columnAt = (index: number): number => left + (columnStarts[index] ?? 0)
    table.rows.forEach(({ size }, index) => {
      if ((size.pixels !== undefined || size.hidden) && rowAt(index + 1) === rowAt(index) + 1)
        this.rows.set(rowAt(index), size)
    })
    table.columns.slice(0, columnStarts.length - 1).forEach((size, index) => {
      if (size && columnAt(index + 1) === columnAt(index) + 1) this.widen(columnAt(index), size)
    })
    for (const { cell, area } of slots) {
      const range = {
        top: rowAt(area.top),
        left: columnAt(area.left),
        bottom: rowAt(area.bottom + 1) - 1,
        right: columnAt(area.right + 1) - 1,
      }
      const isText = !cell.blocks.some((block) => 'rows' in block)
      if (isText && cell.isMerged && !isSingleCell(range)) this.merges.push(range)
      if (widthOf(range) === 1 && cell.pixelWidth && table.columns[area.left]?.pixels === undefined)
        this.widen(range.left, { pixels: cell.pixelWidth, hidden: false })
      this.place(cell.blocks, range.top, range.left)
    }
    return rowStarts.at(-1) ?? 0
  }

  private widen(col: number, size: LineSize): void {
    if ((size.pixels ?? 0) >= (this.columns.get(col)?.pixels ?? 0)) this.columns.set(col, size)
  }

  private measure(table: Table): Measures {
    const known = this.measured.get(table)
    if (known) return known
    table.rows.sort((a, b) => Number(a.isFooter) - Number(b.isFooter))
    const slots = this.assignSlots(table)
    const large = slots
      .filter(({ cell: { blocks } }) => blocks.some((block, index) => index > 0 || 'rows' in block))
      .map(({ cell, area }) => ({ area, ...this.sizeOf(cell.blocks) }))
      .filter(({ area, height, width }) => height > heightOf(area) || width > widthOf(area))
    const measures = {
      slots,
      rowStarts: startsOf(
        table.rows.length,
        large.map(({ area, height }) => [area.top, area.bottom, height]),
      ),
      columnStarts: startsOf(
        slots.reduce((count, { area }) => Math.max(count, area.right + 1), 0),
        large.map(({ area, width }) => [area.left, area.right, width]),
      ),
    }
    this.measured.set(table, measures)
    return measures
  }

  private assignSlots({ rows }: Table): Slot[] {
    const slots: Slot[] = []
    const lastTakenRow: number[] = []
    rows.forEach(({ cells }, top) => {
      const isTaken = (col: number): boolean => (lastTakenRow[col] ?? -1) >= top
      let col = 0
      for (const cell of cells) {
        while (isTaken(col)) col++
        const left = col
        const bottom = Math.min(top + cell.rowSpan, rows.length) - 1
        while (col < left + cell.colSpan && !isTaken(col)) lastTakenRow[col++] = bottom
        slots.push({ cell, area: { top, left, bottom, right: col - 1 } })
      }
      this.slotCount += col
      checkLimit('cells', this.slotCount)
    })
    return slots
  }
}
