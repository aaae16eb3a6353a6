import { createDocumentStore } from '../../core/document/document-store.ts'

/** The column whose drop-down is open. */
export const useFilterMenu = createDocumentStore<{ readonly col: number | undefined }>(() => ({ col: undefined }))

export const openFilterMenu = (col: number): void => useFilterMenu.setState({ col })
export const closeFilterMenu = (): void => useFilterMenu.setState({ col: undefined })
