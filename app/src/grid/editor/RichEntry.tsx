import { type CSSProperties, type ReactNode, type RefObject, useEffect, useState } from 'react'
import type { Entry } from '../../core/sheet/entry.ts'
import { changesAtCaret } from '../../core/sheet/entry-font.ts'
import { changesAt, type FontChange, PLAIN_RUNS } from '../../protocol/formatting/entry-runs.ts'
import { steerByDrawnText } from './rich-caret.ts'

interface RichEntryProps {
  readonly entry: Entry
  readonly input: RefObject<HTMLTextAreaElement | null>
  readonly lookOf: (changes: readonly FontChange[], start: number) => CSSProperties
}

/** How many characters before the caret an input method is still working on. */
function useComposedLength(input: RichEntryProps['input']): number {
  const [length, setLength] = useState(0)
  useEffect(() => {
    const listening = new AbortController()
    input.current?.addEventListener('compositionupdate', ({ data }) => setLength(data.length), listening)
    input.current?.addEventListener('compositionend', () => setLength(0), listening)
    return () => listening.abort()
  }, [input])
  return length
}

/**
 * An entry in several fonts. The text field over it still takes every key, but knows one font only, so the caret and
 * the selection are drawn here.
 */
export function RichEntry({ entry, input, lookOf }: RichEntryProps): ReactNode {
  const { text, caret, runs = PLAIN_RUNS } = entry
  const composedFrom = Math.max(caret.end - useComposedLength(input), 0)
  useEffect(() => (input.current ? steerByDrawnText(input.current) : undefined), [input])
  const starts = [
    ...new Set([...runs.map(({ start }) => start), caret.start, caret.end, composedFrom, text.length]),
  ].sort((a, b) => a - b)
  return starts.flatMap((start, index) => {
    const end = starts[index + 1] ?? start
    const piece = (
      <span
        key={start}
        data-start={start}
        data-selected={(start >= caret.start && end <= caret.end) || undefined}
        data-composed={(start >= composedFrom && end <= caret.end) || undefined}
        style={lookOf(changesAt(runs, start), start)}
      >
        {/* Without something after it, a last line break would make no line. */}
        {start < end ? text.slice(start, end) : '\u200b'}
      </span>
    )
    if (start !== caret.start || start !== caret.end) return piece
    return [<span key="caret" className="entry-caret" style={lookOf(changesAtCaret(entry), start - 1)} />, piece]
  })
}
