import { Redo2, Undo2 } from 'lucide-react'
import type { Action, Actions } from '../../core/actions/action.ts'
import { activateSheet, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { select } from '../../core/sheet/selection.ts'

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
