import { type CellAddress, cellRange, type Locale, type ValidationAlert, withTypedFormula } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { type EntryRequest, startsWithEquals } from '../../protocol/entry.ts'
import { columnEntries, completionOf } from '../cells/column-entries.ts'
import { keepsRichText, writeFonts } from '../cells/entry-fonts.ts'
import { extendingTotals } from '../cells/extend-totals.ts'
import { makeRoom } from '../cells/make-room.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { assertNoFilteredRows } from '../document/filtered-rows.ts'
import { sheetById } from '../document/open-document.ts'
import { cellsOf } from '../document/target.ts'

export function assertEditable(id: SheetId, { row, col }: CellAddress): void {
  assertPermitted(sheetById(id), { needs: ['unlockedCells'], ranges: [cellRange(row, col)] })
}

/** As in Excel, the braces of an array formula go while it is edited. */
export function textToEdit(id: SheetId, { row, col }: CellAddress, locale: Locale): string {
  assertEditable(id, { row, col })
  const sheet = sheetById(id)
  const text = sheet.range(cellRange(row, col)).editText(locale)
  return sheet.cell(row, col).formula?.startsWith('{') ? text.replace(/^{(.*)}$/s, '$1') : text
}

export const completion = (id: SheetId, cell: CellAddress, typed: string, locale: Locale): string | undefined =>
  completionOf(sheetById(id), cell, typed, locale)

/** The pick list of a cell, and the text that the cell holds. */
export function choices(
  id: SheetId,
  cell: CellAddress,
  locale: Locale,
): { entries: ReturnType<typeof columnEntries>; held: string } {
  assertEditable(id, cell)
  const sheet = sheetById(id)
  const { value } = sheet.cell(cell.row, cell.col)
  return { entries: columnEntries(sheet, cell, locale), held: typeof value === 'string' ? value : '' }
}

/** Thrown to take back an entry that breaks a validation rule. */
class Invalid extends Error {
  readonly alert: ValidationAlert

  constructor(alert: ValidationAlert) {
    super(alert.text)
    this.alert = alert
  }
}

function write(request: EntryRequest): void {
  const { sheet: id, cell: aimed, ranges: selected, text, target, locale, validate } = request
  const rawSelection = target === 'cell' ? [cellRange(aimed.row, aimed.col)] : selected
  const { sheet, active: cell, area, areas, ranges, isOneCell } = cellsOf({ sheet: id, active: aimed, rawSelection })
  const own = cellRange(cell.row, cell.col)
  const isArray = target === 'array' && startsWithEquals(text)
  const written = isOneCell ? [own] : isArray ? [area] : ranges
  assertPermitted(sheet, { needs: ['unlockedCells'], ranges: written })
  editSheet(id, { label: 'Typing', ranges: areas, needs: [] }, (_, book) => {
    if (isOneCell && keepsRichText(sheet, { ...request, cell })) return
    book.batch('Typing', () => {
      if (isArray && !isOneCell) assertNoFilteredRows(sheet, area, 'An array formula')
      extendingTotals(sheet, area, () => {
        for (const range of written) {
          if (isArray) withTypedFormula(text, locale, (formula) => sheet.setArrayFormula(range, formula))
          else sheet.range(range).enter(text, { locale, origin: cell })
        }
      })
    })
    const alert = validate && sheet.validation.check(cell.row, cell.col)
    if (alert) throw new Invalid(alert)
    writeFonts(book, sheet, isOneCell ? areas : written, { ...request, cell })
    makeRoom(book, sheet, written, locale)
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
