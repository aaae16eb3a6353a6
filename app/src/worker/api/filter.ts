import type { FilterChoice, Locale } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { FilterState } from '../../protocol/filter.ts'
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

export function toggle(target: Target): void {
  const isOn = sheetById(target.sheet).filter.range !== undefined
  editCells(
    target,
    { label: isOn ? 'Remove filter' : 'Filter', needs: ['unprotected'] },
    ({ sheet, isOneCell, onlyArea }) => {
      if (isOn) return sheet.filter.remove()
      if (!isOneCell) return sheet.filter.add(onlyArea())
      // The buttons go on the headings, and not on a title above them.
      const block = sheet.range(onlyArea()).currentRegion()
      sheet.filter.add({ ...block, top: listIn(sheet, block, block.top).range.top })
    },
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
