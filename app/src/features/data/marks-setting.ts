import { createDocumentStore } from '../../core/document/document-store.ts'

/** Whether numbers that are stored as text are marked. It is no part of the file. */
export const useMarks = createDocumentStore(() => ({ areShown: true }))

export const toggleMarks = (): void => useMarks.setState(({ areShown }) => ({ areShown: !areShown }))
