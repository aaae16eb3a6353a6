import {
  type CellRange,
  COLUMN_COUNT,
  columnsRange,
  overlaps,
  ROW_COUNT,
  rowsRange,
  type Sheet,
  type ViewOptions,
  WorkbookError,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { AxisName, Span } from '../../protocol/spans.ts'
import type { Target } from '../../protocol/target.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { assertNoFilteredRows, hidesRows, isFilteredOut } from '../document/filtered-rows.ts'
import { cellsOf, editCells } from '../document/target.ts'

const AXES = {
  rows: { insert: 'insertRows', delete: 'deleteRows', format: 'formatRows', range: rowsRange, count: ROW_COUNT },
  columns: {
    insert: 'insertColumns',
    delete: 'deleteColumns',
    format: 'formatColumns',
    range: columnsRange,
    count: COLUMN_COUNT,
  },
} as const

/** Each insertion moves the whole sheet, and the history keeps a copy of it. */
const MOST_INSERTIONS = 100

function assertFewInsertions(count: number): void {
  if (count <= MOST_INSERTIONS) return
  throw new WorkbookError(
    'limit-exceeded',
    `That would insert in ${count.toLocaleString('en-US')} separate places, and ${MOST_INSERTIONS} is the most at a time. Select fewer, or show all rows first.`,
  )
}

export function insertRowsOrColumns(target: Target, axis: AxisName): void {
  const method = AXES[axis].insert
  editCells(target, { label: `Insert ${axis}`, needs: [method], repeats: true }, ({ sheet, rowsOrColumns }) => {
    const spans = rowsOrColumns(axis)
    assertFewInsertions(spans.length)
    for (const { at, count } of spans) sheet[method](at, count)
  })
}

export function deleteRowsOrColumns(target: Target, axis: AxisName): void {
  const { delete: permission, range } = AXES[axis]
  editCells(target, { label: `Delete ${axis}`, needs: [permission], repeats: true }, ({ sheet, rowsOrColumns }) => {
    const ranges = rowsOrColumns(axis).map(({ at, count }) => range(at, at + count - 1))
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges })
    sheet.deleteRanges(ranges, axis === 'rows' ? 'up' : 'left')
  })
}

/** The cells that move when cells are inserted or deleted at a range. */
const shiftedBy = (range: CellRange, axis: AxisName): CellRange =>
  axis === 'rows' ? { ...range, bottom: ROW_COUNT - 1 } : { ...range, right: COLUMN_COUNT - 1 }

/** The axes along which the target's cells can shift without moving what a filter hides, and its shape. */
export function shiftChoices(target: Target): { readonly axes: readonly AxisName[]; readonly isTall: boolean } {
  const { sheet, areas, area } = cellsOf(target)
  return {
    axes: (['rows', 'columns'] as const).filter(
      (axis) => !areas.some((each) => hidesRows(sheet, shiftedBy(each, axis))),
    ),
    isTall: area.bottom - area.top > area.right - area.left,
  }
}

/** Inserting pushes the cells beyond each range along the axis, and deleting draws them in. */
export function shiftCells(target: Target, kind: 'insert' | 'delete', axis: AxisName): void {
  const label = kind === 'insert' ? 'Insert cells' : 'Delete cells'
  editCells(target, { label, needs: ['unprotected'], repeats: true }, ({ sheet, areas }) => {
    if (areas.some((area, index) => areas.slice(0, index).some((other) => overlaps(area, other))))
      throw new WorkbookError('invalid-argument', 'The selected ranges overlap. Select ranges that do not.')
    const start = axis === 'rows' ? 'top' : 'left'
    for (const area of areas.toSorted((a, b) => b[start] - a[start])) {
      assertNoFilteredRows(sheet, shiftedBy(area, axis), 'Shifting cells')
      if (kind === 'insert') sheet.insertCells(area, axis === 'rows' ? 'down' : 'right')
      else sheet.deleteCells(area, axis === 'rows' ? 'up' : 'left')
    }
  })
}

export function hide(target: Target, axis: AxisName): void {
  editCells(
    target,
    { label: `Hide ${axis}`, needs: [AXES[axis].format], repeats: true },
    ({ sheet, rowsOrColumns }) => {
      for (const { at, count } of rowsOrColumns(axis)) sheet[axis].setHidden(at, count, true)
    },
  )
}

/** A span that holds no hidden line stands for the hidden ones next to it, which cannot be selected with the mouse. */
function hiddenAround(sheet: Sheet, axis: AxisName, { at, count }: Span): Span {
  const isHidden = (line: number): boolean =>
    line >= 0 &&
    line < AXES[axis].count &&
    sheet[axis].layout(line).hidden &&
    !(axis === 'rows' && isFilteredOut(sheet, line))
  for (let line = at; line < at + count; line++) if (isHidden(line)) return { at, count }
  let [first, end] = [at, at + count]
  while (isHidden(first - 1)) first--
  while (isHidden(end)) end++
  return { at: first, count: end - first }
}

/** Tells whether rows of the target stay hidden, since a filter hides them. */
export function unhide(target: Target, axis: AxisName): boolean {
  return editCells(
    target,
    { label: `Unhide ${axis}`, needs: [AXES[axis].format], repeats: true },
    ({ sheet, rowsOrColumns, areas }) => {
      for (const { at, count } of rowsOrColumns(axis).map((span) => hiddenAround(sheet, axis, span)))
        sheet[axis].setHidden(at, count, false)
      return axis === 'rows' && areas.some((area) => hidesRows(sheet, area))
    },
  )
}

/** In the file's units: twentieths of a point for rows, and 256ths of a digit for columns. */
export function setSize(target: Target, axis: AxisName, size: number): void {
  const label = axis === 'rows' ? 'Row height' : 'Column width'
  editCells(target, { label, needs: [AXES[axis].format], repeats: true }, ({ sheet, rowsOrColumns }) => {
    for (const { at, count } of rowsOrColumns(axis)) {
      if (axis === 'rows') sheet.rows.setHeight(at, count, size)
      else sheet.columns.setWidth(at, count, size)
    }
  })
}

export function freeze(id: SheetId, rows: number, columns: number): void {
  const label = rows + columns > 0 ? 'Freeze panes' : 'Unfreeze panes'
  editSheet(id, { label, needs: [] }, (sheet) => sheet.freeze(rows, columns))
}

export function toggleView(id: SheetId, option: keyof ViewOptions, label: string): void {
  editSheet(id, { label, needs: [] }, (sheet) => sheet.setView({ [option]: !sheet.view[option] }))
}
