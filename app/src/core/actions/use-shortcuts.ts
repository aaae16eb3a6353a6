import { useEffect } from 'react'
import { matchesShortcut } from '../../ui/shortcuts.ts'
import { useEntry } from '../sheet/entry.ts'
import { isGridFocused } from '../sheet/grid-handle.ts'
import { type Action, canRun, runAction } from './action.ts'

function mayTakeKey(action: Action, event: KeyboardEvent): boolean {
  const onSheet = isGridFocused() || document.activeElement === document.body
  const inField = !onSheet && document.activeElement?.matches('input, textarea, select')
  if (inField || useEntry.getState().entry) return action.whileTyping === 'commit' || action.whileTyping === 'keep'
  // Keys such as Delete mean something else on a tab, a button or a list.
  return onSheet || event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key)
}

/** While typing, a shortcut of ours must not become the browser's: Ctrl+R would reload the page. The field keeps its undo. */
function isIdleWhileTyping({ ctrlKey, metaKey, altKey, key }: KeyboardEvent): boolean {
  return useEntry.getState().entry !== undefined && (ctrlKey || metaKey) && !altKey && /^[a-x0-9]$/i.test(key)
}

/** Runs these actions by their shortcuts for as long as the component is mounted. */
export function useShortcuts(actions: readonly Action[]): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.defaultPrevented || event.isComposing || !event.key) return
      const matching = actions.filter(
        ({ nativeShortcuts, shortcuts }) =>
          !nativeShortcuts && shortcuts?.some((shortcut) => matchesShortcut(shortcut, event)),
      )
      const action = matching.find((candidate) => mayTakeKey(candidate, event) && canRun(candidate))
      if (action || (matching.length > 0 && isIdleWhileTyping(event))) event.preventDefault()
      if (!action) return
      if (!document.querySelector('[aria-modal="true"], [role="menu"]')) void runAction(action)
    }
    window.addEventListener('keydown', onKeyDown)
    return () => window.removeEventListener('keydown', onKeyDown)
  }, [actions])
}
