import { createDocumentStore } from '../document/document-store.ts'

interface SelectedDrawings {
  readonly ids: readonly number[]
  /** A new text box is being typed or added, and has no id yet. */
  readonly isAdding?: boolean
}

/** The drawings that are selected on the active sheet. */
export const useSelectedDrawings = createDocumentStore<SelectedDrawings>(() => ({ ids: [] }))

export const hasSelectedDrawings = (): boolean => useSelectedDrawings.getState().ids.length > 0

/** While the user is at a drawing, commands must leave the cells behind it alone. */
export const isAtDrawings = (): boolean => hasSelectedDrawings() || useSelectedDrawings.getState().isAdding === true
