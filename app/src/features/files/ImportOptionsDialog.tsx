import { CODE_PAGES, type ImportChoices } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { type Option, SelectField } from '../../ui/fields.tsx'

type Name = keyof ImportChoices

const FIELDS: {
  readonly [N in Name]-?: { readonly label: string; readonly options: readonly Option<NonNullable<ImportChoices[N]>>[] }
} = {
  codePage: { label: 'Encoding', options: CODE_PAGES.map(({ id, name }) => ({ value: id, label: name })) },
  delimiter: {
    label: 'Columns are separated by',
    options: [
      { value: ',', label: 'Commas' },
      { value: ';', label: 'Semicolons' },
      { value: '\t', label: 'Tabs' },
      { value: '|', label: 'Vertical bars' },
      { value: ' ', label: 'Spaces' },
      { value: '', label: 'Nothing: it is one column' },
    ],
  },
  decimalSeparator: {
    label: 'Decimal separator',
    options: [
      { value: '.', label: 'Point, as in 1,234.5' },
      { value: ',', label: 'Comma, as in 1.234,5' },
    ],
  },
  dateOrder: {
    label: 'Order of dates',
    options: [
      { value: 'dmy', label: 'Day, month, year' },
      { value: 'mdy', label: 'Month, day, year' },
      { value: 'ymd', label: 'Year, month, day' },
    ],
  },
}

interface ImportOptionsProps extends DialogProps<ImportChoices> {
  /** What the file was read with. Only these are offered. */
  readonly choices: ImportChoices
  /** Those that were in doubt. Submitting confirms them; the others are still worked out unless they are changed. */
  readonly doubtful: readonly Name[]
}

export default function ImportOptionsDialog({ choices, doubtful, close }: ImportOptionsProps): ReactNode {
  const [chosen, setChosen] = useState<ImportChoices>(() =>
    Object.fromEntries(doubtful.map((name) => [name, choices[name]])),
  )
  const names = (Object.keys(FIELDS) as Name[]).filter((name) => name in choices)
  return (
    <Dialog
      title="Import options"
      description="If letters, columns, numbers or dates look wrong, choose how to read the file."
      submitLabel="Open again"
      onSubmit={() => close(chosen)}
    >
      {names.map((name) => (
        <SelectField<string | number>
          key={name}
          {...FIELDS[name]}
          value={chosen[name] ?? choices[name] ?? ''}
          onChange={(value) => setChosen({ ...chosen, [name]: value })}
        />
      ))}
    </Dialog>
  )
}
