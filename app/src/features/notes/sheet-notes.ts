import type { CellAddress, Note } from '@keepsheet/engine'
import { engine } from '../../core/document/engine.ts'
import { createSheetStore } from '../../core/document/sheet-store.ts'

export const useNotes = createSheetStore<readonly Note[]>({
  empty: [],
  load: (sheet) => engine.notes.all(sheet),
  after: ['notes'],
})

export function noteAt({ row, col }: CellAddress, notes: readonly Note[] = useNotes.getState()): Note | undefined {
  return notes.find((note) => note.row === row && note.col === col)
}
