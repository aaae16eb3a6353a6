import { type CellAddress, type Choice, cellRange, FormatStrings } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { ValidationPrompt } from '../../protocol/rules.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export function prompts(id: SheetId): ValidationPrompt[] {
  return sheetById(id)
    .validation.all()
    .map(({ ranges, type, hasDropDown, hint }) => ({ ranges, hasList: type === 'list' && hasDropDown === true, hint }))
}

/** A cell's list, and the position in it of what the cell holds, or -1. */
export function choices(id: SheetId, { row, col }: CellAddress): { items: Choice[]; current: number } {
  const sheet = sheetById(id)
  const items = sheet.validation.choices(row, col)
  const { value } = sheet.cell(row, col)
  return { items, current: items.findIndex((item) => item.value === value) }
}

export function choose(id: SheetId, { row, col }: CellAddress, { value, text, formatString }: Choice): void {
  const cell = cellRange(row, col)
  editSheet(id, { label: 'Typing', ranges: [cell], needs: ['unlockedCells'] }, (sheet) => {
    const own = sheet.cell(row, col).format.formatString
    sheet.setValue(row, col, own === FormatStrings.text ? text : value)
    // As when a date or a percentage is typed, a cell with no number format takes one.
    if (own === FormatStrings.general && typeof value === 'number') sheet.setFormat(cell, { formatString })
  })
}
