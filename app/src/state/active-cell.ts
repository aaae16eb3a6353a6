import { create } from 'zustand'
import type { ActiveCell } from '../worker/grid-data.ts'
import { useDocument } from './document.ts'

/** The content and format of the active cell. It follows every move and every edit, a moment behind. */
export const useActiveCell = create<{ readonly cell: ActiveCell | undefined }>(() => ({ cell: undefined }))

useDocument.subscribe((now, before) => {
  if (now.sheetId !== before.sheetId) useActiveCell.setState({ cell: undefined })
})
