import {
  type CSSProperties,
  type ReactNode,
  type TextareaHTMLAttributes,
  useEffect,
  useLayoutEffect,
  useRef,
} from 'react'
import { type Entry, formulaAssistant, useEntry } from '../../core/sheet/entry.ts'
import { takesRuns } from '../../core/sheet/entry-font.ts'
import type { FontChange } from '../../protocol/formatting/entry-runs.ts'
import { connectField, showInField } from './connect-field.ts'
import './entry-field.css'
import { RichEntry } from './RichEntry.tsx'

interface EntryFieldProps extends TextareaHTMLAttributes<HTMLTextAreaElement> {
  readonly source: Entry['source']
  /** What the field holds while there is no entry. */
  readonly restingText?: string
  /** How the run from `start` on is drawn, when the entry has more than its cell's font. */
  readonly lookOf: (changes: readonly FontChange[], start: number) => CSSProperties
}

function coloured(text: string): ReactNode[] {
  const parts: ReactNode[] = []
  let done = 0
  for (const { start, end, color } of formulaAssistant()?.colors(text) ?? []) {
    parts.push(
      text.slice(done, start),
      <span key={start} style={{ color }}>
        {text.slice(start, end)}
      </span>,
    )
    done = end
  }
  return [...parts, text.slice(done)]
}

/**
 * A text field for the entry, with a formula's references in colour and rich text in its fonts. It takes its font from its parent and grows with
 * its text. Typing in it starts an entry if there is none.
 */
export function EntryField({ source, restingText = '', lookOf, ...rest }: EntryFieldProps): ReactNode {
  const entry = useEntry((state) => state.entry)
  const input = useRef<HTMLTextAreaElement>(null)
  const isRich = takesRuns(entry) && (entry.runs?.some(({ changes }) => changes.length > 0) ?? false)

  useEffect(() => (input.current ? connectField(input.current, source) : undefined), [source])

  // Not by rendering, which comes too late for the next key of a fast typist.
  useLayoutEffect(() => {
    const show = (): void => {
      if (input.current) showInField(input.current, source, restingText)
    }
    show()
    return useEntry.subscribe(show)
  }, [source, restingText])

  return (
    <div className="entry-field" data-rich={isRich || undefined}>
      <div className="entry-field-text" aria-hidden="true" dir="auto">
        {isRich ? (
          <RichEntry entry={entry} input={input} lookOf={lookOf} />
        ) : entry ? (
          coloured(entry.text)
        ) : (
          <span data-text={restingText} />
        )}
      </div>
      <textarea
        ref={input}
        dir="auto"
        rows={1}
        autoCapitalize="off"
        autoComplete="off"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="next"
        {...rest}
      />
    </div>
  )
}
