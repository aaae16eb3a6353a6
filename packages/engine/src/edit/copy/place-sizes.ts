import { type CellRange, columnsRange, heightOf, rowsRange, subtractRange, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { changeColumns, changeRows } from '../layout/rows-and-columns.ts'
import { unfilteredBands } from '../queries/visible.ts'

const holdsMore = (sheet: SheetModel, line: CellRange, area: CellRange): boolean =>
  subtractRange(line, area).some((rest) => sheet.cells.bounds(rest, true))

/** Gives an area's columns the widths of the copied ones. With `unusedOnly`, those that hold other cells keep theirs. */
export function placeWidths(
  from: SheetModel,
  source: CellRange,
  to: SheetModel,
  area: CellRange,
  unusedOnly = false,
): void {
  const widths = Array.from({ length: widthOf(source) }, (_, at) => from.column(source.left + at).width)
  for (let col = area.left; col <= area.right; col++) {
    const width = widths[(col - area.left) % widths.length]
    if (!width || width === to.column(col).width || (unusedOnly && holdsMore(to, columnsRange(col, col), area)))
      continue
    changeColumns(to, col, col, () => ({ width, bestFit: undefined }))
  }
}

/** The same for rows. Filtered-out rows do not count, unless the paste landed on them too. */
export function placeHeights(
  from: SheetModel,
  source: CellRange,
  to: SheetModel,
  area: CellRange,
  unusedOnly: boolean,
  skipsFiltered: boolean,
): void {
  const rowsOf = (bands: readonly CellRange[]): number[] =>
    bands.flatMap((band) => Array.from({ length: heightOf(band) }, (_, at) => band.top + at))
  // A row that has no layout of its own has no height to bring.
  const layouts = rowsOf(heightOf(source) === 1 ? [source] : unfilteredBands(from, source)).map((row) => from.rows[row])
  for (const [at, row] of rowsOf(skipsFiltered ? unfilteredBands(to, area) : [area]).entries()) {
    const { height, customHeight = false } = layouts[at % layouts.length] ?? {}
    const own = to.row(row)
    if (!height || (own.height === height && own.customHeight === customHeight)) continue
    if (!unusedOnly || !holdsMore(to, rowsRange(row, row), area))
      changeRows(to, row, row, () => ({ height, customHeight }))
  }
}
