import { create } from 'zustand'
import type { ActiveCell } from '../worker/grid-data.ts'

/** The content and format of the active cell. It follows every move and every edit, a moment behind. */
export const useActiveCell = create<{ readonly cell: ActiveCell | undefined }>(() => ({ cell: undefined }))
