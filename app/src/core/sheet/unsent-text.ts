import { createDocumentStore } from '../document/document-store.ts'

/**
 * Text that is being typed outside the cells: in a shape, a control or a chart's panel. Like an open entry it counts as
 * unsaved, and goes into the workbook before any command runs. Its field sets `send`, and clears it once it has sent.
 */
export const useUnsentText = createDocumentStore<{ readonly send: (() => unknown) | undefined }>(() => ({
  send: undefined,
}))

export const setUnsentText = (send: (() => unknown) | undefined): void => useUnsentText.setState({ send })

/** Calls to the worker that follow see the text. */
export function sendUnsentText(): void {
  useUnsentText.getState().send?.()
}
