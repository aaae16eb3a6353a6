import { containsCell } from '@keepsheet/engine'
import { MessageSquareText, MessageSquareX } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { activeCell, selectedRanges } from '../../core/sheet/selection.ts'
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
    run: () => openDialog(() => import('./NoteDialog.tsx'), { cell: activeCell() }),
  },
  removeNotes: {
    label: 'Delete note',
    icon: MessageSquareX,
    places: ['cells.objects', 'edit.clear'],
    keywords: 'remove comments',
    visible: () =>
      useNotes.getState().some(({ row, col }) => selectedRanges().some((range) => containsCell(range, row, col))),
    watch,
    run: () => engine.notes.remove(activeSheetId(), selectedRanges()),
  },
} satisfies Actions
