import type { CellRange, FilterChoice, Locale } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { FilterState } from '../../protocol/filter.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export function state(id: SheetId): FilterState | undefined {
  const { filter } = sheetById(id)
  const { range } = filter
  if (!range) return undefined
  const length = range.right - range.left + 1
  return { range, criteria: Array.from({ length }, (_, offset) => filter.criterion(range.left + offset)) }
}

export function toggle(id: SheetId, range: CellRange): void {
  const isOn = sheetById(id).filter.range !== undefined
  editSheet(id, { label: isOn ? 'Remove filter' : 'Filter', needs: ['unprotected'], ranges: [range] }, ({ filter }) =>
    isOn ? filter.remove() : filter.add(range),
  )
}

export function choices(id: SheetId, col: number, locale: Locale): { header: string; choices: FilterChoice[] } {
  const sheet = sheetById(id)
  const choices = sheet.filter.choices(col, locale)
  return { header: sheet.cell(sheet.filter.range?.top ?? 0, col).text, choices }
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

export function sort(id: SheetId, col: number, descending: boolean, { language }: Locale): void {
  const { range } = sheetById(id).filter
  if (!range) return
  const body = { ...range, top: Math.min(range.top + 1, range.bottom) }
  editSheet(id, { label: 'Sort', needs: ['sort', 'unlockedCells'], ranges: [body] }, (sheet) => {
    // Takes in the rows that were added below the list.
    sheet.filter.reapply()
    sheet.range(sheet.filter.range ?? range).sort([{ col, descending }], { header: true, language })
  })
}
