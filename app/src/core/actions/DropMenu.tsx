import { DropdownMenu } from 'radix-ui'
import { type ReactElement, type ReactNode, useState } from 'react'
import { type Action, labelOf } from './action.ts'
import { ActionItem, MENU_CONTENT, RunChosen } from './MenuItems.tsx'

interface DropMenuProps {
  readonly trigger: ReactElement
  /** Asked when the menu opens. */
  readonly actions: () => readonly Action[]
}

function Items({ actions }: Pick<DropMenuProps, 'actions'>): ReactNode {
  const [listed] = useState(actions)
  return listed.map((action) => <ActionItem key={labelOf(action)} family={DropdownMenu} action={action} />)
}

/** A button that drops a list of actions. */
export function DropMenu({ trigger, actions }: DropMenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content {...MENU_CONTENT} align="start" sideOffset={4}>
          <RunChosen />
          <Items actions={actions} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}
