import type { ReactNode } from 'react'
import { useDialogs } from './dialogs.ts'
import { DismissContext } from './dismissal.ts'

export function DialogHost(): ReactNode {
  return useDialogs((state) => state.stack).map(({ key, content, dismiss }) => (
    <DismissContext key={key} value={dismiss}>
      {content}
    </DismissContext>
  ))
}
