import type { FailureCode } from '../../protocol/document.ts'
import { EngineError, hasCode } from '../../protocol/document.ts'
import type { Toast } from '../../ui/toast.ts'
import { messageOf, toast } from '../../ui/toast.ts'

type Remedy = () => Toast['action']

const remedies = new Map<FailureCode, Remedy>()

/** Puts a button on the messages of one kind of refusal. */
export function offerRemedy(code: FailureCode, remedy: Remedy): void {
  remedies.set(code, remedy)
}

/** Tells the user why something was refused or failed. */
export function showError(error: unknown): void {
  if (hasCode(error, 'superseded', 'worker-died')) return
  if (!(error instanceof Error && 'code' in error)) console.error(error)
  toast(messageOf(error), {
    tone: 'error',
    action: error instanceof EngineError ? remedies.get(error.code)?.() : undefined,
  })
}

/** Shows every rejection that nobody handles, so a call to the worker needs no `catch` of its own. */
export function showUnhandledErrors(): void {
  window.addEventListener('unhandledrejection', (event) => {
    event.preventDefault()
    showError(event.reason)
  })
}
