import { Menubar } from 'radix-ui'
import type { ReactNode } from 'react'
import { MENU_CONTENT, MenuItems, RunChosen } from '../core/actions/MenuItems.tsx'
import { MENU_BAR } from '../core/actions/places.ts'

export function MenuBar(): ReactNode {
  return (
    <Menubar.Root className="menu-bar" aria-label="Menus" loop>
      {Object.entries(MENU_BAR).map(([title, places]) => (
        <Menubar.Menu key={title}>
          <Menubar.Trigger className="menu-trigger">{title}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content {...MENU_CONTENT} sideOffset={4}>
              <RunChosen />
              <MenuItems family={Menubar} places={places} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  )
}
