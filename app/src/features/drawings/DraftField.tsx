import {
  type InputHTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { setUnsentText } from '../../core/sheet/unsent-text.ts'
import type { SheetId } from '../../protocol/document.ts'

interface DraftFieldProps extends Omit<InputHTMLAttributes<HTMLElement>, 'value'> {
  readonly value: string
  readonly multiline: boolean
  /** Escape drops what was typed. In a shape it only ends the typing, as in Excel. */
  readonly escapeCancels?: boolean
  readonly commit: (text: string, sheet: SheetId) => Promise<unknown>
}

/** A text field on the sheet. What is typed becomes one edit as soon as the user turns to anything else. */
export function DraftField({
  value,
  multiline,
  escapeCancels,
  commit,
  onBlur,
  onKeyDown,
  ...rest
}: DraftFieldProps): ReactNode {
  const [draft, setDraft] = useState<string>()
  const unsent = useRef<string>(undefined)
  const [home] = useState(() => ({ sheet: activeSheetId(), book: useDocument.getState().summary?.id }))

  function type(text: string | undefined): void {
    unsent.current = text
    setUnsentText(text === undefined ? undefined : send)
    setDraft(text)
  }

  function send(): void {
    const text = unsent.current
    unsent.current = undefined
    if (text === undefined || home.book !== useDocument.getState().summary?.id) return
    setUnsentText(undefined)
    void commit(text, home.sheet).finally(() => setDraft(unsent.current))
  }

  // The toolbar's buttons leave the focus where it is, and scrolling away removes the field without a blur.
  const sendLatest = useEffectEvent(send)
  useEffect(() => {
    const pointerDown = ({ target }: Event): unknown => target !== document.activeElement && sendLatest()
    window.addEventListener('pointerdown', pointerDown, true)
    return () => {
      window.removeEventListener('pointerdown', pointerDown, true)
      sendLatest()
    }
  }, [])

  function keyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key } = event
    if (event.nativeEvent.isComposing) return
    const hasMod = event.ctrlKey || event.metaKey
    if (key === 'Escape' && escapeCancels) type(undefined)
    if (key === 'Escape' || (key === 'Enter' && (!multiline || hasMod))) {
      event.preventDefault()
      event.stopPropagation()
      focusGrid()
    } else if (hasMod && /^[np]$/i.test(key)) send()
    else onKeyDown?.(event)
  }

  const Field = multiline ? 'textarea' : 'input'
  return (
    <Field
      {...rest}
      dir="auto"
      value={draft ?? value}
      onChange={({ target }) => type(target.value)}
      onKeyDown={keyDown}
      onBlur={(event) => {
        send()
        onBlur?.(event)
      }}
    />
  )
}
