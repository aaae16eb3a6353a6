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
  /** Along which the cells can shift. In a filtered list, only whole rows and columns can. */
  readonly axes: readonly AxisName[]
  readonly isTall: boolean
}

export default function ShiftCellsDialog({ kind, axes, isTall, close }: Props): ReactNode {
  const [choice, setChoice] = useState<keyof typeof CHOICES>(axes.length < 2 ? 'rows' : isTall ? 'sideways' : 'upright')
  const [verb, sideways, upright] = kind === 'insert' ? ['Insert', 'right', 'down'] : ['Delete', 'left', 'up']
  const options = optionsOf({
    sideways: `Shift cells ${sideways}`,
    upright: `Shift cells ${upright}`,
    rows: 'Entire rows',
    columns: 'Entire columns',
  }).filter(({ value }) => CHOICES[value].whole || axes.includes(CHOICES[value].axis))
  return (
    <Dialog title={`${verb} cells`} submitLabel={verb} onSubmit={() => close(CHOICES[choice])}>
      <RadioGroup
        label={`How to ${kind}`}
        hideLabel
        hint={axes.length < 2 && 'Cells cannot shift past rows that a filter hides.'}
        options={options}
        value={choice}
        onChange={setChoice}
      />
    </Dialog>
  )
}
