import type { ReactNode } from 'react'
import { DropMenu } from '../../core/actions/DropMenu.tsx'
import { ActionButton, PickerButton } from '../../core/actions/ToolButton.tsx'
import { formatActions } from './actions.ts'
import { useFormat } from './use-format.ts'

function VerticalAlignmentTool(): ReactNode {
  const { top, middle, bottom } = formatActions
  const alignment = useFormat((format) => format.verticalAlignment)
  const { icon } = alignment === 'top' ? top : alignment === 'center' ? middle : bottom
  return (
    <DropMenu
      actions={() => [top, middle, bottom]}
      trigger={<PickerButton like={top} icon={icon} label="Vertical alignment" />}
    />
  )
}

export function AlignmentTools(): ReactNode {
  return (
    <>
      <VerticalAlignmentTool />
      <ActionButton action={formatActions.wrap} />
    </>
  )
}
