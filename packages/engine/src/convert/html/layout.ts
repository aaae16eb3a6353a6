import { type CellRange, isSingleCell, widthOf } from '../../model/range.ts'
import { checkLimit } from '../limits.ts'
import type { HtmlCell, LineSize } from './types.ts'

export interface Table {
  readonly rows: TableRow[]
  readonly columns: (LineSize | undefined)[]
}

export interface TableRow {
  /** A cell of one row and column, with text and no width, is only its content. That saves much in a large table. */
  readonly cells: (TableCell | HtmlCell)[]
  readonly isFooter: boolean
  size: LineSize
}

export interface TableCell {
  /** One below another. */
  readonly blocks: readonly Block[]
  readonly rowSpan: number
  readonly colSpan: number
  /** False where the span only lets text run on into empty neighbours. */
  readonly isMerged: boolean
  readonly pixelWidth: number | undefined
}

export type Block = HtmlCell | Table

/** Where each row and column of a table begins on the grid, from the table's corner. */
interface Measures {
  readonly rowStarts: readonly number[]
  readonly columnStarts: readonly number[]
}

type Need = readonly [first: number, last: number, size: number]

/** Where `count` rows or columns begin, and the last ends, when some cells need more than one line of the grid. */
function startsOf(count: number, needs: readonly Need[]): number[] {
  const sizes = new Array<number>(count).fill(1)
  for (const [first, last, size] of needs) sizes[last] = Math.max(sizes[last] ?? 1, size - (last - first))
  const starts = [0]
  for (const size of sizes) starts.push((starts.at(-1) ?? 0) + size)
  return starts
}

/** Visits a table's cells with the rows and columns of the table that they cover. */
function forEachCell(
  { rows }: Table,
  visit: (cell: TableCell | HtmlCell, firstRow: number, firstCol: number, lastRow: number, lastCol: number) => void,
): void {
  const lastTakenRow: number[] = []
  const isTaken = (row: number, col: number): boolean =>
    col < lastTakenRow.length && (lastTakenRow[col] as number) >= row
  rows.forEach(({ cells }, row) => {
    let col = 0
    for (const cell of cells) {
      while (isTaken(row, col)) col++
      const firstCol = col
      const isPlain = !('blocks' in cell)
      const lastRow = isPlain ? row : Math.min(row + cell.rowSpan, rows.length) - 1
      const end = firstCol + (isPlain ? 1 : cell.colSpan)
      while (col < end && !isTaken(row, col)) lastTakenRow[col++] = lastRow
      visit(cell, row, firstCol, lastRow, col - 1)
    }
  })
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
      else this.placeCell(block, row++, col)
    }
  }

  private placeCell(cell: HtmlCell, row: number, col: number): void {
    cell.row = row
    cell.col = col
    this.cells.push(cell)
  }

  private placeTable(table: Table, top: number, left: number): number {
    const { rowStarts, columnStarts } = this.measure(table)
    const rowAt = (index: number): number => top + (rowStarts[index] ?? 0)
    const columnAt = (index: number): number => left + (columnStarts[index] ?? 0)
    table.rows.forEach(({ size }, index) => {
      if ((size.pixels !== undefined || size.hidden) && rowAt(index + 1) === rowAt(index) + 1)
        this.rows.set(rowAt(index), size)
    })
    table.columns.slice(0, columnStarts.length - 1).forEach((size, index) => {
      if (size && columnAt(index + 1) === columnAt(index) + 1) this.widen(columnAt(index), size)
    })
    forEachCell(table, (cell, firstRow, firstCol, lastRow, lastCol) => {
      const row = rowAt(firstRow)
      const col = columnAt(firstCol)
      const range = { top: row, left: col, bottom: rowAt(lastRow + 1) - 1, right: columnAt(lastCol + 1) - 1 }
      if (!('blocks' in cell)) {
        if (!isSingleCell(range)) this.merges.push(range)
        this.placeCell(cell, row, col)
        return
      }
      const isText = !cell.blocks.some((block) => 'rows' in block)
      if (isText && cell.isMerged && !isSingleCell(range)) this.merges.push(range)
      if (widthOf(range) === 1 && cell.pixelWidth && table.columns[firstCol]?.pixels === undefined)
        this.widen(col, { pixels: cell.pixelWidth, hidden: false })
      this.place(cell.blocks, row, col)
    })
    return rowStarts.at(-1) ?? 0
  }

  private widen(col: number, size: LineSize): void {
    if ((size.pixels ?? 0) >= (this.columns.get(col)?.pixels ?? 0)) this.columns.set(col, size)
  }

  private measure(table: Table): Measures {
    const known = this.measured.get(table)
    if (known) return known
    table.rows.sort((a, b) => Number(a.isFooter) - Number(b.isFooter))
    const [heights, widths]: [Need[], Need[]] = [[], []]
    let columnCount = 0
    let lastRowSeen = -1
    let rowStart = 0
    forEachCell(table, (cell, firstRow, firstCol, lastRow, lastCol) => {
      columnCount = Math.max(columnCount, lastCol + 1)
      // Cells that span rows push later ones to the right, and the gaps cost time too.
      if (firstRow !== lastRowSeen) rowStart = this.slotCount
      lastRowSeen = firstRow
      this.slotCount = rowStart + lastCol + 1
      checkLimit('cells', this.slotCount)
      if (!('blocks' in cell) || !cell.blocks.some((block, index) => index > 0 || 'rows' in block)) return
      const { height, width } = this.sizeOf(cell.blocks)
      heights.push([firstRow, lastRow, height])
      widths.push([firstCol, lastCol, width])
    })
    const measures = { rowStarts: startsOf(table.rows.length, heights), columnStarts: startsOf(columnCount, widths) }
    this.measured.set(table, measures)
    return measures
  }
}
