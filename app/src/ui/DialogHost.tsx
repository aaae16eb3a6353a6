import { createContext, type ReactNode } from 'react'
import { useDialogs } from './dialogs.ts'

/** Closes the dialog around it without a result. */
export const DismissContext = createContext<() => void>(() => {})

export function DialogHost(): ReactNode {
  return useDialogs((state) => state.stack).map(({ key, content, dismiss }) => (
    <DismissContext key={key} value={dismiss}>
      {content}
    </DismissContext>
  ))
}
