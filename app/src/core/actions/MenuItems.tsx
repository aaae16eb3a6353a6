import './menus.css'
import { Check, ChevronDown, ChevronRight, ChevronUp } from 'lucide-react'
import type { ContextMenu, DropdownMenu, Menubar } from 'radix-ui'
import { Fragment, type ReactNode, useState } from 'react'
import { AfterClose } from '../../ui/AfterClose.tsx'
import { keepFocus, returnFocus } from '../../ui/focus.ts'
import { shortcutText } from '../../ui/shortcuts.ts'
import { type Action, runAction } from './action.ts'
import { type Place, SUBMENUS } from './places.ts'
import { actionsAt, keyOf } from './registry.ts'
import { useAction } from './use-action.ts'

/** Radix has three families of menu with the same parts. */
type Family = typeof ContextMenu | typeof DropdownMenu | typeof Menubar

let chosen: Action | undefined

/** Props for a menu's Content, which must also hold a `<RunChosen>`. */
export const MENU_CONTENT = { className: 'floating menu', collisionPadding: 8, loop: true, onCloseAutoFocus: keepFocus }

function runChosen(): void {
  const action = chosen
  chosen = undefined
  returnFocus()
  if (action) void runAction(action)
}

/** The chosen action waits until its menu is gone, so that the two do not fight for the focus. */
export const RunChosen = (): ReactNode => <AfterClose run={runChosen} />

export function ActionItem({ family: Menu, action }: { readonly family: Family; readonly action: Action }): ReactNode {
  const { label, enabled, checked } = useAction(action)
  const Icon = checked ? Check : action.icon
  const shortcut = action.shortcuts?.[0]
  const props = {
    className: 'menu-item',
    disabled: !enabled,
    textValue: label,
    onSelect: (): void => {
      chosen = action
    },
    children: (
      <>
        <span className="menu-icon">{Icon && <Icon size={15} />}</span>
        <span className="truncated">{label}</span>
        {shortcut && <kbd>{shortcutText(shortcut)}</kbd>}
      </>
    ),
  }
  return checked === undefined ? <Menu.Item {...props} /> : <Menu.CheckboxItem checked={checked} {...props} />
}

const isNarrow = (): boolean => window.innerWidth < 560

interface FoldedGroupProps {
  readonly family: Family
  readonly title: string
  readonly children: ReactNode
}

/** A phone has no room beside a menu, so a submenu unfolds in its place. */
function FoldedGroup({ family: Menu, title, children }: FoldedGroupProps): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const Arrow = isOpen ? ChevronUp : ChevronDown
  const toggle = (event: Event): void => {
    event.preventDefault()
    setOpen(!isOpen)
  }
  return (
    <>
      <Menu.Item className="menu-item" aria-expanded={isOpen} onSelect={toggle}>
        <span className="menu-icon" />
        <span>{title}</span>
        <Arrow size={14} className="menu-arrow" />
      </Menu.Item>
      {isOpen && (
        <Menu.Group ref={reveal} className="menu-folded" aria-label={title}>
          {children}
        </Menu.Group>
      )}
    </>
  )
}

const reveal = (group: HTMLElement | null): void => void group?.scrollIntoView({ block: 'nearest' })

function Group({ family: Menu, place }: { readonly family: Family; readonly place: Place }): ReactNode {
  const title = SUBMENUS[place]
  const items = actionsAt(place).map((action) => <ActionItem key={keyOf(action)} family={Menu} action={action} />)
  if (!title) return items
  if (isNarrow())
    return (
      <FoldedGroup family={Menu} title={title}>
        {items}
      </FoldedGroup>
    )
  return (
    <Menu.Sub>
      <Menu.SubTrigger className="menu-item">
        <span className="menu-icon" />
        <span>{title}</span>
        <ChevronRight size={14} className="menu-arrow" />
      </Menu.SubTrigger>
      <Menu.Portal>
        <Menu.SubContent className="floating menu" sideOffset={2} alignOffset={-5} collisionPadding={8} loop>
          {items}
        </Menu.SubContent>
      </Menu.Portal>
    </Menu.Sub>
  )
}

export function MenuItems({
  family: Menu,
  places,
}: {
  readonly family: Family
  readonly places: readonly Place[]
}): ReactNode {
  const filled = places.filter((place) => actionsAt(place).length > 0)
  return filled.map((place, index) => {
    const previous = filled[index - 1]
    return (
      <Fragment key={place}>
        {previous && !(SUBMENUS[previous] && SUBMENUS[place]) && <Menu.Separator className="menu-separator" />}
        <Group family={Menu} place={place} />
      </Fragment>
    )
  })
}
