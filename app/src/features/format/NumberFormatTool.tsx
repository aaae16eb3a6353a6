import { ChevronDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { DropMenu } from '../../core/actions/DropMenu.tsx'
import { actionsAt } from '../../core/actions/registry.ts'
import { PickerButton } from '../../core/actions/ToolButton.tsx'
import { formatActions } from './actions.ts'
import { kindOf, NUMBER_KINDS } from './number-styles.ts'
import { useFormat } from './use-format.ts'

export function NumberFormatTool(): ReactNode {
  const name = NUMBER_KINDS[useFormat(({ formatString }) => kindOf(formatString)) ?? 'general']
  const trigger = (
    <PickerButton
      like={formatActions.general}
      label="Number format"
      aria-label={`Number format: ${name}`}
      className="tool-select number-format"
    >
      <span className="truncated">{name}</span>
      <ChevronDown size={13} />
    </PickerButton>
  )
  return <DropMenu actions={() => actionsAt('format.number')} trigger={trigger} />
}
