import {
  type CellAddress,
  type CellRange,
  cellName,
  containsRange,
  heightOf,
  WHOLE_SHEET,
  widthOf,
} from '../../model/range.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

export interface Size {
  readonly height: number
  readonly width: number
}

export const sizeOf = (range: CellRange): Size => ({ height: heightOf(range), width: widthOf(range) })

export const cornerOf = (range: CellRange): CellAddress => ({ row: range.top, col: range.left })

export function rangeAt({ row, col }: CellAddress, { height, width }: Size): CellRange {
  return { top: row, left: col, bottom: row + height - 1, right: col + width - 1 }
}

/** Where a block lands when it is pasted on a selection: it repeats along a side that holds it a whole number of times. */
export function pasteArea(block: Size, selection: CellRange): CellRange {
  const extent = (selected: number, own: number): number => (selected % own === 0 ? selected : own)
  const size = { height: extent(heightOf(selection), block.height), width: extent(widthOf(selection), block.width) }
  const area = rangeAt({ row: selection.top, col: selection.left }, size)
  if (containsRange(WHOLE_SHEET, area)) return area
  const [rows, columns] = [block.height, block.width].map((count) => count.toLocaleString('en-US'))
  throw new WorkbookError(
    'out-of-range',
    `${rows} × ${columns} cells do not fit at ${cellName(area.top, area.left)}: they would reach past the edge of the sheet. Nothing was pasted.`,
  )
}

/** The corner of each repeat of a block that touches `area`, when one repeat has its corner at `anchor`. */
export function* tileCorners(block: Size, area: CellRange, anchor: CellAddress): Generator<CellAddress> {
  const first = (edge: number, at: number, step: number): number => at + Math.floor((edge - at) / step) * step
  for (let row = first(area.top, anchor.row, block.height); row <= area.bottom; row += block.height) {
    for (let col = first(area.left, anchor.col, block.width); col <= area.right; col += block.width) yield { row, col }
  }
}

export function tileCount(block: Size, area: CellRange): number {
  return Math.ceil(heightOf(area) / block.height) * Math.ceil(widthOf(area) / block.width)
}
