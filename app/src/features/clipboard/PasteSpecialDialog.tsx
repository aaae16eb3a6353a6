import type { Pasteable } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { Dialog } from '../../ui/Dialog.tsx'
import { Checkbox, optionsOf, RadioGroup } from '../../ui/fields.tsx'
import { paste } from './clipboard.ts'
import { useCopied } from './copied.ts'

const PARTS = optionsOf<Pasteable>({ all: 'Everything', formulas: 'Formulas', values: 'Values', formats: 'Formats' })

export default function PasteSpecialDialog(): ReactNode {
  const [what, setWhat] = useState<Pasteable>('all')
  const [transpose, setTranspose] = useState(false)
  const [skipBlanks, setSkipBlanks] = useState(false)
  const isForeign = useCopied((state) => state.copied === undefined)
  return (
    <Dialog title="Paste special" submitLabel="Paste" onSubmit={() => paste({ what, transpose, skipBlanks })}>
      <RadioGroup label="Paste" value={what} onChange={setWhat} options={PARTS} />
      <Checkbox label="Transpose" checked={transpose} onChange={setTranspose} disabled={isForeign} />
      <Checkbox
        label="Skip empty cells"
        checked={skipBlanks}
        onChange={setSkipBlanks}
        disabled={isForeign}
        hint={isForeign && 'These two are for cells copied in this workbook.'}
      />
    </Dialog>
  )
}
