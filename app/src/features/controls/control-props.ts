import type { CSSProperties, KeyboardEvent } from 'react'
import type { SheetControl } from '../../protocol/controls.ts'
import { runStyle, type Size } from '../drawings/index.ts'

export interface ControlProps extends Size {
  readonly control: SheetControl
  readonly scale: number
}

/** What the element that takes the focus has, whatever its role. Tab reaches it through `focusNextControl`. */
export function focusable({ label, enabled }: SheetControl): Record<string, unknown> {
  return { tabIndex: -1, 'aria-label': label || 'Control', 'aria-disabled': !enabled || undefined, 'data-control': '' }
}

/** The font and colours of a list or a field. */
export function fieldStyle({ control: { look }, scale }: ControlProps): CSSProperties {
  const [run] = look.runs
  return { ...(run && runStyle(run, scale)), textAlign: look.alignment, backgroundColor: look.background }
}

/** A key handler that runs the action for the key, if there is one, and keeps the key from the page. */
export function onKeys(actions: Readonly<Record<string, () => unknown>>): (event: KeyboardEvent) => void {
  return (event) => {
    const action = actions[event.key]
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    event.stopPropagation()
    action()
  }
}
