import { cellName, type NameInfo, sameRange } from '@keepsheet/engine'
import { ChevronDown } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react'
import { runAction } from '../../core/actions/action.ts'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import { commitEntry, useEntry } from '../../core/sheet/entry.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { type Selection, useSelection } from '../../core/sheet/selection.ts'
import { Button, IconButton } from '../../ui/Button.tsx'
import { Popover } from '../../ui/Popover.tsx'
import { formulaActions } from './actions.ts'
import { namesOn, useCatalog } from './catalog.ts'
import { goToCells, goToOrDefine } from './go-to.ts'

const MOST_LISTED = 500

function namesSelection({ place, formula }: NameInfo, sheet: string | undefined, { ranges }: Selection): boolean {
  if (!place || place.sheet !== sheet || place.ranges.length !== ranges.length || !formula.includes('$')) return false
  return place.ranges.every((range) => ranges.some((selected) => sameRange(range, selected)))
}

function NameList({ names, disabled }: { readonly names: readonly NameInfo[]; readonly disabled: boolean }): ReactNode {
  const [open, setOpen] = useState(false)
  const choose = (run: () => Promise<unknown>) => async (): Promise<void> => {
    setOpen(false)
    if (await commitEntry()) await run()
  }
  return (
    <Popover
      label="Names"
      className="name-list"
      open={open}
      onOpenChange={setOpen}
      trigger={<IconButton icon={ChevronDown} label="Go to a name" disabled={disabled} />}
    >
      <div>
        {names.slice(0, MOST_LISTED).map(({ name, formula }) => (
          <button key={name} type="button" className="list-option" onClick={choose(() => goToOrDefine(name))}>
            <span className="truncated">{name}</span>
            <span className="truncated muted">{formula.slice(1)}</span>
          </button>
        ))}
        {names.length === 0 && <p className="muted">Select cells and type in the name box to give them a name.</p>}
      </div>
      <Button variant="quiet" onClick={choose(() => runAction(formulaActions.manageNames))}>
        Manage names…
      </Button>
    </Popover>
  )
}

/** Shows where the cursor is, goes to what is typed in it, and names the selection. */
export function NameBox({ disabled }: { readonly disabled: boolean }): ReactNode {
  const [typed, setTyped] = useState<string>()
  const selection = useSelection()
  const { row, col } = useEntry(({ entry }) => entry?.cell) ?? selection.active
  const sheet = useDocument((state) => activeSheet(state)?.name)
  const all = useCatalog((catalog) => catalog.names)
  const names = useMemo(() => namesOn(all, sheet).filter(({ place }) => place), [all, sheet])
  const shown = names.find((name) => namesSelection(name, sheet, selection))?.name ?? cellName(row, col)

  async function onKeyDown(event: KeyboardEvent<HTMLInputElement>): Promise<void> {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
    event.preventDefault()
    const field = event.currentTarget
    const text = field.value.trim()
    const isDone = event.key === 'Escape' || text === '' || goToCells(text) || (await goToOrDefine(text))
    if (isDone && document.activeElement === field) focusGrid()
  }

  return (
    <div className="name-box">
      <input
        id="name-box"
        aria-label="Name box"
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        enterKeyHint="go"
        disabled={disabled}
        value={disabled ? '' : (typed ?? shown)}
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => {
          setTyped(target.value)
          target.select()
          void commitEntry()
        }}
        onBlur={() => setTyped(undefined)}
        onKeyDown={onKeyDown}
      />
      <NameList names={names} disabled={disabled} />
    </div>
  )
}
