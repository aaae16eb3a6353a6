import { cellRange } from '@keepsheet/engine'
import { MessageSquareText, MessageSquareX } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { engine } from '../../core/document/engine.ts'
import { activeCell } from '../../core/sheet/selection.ts'
import { currentTarget, targetAt, targetTouches } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { noteAt, useNotes } from './sheet-notes.ts'

const watch = [useNotes]

export const noteActions = {
  editNote: {
    label: () => (noteAt(activeCell()) ? 'Edit note…' : 'Note…'),
    icon: MessageSquareText,
    shortcuts: ['Shift+F2'],
    places: ['insert.objects', 'cells.objects'],
    keywords: 'insert new comment',
    watch,
    run() {
      const { row, col } = activeCell()
      const target = targetAt(cellRange(row, col))
      const allowed = engine.protection.check(target.sheet, 'editObjects')
      return openDialog(
        () => import('./NoteDialog.tsx'),
        allowed.then(() => ({ target })),
      )
    },
  },
  removeNotes: {
    label: 'Delete note',
    icon: MessageSquareX,
    places: ['cells.objects', 'edit.clear'],
    keywords: 'remove comments',
    visible: () => useNotes.getState().some(({ row, col }) => targetTouches(cellRange(row, col))),
    watch,
    run: () => engine.notes.remove(currentTarget()),
  },
} satisfies Actions
