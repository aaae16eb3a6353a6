import { create } from 'zustand'
import { activateSheet, activeSheetId, useDocument } from '../state/document.ts'
import { commitEntry, entryAids, useEditing } from '../state/editing.ts'
import type { SheetId, SheetSummary } from '../worker/protocol.ts'

/** The sheet whose tab is a text field. */
export const useRenaming = create<{ readonly sheet: SheetId | undefined }>(() => ({ sheet: undefined }))

export function sheetsThatAre(visibility: SheetSummary['visibility']): SheetSummary[] {
  return useDocument.getState().summary?.sheets.filter((sheet) => sheet.visibility === visibility) ?? []
}

/** The tab after or before the one in front. */
export function neighbour(step: 1 | -1): SheetId | undefined {
  const tabs = sheetsThatAre('visible')
  return tabs[tabs.findIndex(({ id }) => id === activeSheetId()) + step]?.id
}

/** Goes to a sheet. What is being typed is entered first, unless it is a formula that can point at cells there. */
export async function switchTo(sheet: SheetId | undefined): Promise<void> {
  const { entry } = useEditing.getState()
  const isPointing = entry?.mode === 'point' || entry?.sheet !== activeSheetId() || entryAids()?.canPoint()
  if (entry && !isPointing && !(await commitEntry())) return
  if (sheet) activateSheet(sheet)
}
