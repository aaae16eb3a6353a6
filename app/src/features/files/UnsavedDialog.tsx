import type { ReactNode } from 'react'
import { useDocument } from '../../core/document/document.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { download, saveBack, writableHandle } from './save.ts'

interface Props extends DialogProps<'saved' | 'discarded'> {
  readonly fileName: string
}

export default function UnsavedDialog({ fileName, close }: Props): ReactNode {
  const inPlace = useDocument(writableHandle) !== undefined
  async function keep(): Promise<boolean> {
    if (await (inPlace ? saveBack() : download())) close('saved')
    return false
  }
  return (
    <Dialog
      title="Keep your changes?"
      description={`${fileName} has unsaved changes. They are lost if you go on without them.`}
      submitLabel={inPlace ? 'Save first' : 'Download first'}
      onSubmit={keep}
      extraButtons={<Button onClick={() => close('discarded')}>Discard changes</Button>}
    />
  )
}
