import './progress.css'
import { type ReactNode, useEffect } from 'react'
import { type Action, runAction } from '../core/actions/action.ts'
import { useDocument } from '../core/document/document.ts'
import { cancelLongWork, type PendingCall, pendingCalls, useWorkerState } from '../core/document/engine.ts'
import { useProgress } from '../core/document/progress.ts'
import { useEntry } from '../core/sheet/entry.ts'
import { fileActions, isSaving } from '../features/files/index.ts'
import { Button } from '../ui/Button.tsx'
import { keepFocus } from '../ui/focus.ts'
import { matchesShortcut } from '../ui/shortcuts.ts'

/** Like an open entry, a menu or a dialog that is not itself at work has the first claim to Escape. */
const CLAIMS_ESCAPE = '[role="menu"], [aria-modal="true"] form[aria-busy="false"]'

/** A key for saving that came before the work was known to be long, and so may be held back behind it. */
let earlySave: { readonly action: Action; readonly behind: PendingCall | undefined } | undefined

function saveIfHeldBack(): void {
  const { longWork } = useWorkerState.getState()
  if (!earlySave || !longWork) return
  const { action, behind } = earlySave
  earlySave = undefined
  if (behind?.call === longWork.call && !isSaving()) void runAction(action)
}

/** Saving and cancelling come before all else, and so past whatever holds keys back until the work is done. */
function takeKeys(event: KeyboardEvent): void {
  const { longWork } = useWorkerState.getState()
  const cancelTask = useProgress.getState().tasks.findLast((task) => task.cancel)?.cancel
  const saving = [fileActions.download, fileActions.save].find(({ shortcuts }) =>
    shortcuts.some((shortcut) => matchesShortcut(shortcut, event)),
  )
  if (saving && !longWork) earlySave = { action: saving, behind: pendingCalls()[0] }
  if (event.key === 'F5' || !(longWork || cancelTask)) return
  const maySave = saving && useDocument.getState().summary
  const isClaimed = useEntry.getState().entry || document.querySelector(CLAIMS_ESCAPE) || event.isComposing
  if (maySave) void runAction(saving)
  else if (event.key === 'Escape' && (cancelTask || (longWork && !isClaimed))) (cancelTask ?? cancelLongWork)()
  // A task with a cancel of its own replaces the workbook or needs it to stay as it is, so nothing may be typed.
  else if (!cancelTask) return
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Says what long work is under way. Its style sheet keeps it out of sight for the first moment. */
export function Progress(): ReactNode {
  const task = useProgress(({ tasks }) => tasks.findLast(({ cancel }) => cancel) ?? tasks[0])
  const longWork = useWorkerState((state) => state.longWork)
  useEffect(() => {
    window.addEventListener('keydown', takeKeys, true)
    const stop = useWorkerState.subscribe(saveIfHeldBack)
    return () => {
      window.removeEventListener('keydown', takeKeys, true)
      stop()
    }
  }, [])
  const isCancelling = !task?.cancel && longWork?.isCancelling
  const cancel = task?.cancel ?? (longWork && !isCancelling ? cancelLongWork : undefined)
  // Work that nobody gave a label is mostly the calculation after an entry.
  const label = isCancelling
    ? 'Cancelling'
    : (task?.label ?? (longWork && (longWork.editLabel ? 'Calculating' : 'Working')))
  return (
    <div className={task?.cancel && 'progress-shield'} role="status" onPointerDown={keepFocus} onMouseDown={keepFocus}>
      {label && (
        <div className="floating progress" data-long={longWork && ''}>
          <span className="spinner" role="progressbar" aria-label={label} />
          <span className="truncated">{label}…</span>
          {cancel && (
            <Button aria-keyshortcuts="Escape" onClick={cancel}>
              Cancel
            </Button>
          )}
        </div>
      )}
    </div>
  )
}
