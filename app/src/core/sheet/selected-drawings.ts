import { createDocumentStore } from '../document/document-store.ts'

/** The drawings that are selected on the active sheet. While there are any, commands for cells are off. */
export const useSelectedDrawings = createDocumentStore<{ readonly ids: readonly number[] }>(() => ({ ids: [] }))

export const hasSelectedDrawings = (): boolean => useSelectedDrawings.getState().ids.length > 0
