import { useEffect } from 'react'
import { matchesShortcut } from '../../ui/shortcuts.ts'
import { useEntry } from '../sheet/entry.ts'
import { isGridFocused } from '../sheet/grid-handle.ts'
import { type Action, canRun, runAction } from './action.ts'

function mayTakeKey(action: Action, event: KeyboardEvent): boolean {
  const onSheet = isGridFocused() || document.activeElement === document.body
  const inField = !onSheet && document.activeElement?.matches('input, textarea, select')
  if (inField || useEntry.getState().entry) return action.whileTyping !== undefined
  // Keys such as Delete mean something else on a tab, a button or a list.
  return onSheet || event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key)
}

/** Runs these actions by their shortcuts for as long as the component is mounted. */
export function useShortcuts(actions: readonly Action[]): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.defaultPrevented || event.isComposing || !event.key) return
      const action = actions.find(
        (candidate) =>
          !candidate.nativeShortcuts &&
          candidate.shortcuts?.some((shortcut) => matchesShortcut(shortcut, event)) &&
          mayTakeKey(candidate, event) &&
          canRun(candidate),
      )
      if (!action) return
      event.preventDefault()
      if (!document.querySelector('[aria-modal="true"], [role="menu"]')) void runAction(action)
    }
    window.addEventListener('keydown', onKeyDown)
    return () => window.removeEventListener('keydown', onKeyDown)
  }, [actions])
}
