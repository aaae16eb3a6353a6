import { Grid2x2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type Action, isEnabled, labelOf, runAction } from '../../core/actions/action.ts'
import { PickerButton } from '../../core/actions/ToolButton.tsx'
import { ArrowGrid } from '../../ui/ArrowGrid.tsx'
import { Popover } from '../../ui/Popover.tsx'
import { borderActions } from './border-actions.ts'
import { PenFields } from './PenFields.tsx'

export function BorderTool(): ReactNode {
  const [open, setOpen] = useState(false)
  const draw = (action: Action): void => {
    setOpen(false)
    void runAction(action)
  }
  return (
    <Popover
      label="Borders"
      className="border-tool"
      open={open}
      onOpenChange={setOpen}
      trigger={<PickerButton like={borderActions.none} icon={Grid2x2} label="Borders" />}
    >
      <ArrowGrid label="Edges" columns={5}>
        {Object.values<Action>(borderActions).map((action, index) => {
          const label = labelOf(action)
          return (
            <button
              key={label}
              type="button"
              className="icon-button"
              title={label}
              disabled={!isEnabled(action)}
              aria-label={label}
              tabIndex={index === 0 ? 0 : -1}
              onClick={() => draw(action)}
            >
              {action.icon && <action.icon size={20} />}
            </button>
          )
        })}
      </ArrowGrid>
      <PenFields />
    </Popover>
  )
}
