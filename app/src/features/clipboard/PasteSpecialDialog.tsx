import './paste-special.css'
import type { PasteOperation } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import type { PasteChoices } from '../../protocol/clipboard.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import { Checkbox, optionsOf, RadioGroup } from '../../ui/fields.tsx'
import { paste } from './clipboard.ts'

type Part = NonNullable<PasteChoices['what']>

const PARTS = optionsOf<Part>({
  all: 'Everything',
  formulas: 'Formulas',
  values: 'Values',
  formats: 'Formats',
  widths: 'Column widths',
})

const OPERATIONS = optionsOf<PasteOperation | 'none'>({
  none: 'None',
  add: 'Add',
  subtract: 'Subtract',
  multiply: 'Multiply',
  divide: 'Divide',
})

export default function PasteSpecialDialog(): ReactNode {
  const [what, setWhat] = useState<Part>('all')
  const [operation, setOperation] = useState<PasteOperation | 'none'>('none')
  const [transpose, setTranspose] = useState(false)
  const [skipBlanks, setSkipBlanks] = useState(false)
  const isWidths = what === 'widths'
  const computes = !isWidths && what !== 'formats'
  const choices = { what, transpose, skipBlanks, ...(computes && operation !== 'none' && { operation }) }
  return (
    <Dialog title="Paste special" submitLabel="Paste" onSubmit={() => paste(isWidths ? { what } : choices)}>
      <div className="paste-special">
        <RadioGroup label="Paste" value={what} onChange={setWhat} options={PARTS} />
        <RadioGroup
          label="Operation"
          value={operation}
          onChange={setOperation}
          options={OPERATIONS}
          disabled={!computes}
        />
      </div>
      <Checkbox label="Transpose" checked={transpose} onChange={setTranspose} disabled={isWidths} />
      <Checkbox label="Skip empty cells" checked={skipBlanks} onChange={setSkipBlanks} disabled={isWidths} />
    </Dialog>
  )
}
