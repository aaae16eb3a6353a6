import type { ActiveCell } from '../../protocol/grid-data.ts'
import { createDocumentStore } from '../document/document-store.ts'

/** The content and format of the active cell. It follows every move and every edit, a moment behind. */
export const useActiveCell = createDocumentStore<{ readonly cell: ActiveCell | undefined }>(() => ({ cell: undefined }))
