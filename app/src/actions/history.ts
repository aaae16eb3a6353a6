import { Redo2, Undo2 } from 'lucide-react'
import { activateSheet, useDocument } from '../state/document.ts'
import { withProgress } from '../state/progress.ts'
import { select } from '../state/selection.ts'
import { engine } from '../worker/engine.ts'
import type { Action, Actions } from './action.ts'

function step(direction: 'undo' | 'redo', verb: string): Action {
  const editLabel = (): string | undefined => useDocument.getState().summary?.[`${direction}Label`]
  return {
    label: () => `${verb} ${editLabel()?.toLowerCase() ?? ''}`.trim(),
    buttonName: verb,
    scope: 'workbook',
    places: ['edit.history', 'toolbar.history'],
    enabled: () => editLabel() !== undefined,
    eager: true,
    async run() {
      const place = await withProgress(`${verb} in progress`, engine.document[direction]())
      const sheet = useDocument.getState().summary?.sheets.find(({ id }) => id === place?.sheet)
      if (!place || sheet?.visibility !== 'visible') return
      activateSheet(sheet.id)
      select(place.ranges)
    },
  }
}

export const historyActions = {
  undo: { ...step('undo', 'Undo'), icon: Undo2, shortcuts: ['Mod+Z'] },
  redo: { ...step('redo', 'Redo'), icon: Redo2, shortcuts: ['Mod+Y', 'Mod+Shift+Z'] },
} satisfies Actions
