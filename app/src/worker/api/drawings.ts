import type { AnchoredDrawing, Picture } from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { sheetById } from '../document/open-document.ts'

export const all = (id: SheetId): AnchoredDrawing[] => sheetById(id).drawings.all()

export function picture(id: SheetId, picture: number): Picture | undefined {
  return sheetById(id).drawings.picture(picture)
}
