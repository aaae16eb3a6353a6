import { type CellAddress, type CellRange, COLUMN_COUNT, heightOf, rowsRange, WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { coveringMerges } from '../cells/merge.ts'

const ALL_COLUMNS = Array.from({ length: COLUMN_COUNT }, (_, col) => col)

/** The next visible cell that is not locked, row by row and around the end of `within`. It is `from` if that is the only one. */
export function nextUnlocked(
  sheet: SheetModel,
  from: CellAddress,
  step: 1 | -1,
  within: CellRange,
): CellAddress | undefined {
  const { formats } = sheet.book
  const isOpen = (xf: number | undefined): boolean => !formats.get(xf ?? formats.defaultXf).locked
  const hasOpenColumn = ALL_COLUMNS.some((col) => isOpen(sheet.column(col).xf))
  const coveredBy = coveringMerges(sheet.parts.merges, WHOLE_SHEET)
  const count = heightOf(within)
  for (let turn = 0; turn <= count; turn++) {
    const row = within.top + ((from.row - within.top + step * turn + count) % count)
    const { hidden, height, xf } = sheet.row(row)
    if (hidden || height === 0) continue
    const stored: number[] = []
    const inheritsOpen = xf === undefined ? hasOpenColumn : isOpen(xf)
    if (!inheritsOpen) sheet.cells.forEach(rowsRange(row, row), (_, col) => void stored.push(col))
    const fits = (col: number): boolean =>
      (turn > 0 || (col - from.col) * step > 0) &&
      col >= within.left &&
      col <= within.right &&
      isOpen(sheet.xfAt(row, col)) &&
      !sheet.column(col).hidden &&
      sheet.column(col).width > 0 &&
      !coveredBy(row, col)
    const col = (inheritsOpen ? ALL_COLUMNS : stored)[step > 0 ? 'find' : 'findLast'](fits)
    if (col !== undefined) return { row, col }
  }
  return undefined
}
