import type { LucideIcon } from 'lucide-react'
import { isOnWorksheet, useDocument } from '../document/document.ts'
import { showError } from '../document/errors.ts'
import { commitEntry, useEntry } from '../sheet/entry.ts'
import { focusGrid } from '../sheet/grid-handle.ts'
import { isAtDrawings } from '../sheet/selected-drawings.ts'
import { sendUnsentText } from '../sheet/unsent-text.ts'
import { isForCells, type Place } from './places.ts'

export interface Watchable {
  subscribe(listener: () => void): () => void
}

/** Something that the user can do. Menus, the toolbar, the command list and the keyboard are all derived from these. */
export interface Action {
  /** In sentence case, ending in … if a dialog follows. */
  readonly label: string | (() => string)
  /** The name of its button, if that should stay the same while the label changes. */
  readonly buttonName?: string
  readonly icon?: LucideIcon
  /** Such as 'Mod+Shift+L' or 'F9'. Mod is Ctrl, or Cmd on a Mac. The first one is shown. */
  readonly shortcuts?: readonly string[]
  /** The shortcuts are only shown: the browser turns them into events of its own, as it does for the clipboard. */
  readonly nativeShortcuts?: boolean
  /** Where it is offered, besides the command list. */
  readonly places?: readonly Place[]
  /** More words that find it in the command list. */
  readonly keywords?: string
  /** What must be open. The default is 'worksheet'. */
  readonly scope?: 'worksheet' | 'workbook' | 'app'
  /**
   * What happens while a cell is being typed in. By default the keys belong to the text, and running the action
   * another way commits the entry first; what is typed next goes on with it. 'commit' does so for the keys too. 'keep'
   * leaves the entry open. 'disabled' is for an action that would delete or overwrite what was typed.
   */
  readonly whileTyping?: 'commit' | 'keep' | 'disabled'
  readonly enabled?: () => boolean
  /** A command for cells is off while drawings are selected, unless this says that it can act on them. */
  readonly suitsDrawings?: () => boolean
  /** Skips the `enabled` check when run. For quick repeats, such as Undo, whose state the worker may not have reported yet. */
  readonly eager?: boolean
  readonly checked?: () => boolean
  /** While this is false it is left out of menus, and cannot be run. */
  readonly visible?: () => boolean
  /** Stores that `enabled` and `checked` read, besides the document, selection, active cell and sheet layout. */
  readonly watch?: readonly Watchable[]
  /** What it throws is shown to the user. */
  readonly run: () => unknown
}

export type Actions = Readonly<Record<string, Action>>

export const labelOf = ({ label }: Action): string => (typeof label === 'string' ? label : label())

export const isVisible = ({ visible }: Action): boolean => visible?.() ?? true

export function isEnabled(action: Action): boolean {
  const { scope = 'worksheet', enabled } = action
  if (scope === 'worksheet' && !isOnWorksheet()) return false
  if (scope === 'workbook' && !useDocument.getState().summary) return false
  if (isAtDrawings() && action.places?.some(isForCells) && !action.suitsDrawings?.()) return false
  if (action.whileTyping === 'disabled' && useEntry.getState().entry) return false
  return isVisible(action) && (enabled?.() ?? true)
}

export const canRun = (action: Action): boolean => action.eager || isEnabled(action)

export async function runAction(action: Action): Promise<void> {
  try {
    sendUnsentText()
    if (useEntry.getState().entry) {
      // A button that took the focus would swallow the rest of the entry.
      if (document.activeElement?.matches('button:not([role="dialog"] *)')) focusGrid()
      if (action.whileTyping === 'disabled' || (action.whileTyping !== 'keep' && !(await commitEntry()))) return
    }
    if (canRun(action)) await action.run()
  } catch (error) {
    showError(error)
  }
}
