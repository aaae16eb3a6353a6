import { useSyncExternalStore } from 'react'
import { useDocument } from '../../core/document/document.ts'
import { useWorkerState } from '../../core/document/engine.ts'
import { createSignal } from '../../core/document/signal.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { useUnsentText } from '../../core/sheet/unsent-text.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { commitInTime } from './saved-state.ts'

/** An edit counts from its first keystroke, long before the worker may have finished it. */
export function hasUnsavedWork(): boolean {
  const { summary } = useDocument.getState()
  const isTyping = useEntry.getState().entry || useUnsentText.getState().send
  return Boolean(summary && (summary.unsaved || isTyping || useWorkerState.getState().pendingEdits))
}

export function onUnsavedWorkChange(listener: () => void): () => void {
  const stops = [useDocument, useEntry, useUnsentText, useWorkerState].map((store) => store.subscribe(listener))
  return () => {
    for (const stop of stops) stop()
  }
}

export const useUnsavedWork = (): boolean => useSyncExternalStore(onUnsavedWorkChange, hasUnsavedWork)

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
  if (!(await commitInTime())) return false
  const { summary } = useDocument.getState()
  if (!summary || !hasUnsavedWork()) return true
  const choice = await openDialog(() => import('./UnsavedDialog.tsx'), { fileName: summary.fileName })
  if (choice === 'discarded') discards.emit(summary.id)
  return choice !== undefined
}
