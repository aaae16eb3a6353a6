import { type ReactNode, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { TextField } from '../../ui/fields.tsx'
import { toast } from '../../ui/toast.ts'

const LONGEST_FOR_LIBREOFFICE = 15

/** Sets, changes or removes the password that the saved file needs to open. */
export default function PasswordDialog({
  hasPassword,
  close,
}: { readonly hasPassword: boolean } & DialogProps): ReactNode {
  const [password, setPassword] = useState('')
  const [repeated, setRepeated] = useState('')

  async function set(): Promise<void> {
    if (password !== repeated) throw new Error('The two passwords are not the same.')
    await engine.files.setPassword(password)
    toast('The file will need this password once it is saved.')
  }

  async function remove(): Promise<void> {
    await engine.files.setPassword(undefined)
    close()
    toast('The file will be saved without a password.')
  }

  return (
    <Dialog
      title="Password to open"
      description={`${hasPassword ? 'This workbook is saved encrypted.' : 'The saved file will be encrypted.'} A forgotten password cannot be recovered. The encryption of .xls files is old and leaves the title and author readable, so do not rely on it for real secrets.`}
      submitLabel={hasPassword ? 'Change' : 'Set password'}
      submitDisabled={password === ''}
      onSubmit={set}
      extraButtons={hasPassword && <Button onClick={remove}>Remove password</Button>}
    >
      <TextField
        label="New password"
        hint={
          password.length > LONGEST_FOR_LIBREOFFICE &&
          `LibreOffice cannot open a file whose password has more than ${LONGEST_FOR_LIBREOFFICE} characters.`
        }
        type="password"
        autoComplete="new-password"
        value={password}
        onChange={setPassword}
      />
      <TextField
        label="Repeat the password"
        type="password"
        autoComplete="new-password"
        value={repeated}
        onChange={setRepeated}
      />
    </Dialog>
  )
}
