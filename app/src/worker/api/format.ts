import type { CellAddress, CellFormat, CellRange, CellValue, FormatPatch, RangeBorders } from '@keepsheet/engine'
import { ADJUSTMENTS, type AdjustmentName } from '../../format/adjustments.ts'
import { assertPermitted, editSheet } from '../edit.ts'
import { sheetById } from '../open-document.ts'
import type { SheetId } from '../protocol.ts'

export function apply(
  id: SheetId,
  ranges: readonly CellRange[],
  label: string,
  patch: FormatPatch,
  borders?: RangeBorders,
): void {
  // Otherwise a sheet that allows formatting would let its locked cells be unlocked.
  const touchesProtection = patch.locked !== undefined || patch.hidden !== undefined
  editSheet(id, { label, ranges, needs: [touchesProtection ? 'unprotected' : 'formatCells'] }, (sheet) => {
    for (const range of ranges) {
      if (Object.keys(patch).length > 0) sheet.setFormat(range, patch)
      if (borders) sheet.setBorders(range, borders)
    }
  })
}

export function adjust(id: SheetId, ranges: readonly CellRange[], active: CellAddress, name: AdjustmentName): void {
  const { format, text } = sheetById(id).cell(active.row, active.col)
  const { label, patch } = ADJUSTMENTS[name]
  apply(id, ranges, label, patch(format, text))
}

/** What the Format cells dialog starts from. */
export interface FormatStart {
  readonly format: CellFormat
  readonly value: CellValue
  /** Without the inside edges that the range does not have. */
  readonly borders: RangeBorders
  readonly isProtected: boolean
}

export function describe(id: SheetId, range: CellRange, active: CellAddress): FormatStart {
  const sheet = sheetById(id)
  assertPermitted(sheet, { needs: ['formatCells'] })
  const { format, value } = sheet.cell(active.row, active.col)
  const first = sheet.cell(range.top, range.left).format.borders
  const { bottom, right } = sheet.cell(range.bottom, range.right).format.borders
  const borders = {
    ...first,
    bottom,
    right,
    ...(range.bottom > range.top && { insideHorizontal: first.bottom }),
    ...(range.right > range.left && { insideVertical: first.right }),
  }
  return { format, value, borders, isProtected: sheet.protection.enabled }
}
