import { type Drawing, type Sheet, withMembers } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { editSheet } from './edit.ts'
import { sheetById } from './open-document.ts'

/** No ids stand for a new drawing. Those that are not locked stay free on a protected sheet. */
export function assertDrawingsFree(id: SheetId, ids: readonly number[]): void {
  const { drawings, protection } = sheetById(id)
  const isLocked = (drawing: Drawing): boolean => drawing.locked && ids.includes(drawing.id)
  if (ids.length === 0 || drawings.all().flatMap(withMembers).some(isLocked)) protection.assertAllows('editObjects')
}

/** `editSheet` for an edit of these drawings, or with no ids for adding some. */
export function editDrawings<T>(id: SheetId, ids: readonly number[], label: string, change: (sheet: Sheet) => T): T {
  assertDrawingsFree(id, ids)
  return editSheet(id, { label, needs: [] }, change)
}
