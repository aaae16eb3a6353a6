import { type ReactNode, useState } from 'react'
import type { AxisName } from '../../protocol/spans.ts'
import { Dialog } from '../../ui/Dialog.tsx'
import type { DialogProps } from '../../ui/dialogs.ts'
import { optionsOf, RadioGroup } from '../../ui/fields.tsx'

interface Props extends DialogProps<AxisName> {
  readonly change: 'group' | 'ungroup'
}

export default function GroupDialog({ change, close }: Props): ReactNode {
  const [axis, setAxis] = useState<AxisName>('rows')
  const verb = change === 'group' ? 'Group' : 'Ungroup'
  return (
    <Dialog title={verb} submitLabel={verb} onSubmit={() => close(axis)}>
      <RadioGroup
        label={`What to ${change}`}
        hideLabel
        options={optionsOf({ rows: 'Rows', columns: 'Columns' })}
        value={axis}
        onChange={setAxis}
      />
    </Dialog>
  )
}
