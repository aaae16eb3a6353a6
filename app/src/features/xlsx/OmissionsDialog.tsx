import './omissions.css'
import type { Omission } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'

interface Props extends DialogProps<boolean> {
  readonly omissions: readonly Omission[]
}

export default function OmissionsDialog({ omissions, close }: Props): ReactNode {
  const dropsPassword = omissions.some(({ kind }) => kind === 'password')
  return (
    <Dialog
      title={dropsPassword ? 'Download as .xlsx without a password?' : 'Download as .xlsx?'}
      description="The .xlsx file will not have everything that this workbook has."
      size="medium"
      submitLabel={dropsPassword ? 'Download without password' : 'Download .xlsx'}
      danger={dropsPassword}
      onSubmit={() => close(true)}
    >
      <ul className="omissions" aria-label="What is left out or changed">
        {omissions.map(({ kind, message }) => (
          <li key={kind}>{kind === 'password' ? <strong>{message}</strong> : message}</li>
        ))}
      </ul>
      <p className="muted">The open workbook stays as it is, and Download keeps all of it as .xls.</p>
    </Dialog>
  )
}
