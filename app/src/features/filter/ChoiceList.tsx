import type { FilterChoice } from '@keepsheet/engine'
import { useVirtualizer } from '@tanstack/react-virtual'
import { type KeyboardEvent, type ReactNode, useRef } from 'react'

interface ChoiceListProps {
  readonly choices: readonly FilterChoice[]
  readonly ticked: ReadonlySet<FilterChoice>
  readonly onChange: (ticked: ReadonlySet<FilterChoice>) => void
}

const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 36 : 26

export const labelOf = ({ label }: FilterChoice): string => label || '(Blanks)'

/** The list is one stop for the Tab key, and the arrows move within it. */
function moveWithArrows(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key]
  if (!step) return
  event.preventDefault()
  const boxes = [...event.currentTarget.querySelectorAll('input')]
  boxes[boxes.indexOf(event.target as HTMLInputElement) + step]?.focus()
}

/** Check boxes for the values of a column, of which there may be 65,535. */
export function ChoiceList({ choices, ticked, onChange }: ChoiceListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  const rows = useVirtualizer({
    count: choices.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  })
  const isAll = choices.length > 0 && ticked.size === choices.length
  const toggle = (choice: FilterChoice): void => {
    const next = new Set(ticked)
    if (!next.delete(choice)) next.add(choice)
    onChange(next)
  }
  return (
    <fieldset className="filter-choices" aria-label="Values" onKeyDown={moveWithArrows}>
      <label className="choice" style={{ height: ROW_HEIGHT }}>
        <input
          type="checkbox"
          checked={isAll}
          disabled={choices.length === 0}
          ref={(box) => {
            if (box) box.indeterminate = !isAll && ticked.size > 0
          }}
          onChange={() => onChange(new Set(isAll ? [] : choices))}
        />
        {choices.length > 0 ? 'Select all' : 'Nothing found'}
      </label>
      <div ref={scroller} className="filter-choices-scroller">
        <div style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const choice = choices[index] as FilterChoice
            return (
              <label key={choice.value} className="choice" style={{ top: start, height: ROW_HEIGHT }}>
                <input
                  type="checkbox"
                  tabIndex={index === rows.range?.startIndex ? 0 : -1}
                  checked={ticked.has(choice)}
                  onChange={() => toggle(choice)}
                />
                <span className="filter-choice-label">{labelOf(choice)}</span>
                <span className="muted" aria-hidden="true">
                  {choice.count}
                </span>
              </label>
            )
          })}
        </div>
      </div>
    </fieldset>
  )
}
