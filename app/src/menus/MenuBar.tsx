import { Menubar } from 'radix-ui'
import type { ReactNode } from 'react'
import { MENU_BAR } from '../actions/places.ts'
import { MENU_CONTENT, MenuItems, RunChosen } from './MenuItems.tsx'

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
