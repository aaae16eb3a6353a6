import { type ComponentType, createElement, type ReactNode } from 'react'
import { create } from 'zustand'
import { holdTyping, releaseTyping } from './type-ahead.ts'

/** What `openDialog` adds to a dialog's own props. */
export interface DialogProps<Result = void> {
  readonly close: (result?: Result) => void
}

interface OpenDialog {
  readonly key: number
  readonly component: unknown
  readonly content: ReactNode
  readonly dismiss: () => void
}

type ResultOf<Props> = Props extends { readonly close: (result?: infer Result) => void } ? Result : undefined

export const useDialogs = create<{ readonly stack: readonly OpenDialog[] }>(() => ({ stack: [] }))

let nextKey = 0

/**
 * Loads a module whose default export renders a `<Dialog>`, and shows it in place of any other of its kind.
 * Resolves with what it passes to `close`, or with undefined if it is dismissed. Props that have to be asked for are
 * given as a promise, so that keys typed meanwhile wait for the dialog.
 */
export async function openDialog<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  given?: NoInfer<Omit<Props, 'close'> | Promise<Omit<Props, 'close'>>>,
): Promise<ResultOf<Props> | undefined> {
  let isEscaped = false
  holdTyping(() => {
    isEscaped = true
  })
  const loading = load().catch((cause: unknown) => {
    throw new Error('That dialog could not be loaded. Check your connection; Download still works.', { cause })
  })
  const [{ default: component }, props] = await Promise.all([loading, given]).catch((error: unknown) => {
    releaseTyping()
    throw error
  })
  if (isEscaped) return undefined
  for (const open of useDialogs.getState().stack) if (open.component === component) open.dismiss()
  return new Promise((resolve) => {
    const key = nextKey++
    const close = (result?: ResultOf<Props>): void => {
      useDialogs.setState(({ stack }) => ({ stack: stack.filter((open) => open.key !== key) }))
      resolve(result)
    }
    const content = createElement(component, { ...props, close } as Props)
    useDialogs.setState(({ stack }) => ({ stack: [...stack, { key, component, content, dismiss: () => close() }] }))
    // By then a Dialog has taken what was typed. A popover has no use for it.
    setTimeout(releaseTyping)
  })
}

export interface Question {
  readonly title: string
  readonly message: string
  /** The verb on the button that goes ahead. */
  readonly confirmLabel?: string
  readonly danger?: boolean
}

export async function confirm(question: Question): Promise<boolean> {
  return (await openDialog(() => import('./MessageDialog.tsx'), { ...question, cancellable: true })) === true
}

/** A message that must be read before going on. Prefer a toast. */
export async function alert(title: string, message: string): Promise<void> {
  await openDialog(() => import('./MessageDialog.tsx'), { title, message, cancellable: false })
}
