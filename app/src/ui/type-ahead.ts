let held: { typed: string; readonly onEscape: () => void } | undefined

function hold(event: KeyboardEvent): void {
  if (!held || event.ctrlKey || event.metaKey || event.key === 'F5') return
  event.preventDefault()
  event.stopImmediatePropagation()
  if (event.key.length === 1) held.typed += event.key
  else if (event.key === 'Tab' && !event.shiftKey) held.typed += '\t'
  else if (event.key === 'Backspace') held.typed = held.typed.replace(/[^\t]$/, '')
  else if (event.key === 'Escape') {
    held.onEscape()
    releaseTyping()
  }
}

/** Catches the keys meant for a dialog that is still loading, which would otherwise overwrite the active cell. */
export function holdTyping(onEscape: () => void): void {
  held = { typed: held?.typed ?? '', onEscape }
  window.addEventListener('keydown', hold, true)
}

/** Lets keys through again, and gives the text that was typed meanwhile, with a tab for each step to the next field. */
export function releaseTyping(): string {
  const text = held?.typed ?? ''
  held = undefined
  window.removeEventListener('keydown', hold, true)
  return text
}
