import { isGridFocused } from '../../core/sheet/grid-handle.ts'

// Some keys need the worker's answer before the next can mean anything: after Ctrl+Down, where does typing go?
// What comes meanwhile is held here, and then happens in its order.

const CARET_KEYS: Readonly<Record<string, [direction: string, unit: string]>> = {
  ArrowLeft: ['left', 'character'],
  ArrowRight: ['right', 'character'],
  ArrowUp: ['backward', 'line'],
  ArrowDown: ['forward', 'line'],
  Home: ['backward', 'lineboundary'],
  End: ['forward', 'lineboundary'],
}

const held: (() => void)[] = []
let waits = 0
let isDraining = false
let isReplaying = false

/** Holds back whatever is typed in the grid until `work` is done. */
export function holdKeysUntil(work: Promise<unknown>): void {
  waits++
  void work.finally(() => {
    waits--
    void drain()
  })
}

async function drain(): Promise<void> {
  if (isDraining) return
  isDraining = true
  while (waits === 0 && held.length > 0) {
    isReplaying = true
    held.shift()?.()
    isReplaying = false
    // An action starts a moment after its key.
    if (held.length > 0) await new Promise((resolve) => setTimeout(resolve))
  }
  isDraining = false
}

/** The browser does nothing by itself for an event that we make. */
function typeKey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
  const caret = CARET_KEYS[key]
  if (caret) getSelection()?.modify(shiftKey ? 'extend' : 'move', ...caret)
  else if (key === 'Backspace' || key === 'Delete') document.execCommand(key === 'Delete' ? 'forwardDelete' : 'delete')
  else if ([...key].length === 1 && !metaKey && (!ctrlKey || altKey)) document.execCommand('insertText', false, key)
}

function copyOf(data: DataTransfer | null): DataTransfer {
  const copy = new DataTransfer()
  for (const type of data?.types ?? []) copy.setData(type, data?.getData(type) ?? '')
  return copy
}

function replayOf(event: Event, input: EventTarget): (() => void) | undefined {
  if (event instanceof KeyboardEvent) {
    const becomesOtherEvent =
      event.isComposing ||
      /^(Dead|Process|Unidentified)$/.test(event.key) ||
      ((event.ctrlKey || event.metaKey) && /^Key[CVX]$/.test(event.code))
    if (becomesOtherEvent) return undefined
    return () => input.dispatchEvent(new KeyboardEvent('keydown', event)) && typeKey(event)
  }
  if (event instanceof ClipboardEvent) {
    const init = { clipboardData: copyOf(event.clipboardData), bubbles: true, cancelable: true }
    return () => input.dispatchEvent(new ClipboardEvent(event.type, init))
  }
  const text = event instanceof InputEvent && event.inputType === 'insertText' ? event.data : null
  return text ? () => document.execCommand('insertText', false, text) : undefined
}

export function interceptHeldKeys(signal: AbortSignal): void {
  const intercept = (event: Event): void => {
    if (isReplaying || (waits === 0 && held.length === 0) || !isGridFocused()) return
    const replay = event.target && replayOf(event, event.target)
    if (!replay) return
    event.preventDefault()
    event.stopImmediatePropagation()
    held.push(replay)
  }
  for (const type of ['keydown', 'beforeinput', 'copy', 'cut', 'paste']) {
    window.addEventListener(type, intercept, { capture: true, signal })
  }
}
