import type { AlertStyle, ValidationAlert } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'

interface Props extends DialogProps<'accept' | 'retry'> {
  readonly alert: ValidationAlert
}

const TITLES: Readonly<Record<AlertStyle, string>> = {
  stop: 'This entry is not allowed',
  warning: 'Check this entry',
  information: 'About this entry',
}

/** As in Excel, Enter keeps the entry only if the alert is mere information. */
export default function AlertDialog({ alert: { style, title, text }, close }: Props): ReactNode {
  const keeps = style === 'information'
  return (
    <Dialog
      title={title || TITLES[style]}
      description={
        <span className="alert-text">{text || 'The value does not meet the rule that is set for this cell.'}</span>
      }
      submitLabel={keeps ? 'Keep it' : 'Retry'}
      onSubmit={() => close(keeps ? 'accept' : 'retry')}
      extraButtons={style === 'warning' && <Button onClick={() => close('accept')}>Keep it</Button>}
    />
  )
}
