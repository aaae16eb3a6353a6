import type { CellAddress, CellRange, FormatPatch, RangeBorders } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { FormatStart } from '../../protocol/format.ts'
import { ADJUSTMENTS, type AdjustmentName } from '../../protocol/formatting/adjustments.ts'
import { assertPermitted, editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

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
