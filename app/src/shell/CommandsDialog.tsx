import './commands.css'
import { Command } from 'cmdk'
import { Check, Search } from 'lucide-react'
import { Dialog as Primitive } from 'radix-ui'
import { type ReactNode, useRef, useState } from 'react'
import { type Action, isEnabled, labelOf, runAction } from '../core/actions/action.ts'
import { allActions, keyOf } from '../core/actions/registry.ts'
import { AfterClose } from '../ui/AfterClose.tsx'
import { DialogFrame } from '../ui/Dialog.tsx'
import type { DialogProps } from '../ui/dialogs.ts'
import { shortcutText } from '../ui/shortcuts.ts'
import { findCommands } from './find-commands.ts'

export default function CommandsDialog({ close }: DialogProps): ReactNode {
  const [typed, setTyped] = useState('')
  const chosen = useRef<Action>(undefined)
  const commands = findCommands(allActions(), typed)

  function choose(action: Action): void {
    chosen.current = action
    close()
  }

  return (
    <DialogFrame className="commands" aria-describedby={undefined}>
      <AfterClose run={() => chosen.current && runAction(chosen.current)} />
      <Primitive.Title className="visually-hidden">Commands</Primitive.Title>
      <Command label="Search for a command" shouldFilter={false} vimBindings={false} loop>
        <div className="commands-search">
          <Search size={17} />
          <Command.Input data-autofocus placeholder="What do you want to do?" value={typed} onValueChange={setTyped} />
        </div>
        <Command.List label="Matching commands">
          {commands.map(({ action, path }) => {
            const Icon = action.checked?.() ? Check : action.icon
            const shortcut = action.shortcuts?.[0]
            return (
              <Command.Item
                key={keyOf(action)}
                className="menu-item"
                value={String(keyOf(action))}
                disabled={!isEnabled(action)}
                onSelect={() => choose(action)}
              >
                <span className="menu-icon">{Icon && <Icon size={15} />}</span>
                <span className="truncated">{labelOf(action)}</span>
                <span className="truncated commands-path">{path}</span>
                {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
              </Command.Item>
            )
          })}
        </Command.List>
        <p className="muted commands-empty" role="status">
          {commands.length === 0 && `No command matches “${typed}”.`}
        </p>
      </Command>
    </DialogFrame>
  )
}
