import { create } from 'zustand'
import { EngineError, type FailureCode, hasCode } from '../worker/protocol.ts'

export interface Toast {
  readonly message: string
  readonly tone?: 'info' | 'error'
  readonly action?: { readonly label: string; readonly run: () => unknown } | undefined
  /** Stays until it is dismissed. */
  readonly lasting?: boolean
}

const MOST_TOASTS = 3

export const useToasts = create<{ readonly toasts: readonly Toast[] }>(() => ({ toasts: [] }))

export function toast(message: string, options: Omit<Toast, 'message'> = {}): void {
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message), { message, ...options }].slice(-MOST_TOASTS),
  }))
}

export function dismissToast(dismissed: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other !== dismissed) }))
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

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

/** Makes sure that no failure is silent, so a call to the worker needs no `catch` of its own. */
export function showUnhandledErrors(): void {
  window.addEventListener('unhandledrejection', (event) => {
    event.preventDefault()
    showError(event.reason)
  })
}
