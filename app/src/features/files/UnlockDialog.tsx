import { type ReactNode, useRef, useState } from 'react'
import { hasCode } from '../../protocol/document.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { TextField } from '../../ui/fields.tsx'

interface UnlockProps {
  readonly fileName: string
  readonly unlock: (password: string) => Promise<void>
}

/** Stays open, and asks again, until the password is right or the user gives up. */
export default function UnlockDialog({ fileName, unlock }: UnlockProps): ReactNode {
  const [password, setPassword] = useState('')
  const input = useRef<HTMLInputElement>(null)

  async function submit(): Promise<void> {
    try {
      await unlock(password)
    } catch (error) {
      if (hasCode(error, 'superseded')) return
      input.current?.focus()
      input.current?.select()
      throw error
    }
  }

  return (
    <Dialog
      title="Password needed"
      description={`${fileName} is encrypted. Its password stays on this device, and is not stored.`}
      submitLabel="Open"
      submitDisabled={password === ''}
      onSubmit={submit}
    >
      <TextField ref={input} label="Password" type="password" value={password} onChange={setPassword} />
    </Dialog>
  )
}
