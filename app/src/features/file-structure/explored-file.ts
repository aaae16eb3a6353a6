import { createDocumentStore } from '../../core/document/document-store.ts'
import type { ExploredFile } from '../../protocol/storage.ts'
/** The panel shows the `explored` file or, without one, the open workbook. */
export const useStructure = createDocumentStore<{ readonly explored: ExploredFile | undefined }>(() => ({
  explored: undefined,
}))
