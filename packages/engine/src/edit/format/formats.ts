import type { FormatPatch } from '../../model/format.ts'
import { type CellRange, COLUMN_COUNT, isWholeColumns, isWholeRows } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { changeColumns, changeRows, changeStoredRows } from '../layout/rows-and-columns.ts'

/** Applies a patch to the format of every cell in a range. */
export function setFormat(sheet: SheetModel, range: CellRange, patch: FormatPatch): void {
  const { formats } = sheet.book
  mapFormats(sheet, range, (xf) => formats.derive(xf, patch))
}

/**
 * Gives every cell in a range the XF that `map` makes of its present one. Whole rows and columns take it as their own
 * format, and cells are stored only where a formatted row and column cross and neither would give the right one.
 */
export function mapFormats(sheet: SheetModel, range: CellRange, map: (xf: number) => number): void {
  const mapped: (number | undefined)[] = []
  const next = (xf: number): number => (mapped[xf] ??= map(xf))
  const restyleUnstored = (area: CellRange, inheritedAfter: (row: number, col: number) => number): void =>
    sheet.restyle(area, false, (xf, row, col) => {
      const wanted = xf === undefined ? next(sheet.inheritedXf(row, col)) : undefined
      return wanted === inheritedAfter(row, col) ? undefined : wanted
    })
  const { defaultXf } = sheet.book.formats
  const own = (xf: number): number | undefined => (xf === defaultXf ? undefined : xf)

  sheet.restyle(range, true, (xf) => next(xf as number))
  if (isWholeColumns(range)) {
    if (isWholeRows(range)) changeStoredRows(sheet, ({ xf }) => ({ xf: xf === undefined ? undefined : next(xf) }))
    else {
      sheet.rows.forEach((layout, row) => {
        const xf = layout?.xf
        if (xf !== undefined) restyleUnstored({ ...range, top: row, bottom: row }, () => xf)
      })
    }
    changeColumns(sheet, range.left, range.right, ({ xf }) => ({ xf: own(next(xf ?? defaultXf)) }))
  } else if (isWholeRows(range)) {
    const columnXfs = Array.from({ length: COLUMN_COUNT }, (_, col) => sheet.column(col).xf ?? defaultXf)
    const usual = commonest(columnXfs)
    const rowXf = (xf: number | undefined): number => next(xf ?? usual)
    columnXfs.forEach((xf, col) => {
      if (xf !== usual) restyleUnstored({ ...range, left: col, right: col }, (row) => rowXf(sheet.row(row).xf))
    })
    const isPlain = columnXfs.every((xf) => xf === defaultXf)
    changeRows(sheet, range.top, range.bottom, ({ xf }) => ({ xf: isPlain ? own(rowXf(xf)) : rowXf(xf) }))
  } else {
    restyleUnstored(range, (row, col) => sheet.inheritedXf(row, col))
  }
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0]
}
