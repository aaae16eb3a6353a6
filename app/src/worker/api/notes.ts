import type { Note } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { Target } from '../../protocol/target.ts'
import { sheetById } from '../document/open-document.ts'
import { editCells } from '../document/target.ts'

export const all = (id: SheetId): Note[] => sheetById(id).notes.all()

/** A note is on the active cell, whatever else is selected. */
export function set(target: Target, text: string, visible: boolean): void {
  editCells(target, { label: 'Note', needs: ['editObjects'] }, ({ sheet, active }) =>
    sheet.notes.set(active.row, active.col, text, { visible }),
  )
}

export function remove(target: Target): void {
  editCells(target, { label: 'Delete note', needs: ['editObjects'] }, ({ sheet, ranges }) => {
    for (const range of ranges) sheet.notes.remove(range)
  })
}
