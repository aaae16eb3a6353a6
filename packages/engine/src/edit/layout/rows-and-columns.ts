import type { ColumnLayout, RowLayout } from '../../model/layout.ts'
import { COLUMN_COUNT, LAST_ROW } from '../../model/range.ts'
import type { Axis } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Past this many rows, a new list costs less than an entry in the history for each. */
const FEW_ROWS = 64

/** Gives the same layout where the changes make no difference, and one object for lines that were alike. */
function reviser<Layout extends object>(changesFor: (layout: Layout) => Partial<Layout>): (layout: Layout) => Layout {
  const revised = new Map<Layout, Layout>()
  return (layout) => {
    let result = revised.get(layout)
    if (!result) {
      const changes = changesFor(layout)
      const differs = (Object.keys(changes) as (keyof Layout)[]).some((key) => changes[key] !== layout[key])
      result = differs ? { ...layout, ...changes } : layout
      revised.set(layout, result)
    }
    return result
  }
}

export function changeRows(
  sheet: SheetModel,
  first: number,
  last: number,
  changesFor: (layout: RowLayout) => Partial<RowLayout>,
): void {
  const revise = reviser(changesFor)
  const rows =
    last - first < FEW_ROWS
      ? undefined
      : Array.from({ length: Math.max(sheet.rows.length, last + 1) }, (_, row) => sheet.rows[row])
  let hasChanged = false
  for (let row = first; row <= last; row++) {
    const layout = revise(sheet.row(row))
    if (layout === sheet.row(row)) continue
    hasChanged = true
    if (rows) rows[row] = layout
    else sheet.setRow(row, layout)
  }
  if (rows && hasChanged) sheet.replaceRows(rows)
}

/** Changes the rows that have a layout of their own, and leaves the others to the sheet's default. */
export function changeStoredRows(sheet: SheetModel, changesFor: (layout: RowLayout) => Partial<RowLayout>): void {
  const revise = reviser(changesFor)
  const rows = Array.from(sheet.rows, (layout) => layout && revise(layout))
  if (rows.some((layout, row) => layout !== sheet.rows[row])) sheet.replaceRows(rows)
}

export function changeColumns(
  sheet: SheetModel,
  first: number,
  last: number,
  changesFor: (layout: ColumnLayout) => Partial<ColumnLayout>,
): void {
  const revise = reviser(changesFor)
  const old = sheet.parts.columns
  const columns = Array.from({ length: COLUMN_COUNT }, (_, col) => {
    const layout = sheet.column(col)
    return col < first || col > last || revise(layout) === layout ? old[col] : revise(layout)
  })
  if (columns.some((layout, col) => layout !== old[col])) sheet.update({ columns })
}

/** A height of undefined lets the rows follow their content. */
export function setRowHeight(
  sheet: SheetModel,
  first: number,
  last: number,
  height: number | undefined,
  isFitted: boolean,
): void {
  const { defaultRow } = sheet.parts
  const size = { height: height ?? defaultRow.height, customHeight: height !== undefined && !isFitted }
  const changesFor = (layout: RowLayout): Partial<RowLayout> => {
    const isSame = layout.height === size.height && layout.customHeight === size.customHeight
    return {
      ...size,
      hidden: size.customHeight ? false : layout.hidden,
      otherFlags: isSame ? layout.otherFlags : undefined,
    }
  }
  if (first > 0 || last < LAST_ROW) changeRows(sheet, first, last, changesFor)
  else {
    changeStoredRows(sheet, changesFor)
    sheet.update({ defaultRow: reviser(changesFor)(defaultRow) })
  }
}

/** A line of no size counts as hidden, and gets the default size when it is shown again. */
export function setHidden(sheet: SheetModel, axis: Axis, first: number, last: number, hidden: boolean): void {
  const { defaultRow, defaultColumnWidth } = sheet.parts
  if (axis === 'rows') changeRows(sheet, first, last, ({ height }) => ({ hidden, height: height || defaultRow.height }))
  else changeColumns(sheet, first, last, ({ width }) => ({ hidden, width: width || defaultColumnWidth }))
}

export function changeRowsOrColumns(
  sheet: SheetModel,
  axis: Axis,
  first: number,
  last: number,
  changes: Partial<RowLayout & ColumnLayout>,
): void {
  const change = axis === 'rows' ? changeRows : changeColumns
  change(sheet, first, last, () => changes)
}
