import { boundingRange, type Cell, type CellRange, cellRange, type Sheet } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { PrintSetup, PrintSetupChange } from '../../protocol/print.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export function setup(id: SheetId): PrintSetup {
  const { settings, printArea: area, titles, breaks } = sheetById(id).pageSetup
  return { settings, area, titles, breaks }
}

export function change(id: SheetId, label: string, { settings, area, titles, breaks }: PrintSetupChange): void {
  editSheet(id, { label, needs: [] }, ({ pageSetup }) => {
    if (settings) pageSetup.change(settings)
    if (area) pageSetup.setPrintArea(area)
    if (titles) pageSetup.setTitles(titles)
    if (breaks) pageSetup.setBreaks(breaks)
  })
}

function leavesMark({ value, format }: Cell): boolean {
  return (
    value !== null ||
    format.fill.pattern !== 'none' ||
    Object.values(format.borders).some(({ style }) => style !== 'none')
  )
}

function markedMerges(sheet: Sheet): CellRange[] {
  return sheet.merges.filter(({ top, left }) => sheet.cell(top, left).value !== null)
}

/** From A1 to the last cell with a value, a fill or a border. Undefined if there is none. */
export function markedRange(id: SheetId): CellRange | undefined {
  const sheet = sheetById(id)
  let [bottom, right] = [-1, -1]
  for (const cell of sheet.cells()) {
    if ((cell.row <= bottom && cell.col <= right) || !leavesMark(cell)) continue
    bottom = cell.row
    right = Math.max(right, cell.col)
  }
  return bottom < 0 ? undefined : markedMerges(sheet).reduce(boundingRange, { ...cellRange(0, 0), bottom, right })
}
