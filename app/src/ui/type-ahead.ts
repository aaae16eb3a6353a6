let typed: string | undefined

function hold(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.key === 'F5') return
  event.preventDefault()
  event.stopImmediatePropagation()
  if (event.key.length === 1) typed += event.key
}

/** Catches the keys meant for a dialog that is still loading, which would otherwise overwrite the active cell. */
export function holdTyping(): void {
  typed ??= ''
  window.addEventListener('keydown', hold, true)
}

/** Lets keys through again, and gives the text that was typed meanwhile. */
export function releaseTyping(): string {
  const text = typed ?? ''
  typed = undefined
  window.removeEventListener('keydown', hold, true)
  return text
}
