import { boundingRange, type CellAddress, type CellRange, COLUMN_COUNT, cellRange, ROW_COUNT } from '@keepsheet/engine'

/** What the selection becomes when its fill handle is at a cell: longer along one axis, or shorter if the cell is inside. */
export function filledRange(range: CellRange, { row, col }: CellAddress): CellRange {
  const down = Math.max(row - range.bottom, range.top - row)
  const across = Math.max(col - range.right, range.left - col)
  if (down > 0 || across > 0)
    return boundingRange(range, down >= across ? cellRange(row, range.left) : cellRange(range.top, col))
  const isWhole = (first: number, last: number, count: number): boolean => last - first + 1 === count
  const shortensRows =
    isWhole(range.left, range.right, COLUMN_COUNT) ||
    (!isWhole(range.top, range.bottom, ROW_COUNT) && range.bottom - row >= range.right - col)
  return shortensRows ? { ...range, bottom: row } : { ...range, right: col }
}

/** Where a range lies when it is held by one cell and that is dragged to another. It stops at the sheet's edges. */
export function draggedRange(range: CellRange, held: CellAddress, to: CellAddress): CellRange {
  const shift = (first: number, last: number, from: number, target: number, count: number): number =>
    Math.max(-first, Math.min(target - Math.max(first, Math.min(from, last)), count - 1 - last))
  const rows = shift(range.top, range.bottom, held.row, to.row, ROW_COUNT)
  const columns = shift(range.left, range.right, held.col, to.col, COLUMN_COUNT)
  return {
    top: range.top + rows,
    left: range.left + columns,
    bottom: range.bottom + rows,
    right: range.right + columns,
  }
}
