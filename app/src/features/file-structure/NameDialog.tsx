import { type ReactNode, useState } from 'react'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { TextField } from '../../ui/fields.tsx'
import { shownName, typedName } from './labels.ts'

interface NameDialogProps extends DialogProps<string> {
  readonly title: string
  readonly description?: string | undefined
  readonly submitLabel: string
  readonly name: string
  /** If it refuses the name, the dialog says why and stays. */
  readonly apply: (name: string) => Promise<void>
}

export default function NameDialog({ name, apply, close, ...dialog }: NameDialogProps): ReactNode {
  const [text, setText] = useState(name && shownName(name))
  async function submit(): Promise<void> {
    await apply(typedName(text))
    close(typedName(text))
  }
  return (
    <Dialog {...dialog} onSubmit={submit} submitDisabled={text === ''}>
      <TextField label="Name" hint="Up to 31 characters, without / \ : or !" value={text} onChange={setText} />
    </Dialog>
  )
}
