import { type CellRange, columnsRange, rowsRange, type Sheet, type ViewOptions } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { type AxisName, type Span, spansOf } from '../../protocol/spans.ts'
import { assertPermitted, editSheet, type SheetEdit } from '../document/edit.ts'

const METHODS = {
  rows: { insert: 'insertRows', delete: 'deleteRows', format: 'formatRows', range: rowsRange },
  columns: { insert: 'insertColumns', delete: 'deleteColumns', format: 'formatColumns', range: columnsRange },
} as const

function editSpans(
  id: SheetId,
  axis: AxisName,
  edit: Required<SheetEdit>,
  change: (sheet: Sheet, span: Span) => void,
): void {
  editSheet(id, edit, (sheet) => {
    for (const span of spansOf(edit.ranges, axis)) change(sheet, span)
  })
}

export function insertRowsOrColumns(id: SheetId, axis: AxisName, ranges: readonly CellRange[]): void {
  const method = METHODS[axis].insert
  editSpans(id, axis, { label: `Insert ${axis}`, ranges, needs: [method] }, (sheet, { at, count }) =>
    sheet[method](at, count),
  )
}

export function deleteRowsOrColumns(id: SheetId, axis: AxisName, ranges: readonly CellRange[]): void {
  const { delete: method, range } = METHODS[axis]
  editSpans(id, axis, { label: `Delete ${axis}`, ranges, needs: [method] }, (sheet, { at, count }) => {
    assertPermitted(sheet, { needs: ['unlockedCells'], ranges: [range(at, at + count - 1)] })
    sheet[method](at, count)
  })
}

/** Inserting pushes the cells beyond `range` along the axis, and deleting draws them in. */
export function shiftCells(id: SheetId, kind: 'insert' | 'delete', axis: AxisName, range: CellRange): void {
  const label = kind === 'insert' ? 'Insert cells' : 'Delete cells'
  editSheet(id, { label, ranges: [range], needs: ['unprotected'] }, (sheet) => {
    if (kind === 'insert') sheet.insertCells(range, axis === 'rows' ? 'down' : 'right')
    else sheet.deleteCells(range, axis === 'rows' ? 'up' : 'left')
  })
}

export function setHidden(id: SheetId, axis: AxisName, ranges: readonly CellRange[], hidden: boolean): void {
  const edit = { label: `${hidden ? 'Hide' : 'Unhide'} ${axis}`, ranges, needs: [METHODS[axis].format] }
  editSpans(id, axis, edit, (sheet, { at, count }) => sheet[axis].setHidden(at, count, hidden))
}

/** In the file's units: twentieths of a point for rows, and 256ths of a digit for columns. */
export function setSize(id: SheetId, axis: AxisName, ranges: readonly CellRange[], size: number): void {
  const edit = { label: axis === 'rows' ? 'Row height' : 'Column width', ranges, needs: [METHODS[axis].format] }
  editSpans(id, axis, edit, (sheet, { at, count }) =>
    axis === 'rows' ? sheet.rows.setHeight(at, count, size) : sheet.columns.setWidth(at, count, size),
  )
}

export function freeze(id: SheetId, rows: number, columns: number): void {
  const label = rows + columns > 0 ? 'Freeze panes' : 'Unfreeze panes'
  editSheet(id, { label, needs: [] }, (sheet) => sheet.freeze(rows, columns))
}

export function toggleView(id: SheetId, option: keyof ViewOptions, label: string): void {
  editSheet(id, { label, needs: [] }, (sheet) => sheet.setView({ [option]: !sheet.view[option] }))
}
