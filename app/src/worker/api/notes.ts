import type { CellAddress, CellRange, Note } from '@keepsheet/engine'
import { cellRange } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { editSheet } from '../document/edit.ts'
import { sheetById } from '../document/open-document.ts'

export const all = (id: SheetId): Note[] => sheetById(id).notes.all()

export function set(id: SheetId, { row, col }: CellAddress, text: string, visible: boolean): void {
  editSheet(id, { label: 'Note', needs: ['editObjects'], ranges: [cellRange(row, col)] }, (sheet) =>
    sheet.notes.set(row, col, text, { visible }),
  )
}

export function remove(id: SheetId, ranges: readonly CellRange[]): void {
  editSheet(id, { label: 'Delete note', needs: ['editObjects'], ranges }, (sheet) => {
    for (const range of ranges) sheet.notes.remove(range)
  })
}
