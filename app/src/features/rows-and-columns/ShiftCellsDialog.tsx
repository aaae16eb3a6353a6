import type { CellRange } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import type { AxisName } from '../../protocol/spans.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { optionsOf, RadioGroup } from '../../ui/fields.tsx'

const CHOICES = {
  sideways: { axis: 'columns', whole: false },
  upright: { axis: 'rows', whole: false },
  rows: { axis: 'rows', whole: true },
  columns: { axis: 'columns', whole: true },
} as const

interface Props extends DialogProps<{ readonly axis: AxisName; readonly whole: boolean }> {
  readonly kind: 'insert' | 'delete'
  readonly range: CellRange
}

export default function ShiftCellsDialog({ kind, range, close }: Props): ReactNode {
  const isTall = range.bottom - range.top > range.right - range.left
  const [choice, setChoice] = useState<keyof typeof CHOICES>(isTall ? 'sideways' : 'upright')
  const [verb, sideways, upright] = kind === 'insert' ? ['Insert', 'right', 'down'] : ['Delete', 'left', 'up']
  const options = optionsOf({
    sideways: `Shift cells ${sideways}`,
    upright: `Shift cells ${upright}`,
    rows: 'Entire rows',
    columns: 'Entire columns',
  })
  return (
    <Dialog title={`${verb} cells`} submitLabel={verb} onSubmit={() => close(CHOICES[choice])}>
      <RadioGroup label={`How to ${kind}`} hideLabel options={options} value={choice} onChange={setChoice} />
    </Dialog>
  )
}
