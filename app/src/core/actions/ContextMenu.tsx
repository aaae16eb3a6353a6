import { ContextMenu as Primitive } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'
import { MENU_CONTENT, MenuItems, RunChosen } from './MenuItems.tsx'
import { CONTEXT_MENUS } from './places.ts'

interface ContextMenuProps {
  /** Asked when the menu opens. */
  readonly menu: () => keyof typeof CONTEXT_MENUS
  readonly children: ReactElement
}

function Items({ menu }: Pick<ContextMenuProps, 'menu'>): ReactNode {
  return <MenuItems family={Primitive} places={CONTEXT_MENUS[menu()]} />
}

export function ContextMenu({ menu, children }: ContextMenuProps): ReactNode {
  return (
    <Primitive.Root modal={false}>
      <Primitive.Trigger asChild>{children}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          {...MENU_CONTENT}
          className={`${MENU_CONTENT.className} context-menu`}
          aria-label="Context menu"
          onContextMenu={(event) => event.preventDefault()}
        >
          <RunChosen />
          <Items menu={menu} />
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  )
}
