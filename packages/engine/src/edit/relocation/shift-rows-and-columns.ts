import type { FormatTable } from '../../model/format.ts'
import {
  COLUMN_COUNT,
  containsRange,
  heightOf,
  isWholeColumns,
  isWholeRows,
  offsetRange,
  ROW_COUNT,
  WHOLE_SHEET,
} from '../../model/range.ts'
import type { Relocation } from '../../model/relocation.ts'
import { EDGES, isDeleted, relocateWithin, type Shift } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** More rows than this are not passed as arguments. The history then holds a whole list of layouts. */
const MOST_SPLICED = 4096

const shiftsWholeRows = ({ axis, range }: Shift): boolean => axis === 'rows' && isWholeRows(range)
const shiftsWholeColumns = ({ axis, range }: Shift): boolean => axis === 'columns' && isWholeColumns(range)

/** Moves the heights and formats of whole rows along with their cells. */
export function shiftRowLayouts(sheet: SheetModel, shift: Shift): void {
  if (!shiftsWholeRows(shift)) return
  const { top } = shift.range
  const count = heightOf(shift.range)
  if (shift.deletedBefore || count > MOST_SPLICED) sheet.replaceRows(shifted(sheet.rows, shift, ROW_COUNT))
  else if (shift.kind === 'delete') sheet.spliceRows(top, count)
  else {
    sheet.spliceRows(top, 0, insertedAfter(sheet.rows[top - 1], count))
    sheet.spliceRows(ROW_COUNT, count)
  }
}

/** Moves the widths and formats of whole columns along with their cells. */
export function adjustColumns(sheet: SheetModel, change: Relocation): void {
  if (change.kind === 'move' || change.sheet !== sheet.index || !shiftsWholeColumns(change)) return
  const { columns } = sheet.parts
  const moved = shifted(columns, change, COLUMN_COUNT)
  // The columns that come in at the right are like the last, so that a sheet formatted all over stays so.
  const filled = Array.from({ length: COLUMN_COUNT }, (_, index) =>
    index < moved.length ? moved[index] : columns.at(-1),
  )
  if (filled.some((layout, index) => layout !== columns[index])) sheet.update({ columns: filled })
}

export function adjustFrozenPanes(sheet: SheetModel, change: Relocation): void {
  if (change.kind === 'move' || change.sheet !== sheet.index) return
  const { view } = sheet.parts
  const { row, col } = view.frozenOrigin
  if (shiftsWholeRows(change)) {
    const [origin, frozenRows] = shiftedFreeze(row, view.frozenRows, change)
    if (origin !== row || frozenRows !== view.frozenRows)
      sheet.update({ view: { ...view, frozenRows, frozenOrigin: { row: origin, col } } })
  } else if (shiftsWholeColumns(change)) {
    const [origin, frozenColumns] = shiftedFreeze(col, view.frozenColumns, change)
    if (origin !== col || frozenColumns !== view.frozenColumns)
      sheet.update({ view: { ...view, frozenColumns, frozenOrigin: { row, col: origin } } })
  }
}

/** New rows or columns take after the one before them, but are never hidden. */
function insertedAfter<Layout extends object>(model: Layout | undefined, count: number): (Layout | undefined)[] {
  return new Array<Layout | undefined>(count).fill(model && { ...model, hidden: false, collapsed: false })
}

function shifted<Layout extends object>(
  layouts: readonly (Layout | undefined)[],
  shift: Shift,
  limit: number,
): (Layout | undefined)[] {
  const { kind, axis, range } = shift
  const at = range[EDGES[axis].start]
  const count = range[EDGES[axis].end] - at + 1
  if (kind === 'delete') return Array.from(layouts).filter((_, line) => !isDeleted(shift, line))
  const inserted = insertedAfter(layouts[at - 1], count)
  return at > layouts.length ? [...layouts] : layouts.slice(0, at).concat(inserted, layouts.slice(at)).slice(0, limit)
}

function shiftedFreeze(origin: number, count: number, shift: Shift): [origin: number, count: number] {
  if (count === 0) return [origin, count]
  const { start, end, last } = EDGES[shift.axis]
  const frozen = relocateWithin(shift.sheet, { ...WHOLE_SHEET, [start]: origin, [end]: origin + count - 1 }, shift)
  if (!frozen || frozen[end] === last) return [0, 0]
  const first = Math.min(origin, frozen[start])
  return [first, frozen[end] - first + 1]
}

/** Inserted cells take the formats of those above them or to their left, as in Excel. */
export function formatInsertedCells(sheet: SheetModel, { axis, range }: Shift): void {
  const { start, end } = EDGES[axis]
  const [down, across] = axis === 'rows' ? [1, 0] : [0, 1]
  const models = offsetRange({ ...range, [end]: range[start] }, -down, -across)
  if (!containsRange(WHOLE_SHEET, models)) return
  const count = range[end] - range[start] + 1
  const known = new Map<number, number>()
  sheet.cells.forEach(models, (row, col) => {
    const [before, after] = [sheet.xfAt(row, col), sheet.xfAt(row + down * (count + 1), col + across * (count + 1))]
    const key = before * 0x10000 + after
    const xf = known.get(key) ?? withSharedBorders(sheet.book.formats, before, after)
    known.set(key, xf)
    for (let step = 1; step <= count; step++) {
      const [toRow, toCol] = [row + down * step, col + across * step]
      if (xf !== sheet.inheritedXf(toRow, toCol)) sheet.setXf(toRow, toCol, xf)
    }
  })
}

/** A new cell keeps only the borders that its neighbours on both sides have. */
function withSharedBorders(formats: FormatTable, before: number, after: number): number {
  const others = formats.get(after).borders
  const unshared = Object.entries(formats.get(before).borders).filter(
    ([side, { style }]) => style !== others[side as keyof typeof others].style,
  )
  try {
    return formats.derive(before, { borders: Object.fromEntries(unshared.map(([side]) => [side, { style: 'none' }])) })
  } catch (error) {
    if (error instanceof WorkbookError && error.code === 'table-full') return before
    throw error
  }
}
