import { cellName } from '@keepsheet/engine'
import { type KeyboardEvent, type ReactNode, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import type { Target } from '../../protocol/target.ts'
import { Button } from '../../ui/Button.tsx'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { Checkbox, TextArea } from '../../ui/fields.tsx'
import { noteAt } from './sheet-notes.ts'

function submitOnModEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return
  event.preventDefault()
  event.currentTarget.form?.requestSubmit()
}

export default function NoteDialog({ target, close }: { readonly target: Target } & DialogProps): ReactNode {
  const cell = target.active
  const [note] = useState(() => noteAt(cell))
  const [text, setText] = useState(note?.text ?? '')
  const [visible, setVisible] = useState(note?.visible ?? false)
  const remove = (): Promise<void> => engine.notes.remove(target)
  return (
    <Dialog
      title={`Note on ${cellName(cell.row, cell.col)}`}
      submitLabel="Save"
      onSubmit={() => (text.trim() === '' ? remove() : engine.notes.set(target, text, visible))}
      extraButtons={
        note && (
          <Button variant="quiet" onClick={() => remove().then(() => close(), showError)}>
            Delete
          </Button>
        )
      }
    >
      <TextArea
        label="Note"
        hideLabel
        hint={note?.author && `Written by ${note.author}`}
        rows={7}
        dir="auto"
        value={text}
        onChange={setText}
        onKeyDown={submitOnModEnter}
        onFocus={({ target: field }) => field.selectionEnd === 0 && field.setSelectionRange(text.length, text.length)}
      />
      <Checkbox label="Always show this note" checked={visible} onChange={setVisible} />
    </Dialog>
  )
}
