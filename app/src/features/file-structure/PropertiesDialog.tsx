import type { EditableProperties, SummaryProperties } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { engine } from '../../core/document/engine.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { TextArea, TextField } from '../../ui/fields.tsx'
import { Facts } from './Facts.tsx'
import { shownTime } from './labels.ts'

export default function PropertiesDialog({ properties }: { readonly properties: SummaryProperties }): ReactNode {
  const [changes, setChanges] = useState<Partial<EditableProperties>>({})
  const field = (name: keyof EditableProperties): { value: string; onChange: (text: string) => void } => ({
    value: changes[name] ?? properties[name],
    onChange: (text) => setChanges({ ...changes, [name]: text }),
  })
  return (
    <Dialog title="Properties" size="medium" onSubmit={() => engine.storage.setProperties(changes)}>
      <TextField label="Title" {...field('title')} />
      <TextField label="Subject" {...field('subject')} />
      <TextField label="Author" {...field('author')} />
      <TextField label="Keywords" {...field('keywords')} />
      <TextArea label="Comments" {...field('comments')} />
      <Facts
        facts={{
          Created: shownTime(properties.created),
          'Last saved': shownTime(properties.lastSaved),
          'Last saved by': properties.lastSavedBy,
          'Last printed': shownTime(properties.lastPrinted),
          Program: properties.application,
        }}
      />
    </Dialog>
  )
}
