import type { ReactNode } from 'react'
import { Dialog } from './Dialog.tsx'
import type { DialogProps, Question } from './dialogs.ts'

interface Props extends Question, DialogProps<boolean> {
  readonly cancellable: boolean
}

export default function MessageDialog({ title, message, confirmLabel, danger, cancellable, close }: Props): ReactNode {
  if (!cancellable) return <Dialog title={title} description={message} cancelLabel="OK" />
  return (
    <Dialog
      title={title}
      description={message}
      submitLabel={confirmLabel}
      danger={danger}
      onSubmit={() => close(true)}
    />
  )
}
