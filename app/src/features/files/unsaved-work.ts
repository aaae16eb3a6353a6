import { useDocument } from '../../core/document/document.ts'
import { createSignal } from '../../core/document/signal.ts'
import { commitEntry, useEntry } from '../../core/sheet/entry.ts'
import { openDialog } from '../../ui/dialogs.ts'

function hasUnsavedWork(): boolean {
  return Boolean(useDocument.getState().summary?.unsaved || useEntry.getState().entry)
}

/** Has the browser ask before the page is closed or reloaded over unsaved work. */
export function guardUnsavedWork(): void {
  window.addEventListener('beforeunload', (event) => {
    if (hasUnsavedWork()) event.preventDefault()
  })
}

const discards = createSignal<number>()

/** Hears the id of a document whose changes the user agreed to lose. It stays open if its successor fails to load. */
export const onDiscard = discards.subscribe

/** Whether the open workbook may be replaced or closed. Asks if it has unsaved changes, and offers to save them. */
export async function mayLeaveDocument(): Promise<boolean> {
  if (!(await commitEntry())) return false
  const { summary } = useDocument.getState()
  if (!summary?.unsaved) return true
  const choice = await openDialog(() => import('./UnsavedDialog.tsx'), { fileName: summary.fileName })
  if (choice === 'discarded') discards.emit(summary.id)
  return choice !== undefined
}
