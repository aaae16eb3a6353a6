import { focusGrid } from '../grid/grid-handle.ts'

/** Places that take the focus back after a dialog. From menus and the toolbar it goes on to the grid. */
const KEEPS_FOCUS = '[role="dialog"], [role="alertdialog"], [data-keeps-focus], input, textarea'

export function returnFocus(previous: Element | null): void {
  if (previous instanceof HTMLElement && previous.isConnected && previous.closest(KEEPS_FOCUS)) previous.focus()
  else focusGridIfIdle()
}

/** For a closing menu's `onCloseAutoFocus`: the grid gets the focus, unless the chosen command has put it somewhere. */
export function focusGridIfIdle(event?: Event): void {
  event?.preventDefault()
  if (!document.activeElement?.closest(KEEPS_FOCUS)) focusGrid()
}

/** For a button's `onMouseDown`: a click leaves the focus where it is, so that typing goes on in the sheet. */
export function keepFocus(event: { preventDefault(): void }): void {
  event.preventDefault()
}
