import './progress.css'
import { type ReactNode, useEffect, useRef } from 'react'
import { useProgress } from '../state/progress.ts'
import { Button } from '../ui/Button.tsx'

/** Says what long work is under way. Its style sheet keeps it out of sight for the first moment. */
export function Progress(): ReactNode {
  const task = useProgress(({ tasks }) => tasks.findLast(({ cancel }) => cancel) ?? tasks[0])
  const shield = useRef<HTMLDialogElement>(null)
  const cancel = task?.cancel
  // Work that can be cancelled is about to replace the workbook, so nothing may be typed into it meanwhile.
  useEffect(() => {
    if (!cancel) return undefined
    const dialog = shield.current
    dialog?.showModal()
    return () => dialog?.close()
  }, [cancel])
  const card = task && (
    <div className="floating progress">
      <span className="spinner" role="progressbar" aria-label={task.label} />
      <span className="truncated">{task.label}…</span>
      {cancel && <Button onClick={cancel}>Cancel</Button>}
    </div>
  )
  return (
    <>
      <dialog
        ref={shield}
        className="progress-shield"
        aria-label={task?.label}
        onCancel={cancel}
        onKeyDown={(event) => event.stopPropagation()}
      >
        {cancel && card}
      </dialog>
      <div role="status">{!cancel && card}</div>
    </>
  )
}
