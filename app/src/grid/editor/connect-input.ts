import { type Entry, startEntry, updateEntry, useEditing } from '../../state/editing.ts'
import { useSelection } from '../../state/selection.ts'
import { scrollToCell } from '../grid-handle.ts'
import { interceptHeldKeys } from '../input/held-keys.ts'
import { handleGridKey } from '../input/keyboard.ts'
import { handleEntryKey, isComposing } from './entry-keys.ts'

const currentEntry = (): Entry | undefined => useEditing.getState().entry

/**
 * Ties the grid's one text field to the entry. The field has the focus even while it is empty and unseen, so the first
 * key of an entry, or of an input method's composition, lands in it like any other.
 */
export function connectInput(input: HTMLTextAreaElement): () => void {
  const listening = new AbortController()
  const { signal } = listening

  const read = (): void => {
    const entry = currentEntry()
    const change = { text: input.value, caret: { start: input.selectionStart, end: input.selectionEnd } }
    if (entry) return updateEntry({ ...change, source: 'cell', mode: entry.mode === 'point' ? 'enter' : entry.mode })
    const { row, col } = useSelection.getState().active
    scrollToCell(row, col)
    startEntry(change)
  }
  const readCaret = (): void => {
    const entry = currentEntry()
    const { selectionStart: start, selectionEnd: end } = input
    if (entry?.source !== 'cell' || document.activeElement !== input) return
    if (entry.caret.start === start && entry.caret.end === end) return
    updateEntry({ caret: { start, end }, mode: entry.mode === 'point' ? 'enter' : entry.mode })
  }
  const write = (entry: Entry | undefined): void => {
    const text = entry?.text ?? ''
    if (input.value !== text) input.value = text
    if (entry?.source !== 'cell') return
    const { start, end } = entry.caret
    if (input.selectionStart !== start || input.selectionEnd !== end) input.setSelectionRange(start, end)
  }

  input.addEventListener('input', read, { signal })
  document.addEventListener('selectionchange', readCaret, { signal })
  input.addEventListener('pointerdown', () => updateEntry({ mode: 'edit', source: 'cell' }), { signal })
  input.addEventListener(
    'beforeinput',
    (event) => {
      const isTyping = /^insert(Text|CompositionText|ReplacementText)$/.test(event.inputType)
      if (!currentEntry() && !isTyping) event.preventDefault()
    },
    { signal },
  )
  input.addEventListener(
    'keydown',
    (event) => {
      if (event.defaultPrevented) return
      readCaret()
      if (currentEntry()) return handleEntryKey(event)
      if (isComposing(event) || !handleGridKey(event)) return
      event.preventDefault()
      event.stopPropagation()
    },
    { signal },
  )

  write(currentEntry())
  const stops = [interceptHeldKeys(input), useEditing.subscribe(({ entry }) => write(entry))]
  return () => {
    listening.abort()
    for (const stop of stops) stop()
  }
}
