// biome-ignore-all lint/a11y/useFocusableInteractive: `focusable` gives the tab index, and options follow aria-activedescendant
import { type ReactNode, type SyntheticEvent, useEffect, useId, useRef, useState } from 'react'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import type { SheetControl } from '../../protocol/controls.ts'
import { DraftField } from '../drawings/index.ts'
import { type ControlProps, fieldStyle, focusable, onKeys } from './control-props.ts'
import { Arrow } from './Steppers.tsx'
import { setControl } from './sheet-controls.ts'

/** The numbers of the chosen items, from 1. */
function chosenIn({ value, items = [] }: SheetControl): number[] {
  return (typeof value === 'string' ? [items.indexOf(value) + 1] : [value].flat().map(Number)).filter(
    (item) => item > 0,
  )
}

function choose({ id, value, items = [], enabled }: SheetControl, item: number): void {
  if (!enabled) return
  if (!Array.isArray(value)) void setControl(id, typeof value === 'string' ? (items[item - 1] ?? '') : item)
  else void setControl(id, value.includes(item) ? value.filter((other) => other !== item) : [...value, item])
}

export function TextBox(props: ControlProps): ReactNode {
  const { id, value, caption, input, enabled, look, type } = props.control
  return (
    <DraftField
      {...focusable(props.control)}
      className="control-field"
      style={{ ...fieldStyle(props), borderColor: type === 'editBox' ? (look.border ?? 'transparent') : undefined }}
      multiline={input?.multiline ?? false}
      type={input?.password ? 'password' : undefined}
      autoComplete="off"
      maxLength={input?.maxLength}
      readOnly={!enabled || !input}
      escapeCancels
      value={typeof value === 'string' ? value : caption}
      commit={(text, sheet) => setControl(id, text, sheet)}
    />
  )
}

/** A longer list gets its items only once the user turns to it, since a form may have hundreds of them. */
const SHORT_LIST = 100

export function DropDown(props: ControlProps): ReactNode {
  const { control } = props
  const { items = [], input, enabled } = control
  const [chosen = 0] = chosenIn(control)
  const [isNear, setIsNear] = useState(false)
  const byPointer = useRef(false)
  function noteInput({ type }: SyntheticEvent): void {
    byPointer.current = type === 'pointerdown'
  }
  const isShown = (item: number): boolean => isNear || items.length <= SHORT_LIST || item === chosen
  return (
    <div className="control-drop-down">
      {input && <TextBox {...props} />}
      <select
        {...focusable(control)}
        style={fieldStyle(props)}
        disabled={!enabled}
        value={items[chosen - 1] === undefined ? 0 : chosen}
        onPointerEnter={() => setIsNear(true)}
        onFocus={() => setIsNear(true)}
        onPointerDown={noteInput}
        onKeyDown={noteInput}
        onChange={({ target }) => {
          choose(control, Number(target.value))
          if (byPointer.current) focusGrid()
        }}
      >
        <option value={0} hidden />
        {items.map(
          (text, index) =>
            isShown(index + 1) && (
              <option key={index} value={index + 1}>
                {text}
              </option>
            ),
        )}
      </select>
      <Arrow way="down" />
    </div>
  )
}

/** So many lines beyond those in view are in the page. */
const SPARE_LINES = 20

export function ListBox(props: ControlProps): ReactNode {
  const { control, height, scale } = props
  const { items = [], look, value } = control
  const [chosen, isMultiple] = [chosenIn(control), Array.isArray(value)]
  const line = Math.max(1, Math.round(((look.runs[0]?.font.height ?? 160) / 15) * 1.25 * scale))
  const [id, list] = [useId(), useRef<HTMLDivElement>(null)]
  const [cursor, setCursor] = useState<number>()
  const [top, setTop] = useState(0)
  const current = (isMultiple ? cursor : undefined) ?? chosen[0] ?? 0
  const page = Math.max(1, Math.floor(height / line))
  useEffect(() => {
    const box = list.current
    if (box) box.scrollTop = Math.min((current - 1) * line, Math.max(box.scrollTop, current * line - box.clientHeight))
  }, [current, line])

  const to = (wanted: number) => () => {
    const item = Math.max(1, Math.min(wanted, items.length))
    if (isMultiple) setCursor(item)
    else if (items.length > 0) choose(control, item)
  }
  const first = Math.max(0, Math.floor(top / line) - SPARE_LINES)
  const shown = items
    .slice(first, first + page + 2 * SPARE_LINES)
    .map((text, offset) => ({ text, item: first + offset + 1 }))
  return (
    <div
      {...focusable(control)}
      ref={list}
      tabIndex={-1}
      role="listbox"
      aria-multiselectable={isMultiple}
      aria-activedescendant={shown.some(({ item }) => item === current) ? `${id}-${current}` : undefined}
      className="control-list"
      style={{ ...fieldStyle(props), lineHeight: `${line}px` }}
      onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      onKeyDown={onKeys({
        ArrowDown: to(current + 1),
        ArrowUp: to(current - 1),
        PageDown: to(current + page),
        PageUp: to(current - page),
        Home: to(1),
        End: to(items.length),
        ' ': () => items.length > 0 && choose(control, current || 1),
      })}
    >
      <div style={{ height: items.length * line, paddingTop: first * line }}>
        {shown.map(({ text, item }) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the list takes the keys
          <div
            key={item}
            id={`${id}-${item}`}
            role="option"
            aria-selected={chosen.includes(item)}
            aria-posinset={item}
            aria-setsize={items.length}
            className={item === current ? 'is-current' : undefined}
            style={{ height: line }}
            onClick={() => {
              setCursor(item)
              choose(control, item)
            }}
          >
            {text}
          </div>
        ))}
      </div>
    </div>
  )
}
