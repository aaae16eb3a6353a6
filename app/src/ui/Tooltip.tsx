import './tooltip.css'
import { Tooltip as Primitive } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import { shortcutText } from './shortcuts.ts'

interface TooltipProps {
  readonly label: string
  readonly shortcut?: string | undefined
  readonly children: ReactElement
}

export function Tooltip({ label, shortcut, children }: TooltipProps): ReactNode {
  return (
    <Primitive.Root>
      {/* Focus that a closing menu hands back should not bring up a tip. */}
      <Primitive.Trigger asChild onFocus={(event) => event.target.matches(':focus-visible') || event.preventDefault()}>
        {children}
      </Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content className="tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
          {label}
          {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  )
}
