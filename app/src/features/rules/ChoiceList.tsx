import type { Choice } from '@keepsheet/engine'
import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from 'react'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { clientRectOf } from '../../core/sheet/grid-handle.ts'
import { mergeAt } from '../../core/sheet/sheet-layout.ts'
import { Popover } from '../../ui/Popover.tsx'
import { closeList, type OpenList } from './validation-prompts.ts'

/** A longer list shows its search field before anything is typed. */
const SHORT_LIST = 10
/** Only the items around the highlighted one are in the page. */
const WINDOW = 400
const STEPS: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
}

/** A cell's drop-down. Typing narrows it. */
export function ChoiceList({ list: { cell, items, current, onChoose } }: { readonly list: OpenList }): ReactNode {
  const id = useId()
  const anchor = useMemo(() => clientRectOf(mergeAt(cell.row, cell.col)), [cell])
  const [search, setSearch] = useState('')
  const [highlight, setHighlight] = useState(Math.max(0, current))
  const matches = useMemo(
    () => items.filter(({ text }) => text.toLowerCase().includes(search.toLowerCase())),
    [items, search],
  )
  const first = Math.max(0, Math.min(highlight - WINDOW / 2, matches.length - WINDOW))
  const shown = matches.slice(first, first + WINDOW).map((choice, offset) => ({ choice, index: first + offset }))

  function choose(choice: Choice | undefined): void {
    closeList()
    if (choice && onChoose) onChoose(choice)
    else if (choice) void engine.rules.choose(activeSheetId(), cell, choice)
  }

  function handleKey(event: KeyboardEvent): void {
    const step = STEPS[event.key]
    if (event.nativeEvent.isComposing) return
    if (event.key === 'Enter' || event.key === 'Tab' || (event.altKey && step)) choose(matches[highlight])
    else if (step) setHighlight(Math.max(0, Math.min(highlight + step, matches.length - 1)))
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  return (
    <Popover
      label="List"
      anchor={anchor}
      className="choice-list"
      style={{ minWidth: anchor?.width }}
      onOpenChange={closeList}
      onInteractOutside={(event) => (event.target as Element).closest('.choice-arrow') && event.preventDefault()}
    >
      <input
        className={search === '' && items.length <= SHORT_LIST ? 'visually-hidden' : 'choice-search'}
        role="combobox"
        aria-label="Search the list"
        placeholder="Search"
        inputMode={items.length <= SHORT_LIST ? 'none' : 'search'}
        aria-expanded={shown.length > 0}
        aria-controls={id}
        aria-activedescendant={shown.length > 0 ? `${id}-${highlight}` : undefined}
        value={search}
        onChange={({ target }) => {
          setSearch(target.value)
          setHighlight(0)
        }}
        onKeyDown={handleKey}
      />
      <div id={id} role="listbox" aria-label="Choices" className="choices" hidden={shown.length === 0}>
        {shown.map(({ choice, index }) => (
          <button
            key={index}
            id={`${id}-${index}`}
            ref={index === highlight ? scrollIntoView : undefined}
            type="button"
            role="option"
            tabIndex={-1}
            className="list-option"
            aria-selected={index === highlight}
            onClick={() => choose(choice)}
          >
            <span className="truncated">{choice.text}</span>
          </button>
        ))}
      </div>
      {shown.length === 0 && <p className="muted">{items.length === 0 ? 'The list is empty.' : 'Nothing matches.'}</p>}
      {shown.length < matches.length && (
        <p className="muted">{matches.length.toLocaleString()} items. Type to narrow them.</p>
      )}
    </Popover>
  )
}

function scrollIntoView(option: HTMLElement | null): void {
  // The list has its place and height only once the popover is positioned.
  requestAnimationFrame(() => option?.scrollIntoView({ block: 'nearest' }))
}
