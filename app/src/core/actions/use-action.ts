import { useCallback, useSyncExternalStore } from 'react'
import { useDocument } from '../document/document.ts'
import { useActiveCell } from '../sheet/active-cell.ts'
import { useEntry } from '../sheet/entry.ts'
import { useSelectedDrawings } from '../sheet/selected-drawings.ts'
import { useSelection } from '../sheet/selection.ts'
import { useSheetLayout } from '../sheet/sheet-layout.ts'
import { type Action, isEnabled, labelOf, type Watchable } from './action.ts'

const ALWAYS_WATCHED: readonly Watchable[] = [
  useDocument,
  useSelection,
  useActiveCell,
  useSheetLayout,
  useEntry,
  useSelectedDrawings,
]

interface ActionState {
  readonly label: string
  readonly enabled: boolean
  readonly checked: boolean | undefined
}

/** How an action stands now. The component renders again only when that changes. */
export function useAction(action: Action): ActionState {
  const subscribe = useCallback(
    (listener: () => void) => {
      const stops = [...ALWAYS_WATCHED, ...(action.watch ?? [])].map((store) => store.subscribe(listener))
      return () => {
        for (const stop of stops) stop()
      }
    },
    [action],
  )
  const read = (): ActionState => ({ label: labelOf(action), enabled: isEnabled(action), checked: action.checked?.() })
  useSyncExternalStore(subscribe, () => Object.values(read()).join())
  return read()
}
