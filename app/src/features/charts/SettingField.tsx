import { type ReactNode, useEffect, useRef, useState } from 'react'
import { showError } from '../../core/document/errors.ts'
import { setUnsentText } from '../../core/sheet/unsent-text.ts'
import { TextField } from '../../ui/fields.tsx'
import { messageOf } from '../../ui/toast.ts'

interface SettingFieldProps {
  readonly label: string
  readonly value: string
  readonly placeholder?: string
  /** What it throws is shown below the field, which keeps the text. */
  readonly onCommit: (text: string) => Promise<unknown>
}

/** A field whose text takes effect on Enter, on leaving it, before a command and when it goes away. Escape takes it back. */
export function SettingField({ label, value, placeholder, onCommit }: SettingFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  const [problem, setProblem] = useState<string>()
  const unsent = useRef<() => Promise<unknown>>(undefined)
  useEffect(() => () => void take()?.().catch(showError), [])
  useEffect(() => {
    if (!unsent.current) reset()
  }, [value])

  function take(): (() => Promise<unknown>) | undefined {
    const send = unsent.current
    unsent.current = undefined
    if (send) setUnsentText(undefined)
    return send
  }

  function reset(): void {
    take()
    setTyped(undefined)
    setProblem(undefined)
  }

  async function commit(): Promise<void> {
    const send = take()
    if (!send) return
    try {
      await send()
      if (!unsent.current) reset()
    } catch (error) {
      setProblem(messageOf(error))
    }
  }

  return (
    <TextField
      label={label}
      value={typed ?? value}
      placeholder={placeholder}
      aria-invalid={problem !== undefined}
      hint={
        problem && (
          <span role="alert" className="chart-problem">
            {problem}
          </span>
        )
      }
      onChange={(text) => {
        unsent.current = text === value ? undefined : () => onCommit(text)
        setUnsentText(unsent.current && commit)
        setTyped(text)
        setProblem(undefined)
      }}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.nativeEvent.isComposing) return
        if (event.key === 'Enter') void commit()
        if (event.key !== 'Escape' || typed === undefined) return
        event.preventDefault()
        reset()
      }}
    />
  )
}
