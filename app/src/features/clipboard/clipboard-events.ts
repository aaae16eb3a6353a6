import { isOnWorksheet } from '../../core/document/document.ts'
import { showError } from '../../core/document/errors.ts'
import { useEntry } from '../../core/sheet/entry.ts'
import { isGridFocused } from '../../core/sheet/grid-handle.ts'
import { onSelectionEnd } from '../../core/sheet/pointer.ts'
import { holdKeysUntil } from '../../grid/input/held-keys.ts'
import { matchesShortcut } from '../../ui/shortcuts.ts'
import { copySelection, noteLeavingWindow, paintSelection, paste } from './clipboard.ts'
import { stopMarching, useCopied } from './copied.ts'
import { dataOf } from './system-clipboard.ts'

/** Clipboard keys are about cells unless the user is in a text field or a dialog, or has selected text on the page. */
function isAboutCells(): boolean {
  if (!isOnWorksheet() || useEntry.getState().entry) return false
  if (isGridFocused()) return true
  return !document.activeElement?.closest('input, textarea, [role=dialog]') && !getSelection()?.toString()
}

/** Keys that follow a paste wait for it, since it changes the selection. */
const inTurn = (work: Promise<void>): void => holdKeysUntil(work.catch(showError))

/** Connects the browser's clipboard events, and Enter and Escape while something is copied. */
export function listenToClipboard(): () => void {
  const listening = new AbortController()
  const { signal } = listening
  let wantsValues = false

  function onCopy(event: ClipboardEvent): void {
    if (!isAboutCells()) {
      useCopied.setState({ copied: undefined })
      return
    }
    event.preventDefault()
    copySelection(event.type === 'cut').catch(showError)
  }

  function onPaste(event: ClipboardEvent): void {
    if (!isAboutCells()) return
    event.preventDefault()
    inTurn(paste({ what: wantsValues ? 'values' : 'all' }, dataOf(event.clipboardData)))
    wantsValues = false
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.code === 'KeyV' || event.key.toLowerCase() === 'v') wantsValues = matchesShortcut('Mod+Shift+V', event)
    if (!isGridFocused() || useEntry.getState().entry) return
    const { copied, brush } = useCopied.getState()
    if (event.key === 'Escape') stopMarching()
    if (!matchesShortcut('Enter', event) || !(brush || copied?.marching)) return
    event.preventDefault()
    event.stopPropagation()
    inTurn(brush ? paintSelection() : paste().then(stopMarching))
  }

  document.addEventListener('copy', onCopy, { signal })
  document.addEventListener('cut', onCopy, { signal })
  document.addEventListener('paste', onPaste, { signal })
  document.addEventListener('keydown', onKeyDown, { signal, capture: true })
  // Safari offers Copy and Cut with no text selected only if these are cancelled.
  for (const type of ['beforecopy', 'beforecut']) {
    document.addEventListener(type, (event) => isAboutCells() && event.preventDefault(), { signal })
  }
  window.addEventListener('blur', noteLeavingWindow, { signal })
  const stopPainting = onSelectionEnd(() => void paintSelection())
  return () => {
    listening.abort()
    stopPainting()
  }
}
