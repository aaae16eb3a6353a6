import { type ReactNode, useEffect, useRef, useState } from 'react'
import { showError } from '../../core/document/errors.ts'
import { TextField } from '../../ui/fields.tsx'
import { messageOf } from '../../ui/toast.ts'

interface SettingFieldProps {
  readonly label: string
  readonly value: string
  readonly placeholder?: string
  /** What it throws is shown below the field, which keeps the text. */
  readonly onCommit: (text: string) => Promise<unknown>
}

/** A field whose text takes effect on Enter, on leaving it, and when it goes away. Escape takes the text back. */
export function SettingField({ label, value, placeholder, onCommit }: SettingFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>()
  const [problem, setProblem] = useState<string>()
  const unsent = useRef<() => Promise<unknown>>(undefined)
  useEffect(() => () => void unsent.current?.().catch(showError), [])
  useEffect(() => {
    if (!unsent.current) reset()
  }, [value])

  function reset(): void {
    unsent.current = undefined
    setTyped(undefined)
    setProblem(undefined)
  }

  async function commit(): Promise<void> {
    const send = unsent.current
    if (!send) return
    unsent.current = undefined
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
