import { Toolbar } from 'radix-ui'
import type { ReactNode } from 'react'
import { IconButton, type IconButtonProps } from '../../ui/Button.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { activeSheet, useDocument } from '../document/document.ts'
import { type Action, runAction } from './action.ts'
import type { Place } from './places.ts'
import { actionsAt, keyOf } from './registry.ts'
import { useAction } from './use-action.ts'

/** A stop of the toolbar's arrow keys. Unless told otherwise it is enabled on a worksheet. */
function ToolButton({ disabled, ...button }: IconButtonProps): ReactNode {
  const offWorksheet = useDocument((state) => activeSheet(state)?.kind !== 'worksheet')
  return (
    <Toolbar.Button asChild disabled={disabled ?? offWorksheet}>
      <IconButton onMouseDown={keepFocus} {...button} />
    </Toolbar.Button>
  )
}

/** Opens a list or a picker, which is off whenever `like`, one of the things that it can do, is. */
export function PickerButton({ like, ...button }: IconButtonProps & { readonly like: Action }): ReactNode {
  return <ToolButton {...button} disabled={!useAction(like).enabled} />
}

export function ActionButton({ action }: { readonly action: Action }): ReactNode {
  const { label, enabled, checked } = useAction(action)
  const tip = label.replace('…', '')
  return (
    <ToolButton
      icon={action.icon}
      label={tip}
      aria-label={action.buttonName ?? tip}
      shortcut={action.shortcuts?.[0]}
      pressed={checked}
      disabled={false}
      // A button that is truly disabled would drop the focus, as Undo does after its last step.
      aria-disabled={!enabled}
      onClick={() => runAction(action)}
    />
  )
}

export function ActionButtons({ place }: { readonly place: Place }): ReactNode {
  return actionsAt(place).map((action) => <ActionButton key={keyOf(action)} action={action} />)
}
