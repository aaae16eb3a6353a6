import './print.css'

let shown: { readonly host: HTMLElement; readonly cleanUp: (() => void) | undefined } | undefined

export const hasPrintHost = (): boolean => shown !== undefined

export function removePrintHost(): void {
  const old = shown
  shown = undefined
  old?.cleanUp?.()
  old?.host.remove()
}

/** An element that is printed in place of the whole page, and never shown on screen. It replaces any other. */
export function createPrintHost(cleanUp?: () => void): HTMLElement {
  removePrintHost()
  const host = document.body.appendChild(document.createElement('div'))
  host.className = 'print-pages'
  shown = { host, cleanUp }
  return host
}
