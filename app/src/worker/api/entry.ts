import { type CellAddress, cellRange, containsCell, type Locale, type ValidationAlert } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { EntryRequest } from '../../protocol/entry.ts'
import { makeRoom } from '../cells/make-room.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export function assertEditable(id: SheetId, { row, col }: CellAddress): void {
  sheetById(id).protection.assertEditable(cellRange(row, col))
}

/** As in Excel, the braces of an array formula go while it is edited. */
export function textToEdit(id: SheetId, { row, col }: CellAddress, locale: Locale): string {
  assertEditable(id, { row, col })
  const sheet = sheetById(id)
  const text = sheet.range(cellRange(row, col)).editText(locale)
  return sheet.cell(row, col).formula?.startsWith('{') ? text.replace(/^{(.*)}$/s, '$1') : text
}

/** Thrown to take back an entry that breaks a validation rule. */
class Invalid extends Error {
  readonly alert: ValidationAlert

  constructor(alert: ValidationAlert) {
    super(alert.text)
    this.alert = alert
  }
}

function write({ sheet: id, cell, ranges, text, target, locale, validate }: EntryRequest): void {
  const own = cellRange(cell.row, cell.col)
  const around = ranges.findLast((range) => containsCell(range, cell.row, cell.col)) ?? own
  const isArray = target === 'array' && text.startsWith('=')
  const targets = target === 'cell' ? [own] : isArray ? [around] : ranges
  editSheet(id, { label: 'Typing', ranges: targets, needs: ['unlockedCells'] }, (sheet, book) => {
    const isRichText = target === 'cell' && sheet.cell(cell.row, cell.col).runs
    if (isRichText && sheet.range(own).editText(locale) === text) return
    if (isArray) sheet.setArrayFormula(around, text)
    else for (const range of targets) sheet.range(range).enter(text, { locale, origin: cell })
    const alert = validate && sheet.validation.check(cell.row, cell.col)
    if (alert) throw new Invalid(alert)
    makeRoom(book, sheet, targets, locale)
  })
}

/** Writes and validates in one call, so that nothing comes between. If it gives an alert, nothing was written. */
export function enter(request: EntryRequest): ValidationAlert | undefined {
  try {
    write(request)
    return undefined
  } catch (error) {
    if (error instanceof Invalid) return error.alert
    throw error
  }
}
