import type { Drawing } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { TextArea } from '../../ui/fields.tsx'

export default function DescriptionDialog({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const [text, setText] = useState(drawing.description)
  return (
    <Dialog
      title="Alternative text"
      submitLabel="Save"
      onSubmit={() => engine.drawings.setDescription(activeSheetId(), drawing.id, text)}
    >
      <TextArea
        label="Description"
        hint="Screen readers say this to people who cannot see the object."
        rows={4}
        dir="auto"
        value={text}
        onChange={setText}
      />
    </Dialog>
  )
}
