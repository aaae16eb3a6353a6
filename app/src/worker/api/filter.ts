import {
  type CellRange,
  cellRange,
  columnName,
  containsCell,
  type FilterChoice,
  type FilterCount,
  type Locale,
  type NewFilterCriterion,
  type Sheet,
  WorkbookError,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { FilterColumnInfo, FilterState } from '../../protocol/filter.ts'
import type { Target } from '../../protocol/target.ts'
import { listIn } from '../cells/list-parts.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'
import { editCells } from '../document/target.ts'

export function state(id: SheetId): FilterState | undefined {
  const { filter } = sheetById(id)
  const { range } = filter
  if (!range) return undefined
  const length = range.right - range.left + 1
  return { range, criteria: Array.from({ length }, (_, offset) => filter.criterion(range.left + offset)) }
}

/** The buttons go on the headings, and not on a title above them. */
function addAround(sheet: Sheet, cell: CellRange): void {
  const block = sheet.range(cell).currentRegion()
  sheet.filter.add({ ...block, top: listIn(sheet, block, block.top).range.top })
}

export function toggle(target: Target): void {
  const isOn = sheetById(target.sheet).filter.range !== undefined
  editCells(
    target,
    { label: isOn ? 'Remove filter' : 'Filter', needs: ['unprotected'] },
    ({ sheet, isOneCell, onlyArea }) => {
      if (isOn) sheet.filter.remove()
      else if (isOneCell) addAround(sheet, onlyArea())
      else sheet.filter.add(onlyArea())
    },
  )
}

export function column(id: SheetId, col: number): FilterColumnInfo {
  const sheet = sheetById(id)
  const { filter } = sheet
  const name = sheet.cell(filter.range?.top ?? 0, col).text || `column ${columnName(col)}`
  return { ...filter.profile(col), sheet: id, col, name, criterion: filter.criterion(col) }
}

export const choices = (id: SheetId, col: number, locale: Locale): FilterChoice[] =>
  sheetById(id).filter.choices(col, locale)

export function count(id: SheetId): FilterCount | undefined {
  const { filter } = sheetById(id)
  return filter.range && filter.count()
}

export function countWith(id: SheetId, col: number, criterion: NewFilterCriterion): FilterCount {
  return sheetById(id).filter.countWith(col, criterion)
}

export function set(id: SheetId, col: number, criterion: NewFilterCriterion): void {
  editSheet(id, { label: 'Filter', needs: ['filter'] }, ({ filter }) => filter.set(col, criterion))
}

/** Shows the rows that are like the active cell. A list that has no filter gets one. */
export function byActiveCell(target: Target): void {
  const isOn = sheetById(target.sheet).filter.range !== undefined
  editCells(
    target,
    { label: 'Filter', needs: [isOn ? 'filter' : 'unprotected'] },
    ({ sheet, active: { row, col } }) => {
      // Reapplying takes in the rows that were added below the list.
      if (isOn) sheet.filter.reapply()
      else addAround(sheet, cellRange(row, col))
      const { range } = sheet.filter
      if (!range || row === range.top || !containsCell(range, row, col))
        throw new WorkbookError('invalid-argument', 'Select a cell in the filtered list, below its headings.')
      sheet.filter.setValues(col, [sheet.cell(row, col).text])
    },
  )
}

export function setValues(id: SheetId, col: number, values: readonly string[]): void {
  editSheet(id, { label: 'Filter', needs: ['filter'] }, ({ filter }) => filter.setValues(col, values))
}

export function clear(id: SheetId, col?: number): void {
  editSheet(id, { label: 'Clear filter', needs: ['filter'] }, ({ filter }) => filter.clear(col))
}

export function reapply(id: SheetId): void {
  editSheet(id, { label: 'Reapply filter', needs: ['filter'] }, ({ filter }) => filter.reapply())
}
