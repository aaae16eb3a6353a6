import './progress.css'
import { type ReactNode, useEffect } from 'react'
import { useProgress } from '../core/document/progress.ts'
import { Button } from '../ui/Button.tsx'
import { keepFocus } from '../ui/focus.ts'

/** Work that can be cancelled is about to replace the workbook, so nothing may be typed into it meanwhile. */
function holdKeys(event: KeyboardEvent): void {
  const cancel = useProgress.getState().tasks.findLast((task) => task.cancel)?.cancel
  if (!cancel || event.key === 'F5') return
  event.preventDefault()
  event.stopImmediatePropagation()
  if (event.key === 'Escape') cancel()
}

/** Says what long work is under way. Its style sheet keeps it out of sight for the first moment. */
export function Progress(): ReactNode {
  const task = useProgress(({ tasks }) => tasks.findLast(({ cancel }) => cancel) ?? tasks[0])
  useEffect(() => {
    window.addEventListener('keydown', holdKeys, true)
    return () => window.removeEventListener('keydown', holdKeys, true)
  }, [])
  return (
    <div className={task?.cancel && 'progress-shield'} role="status" onPointerDown={keepFocus}>
      {task && (
        <div className="floating progress">
          <span className="spinner" role="progressbar" aria-label={task.label} />
          <span className="truncated">{task.label}…</span>
          {task.cancel && (
            <Button aria-keyshortcuts="Escape" onClick={task.cancel}>
              Cancel
            </Button>
          )}
        </div>
      )}
    </div>
  )
}
