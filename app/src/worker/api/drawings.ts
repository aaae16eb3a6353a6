import {
  type Anchor,
  type DrawingOrder,
  type HeaderPicture,
  type Metafile,
  type Picture,
  type ShapePatch,
  withMembers,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import type { DrawingMove, NewPicture, SheetDrawing } from '../../protocol/drawings.ts'
import { ADJUSTMENTS, type AdjustmentName } from '../../protocol/formatting/adjustments.ts'
import { formatOfShape, shapePatchOf } from '../../protocol/formatting/shape-format.ts'
import { assertPermitted } from '../document/edit.ts'
import { assertDrawingsFree, editDrawings } from '../document/edit-drawings.ts'
import { sheetById } from '../document/open-document.ts'

const idsOf = (moves: readonly DrawingMove[]): number[] => moves.map(({ id }) => id)

export function all(id: SheetId): SheetDrawing[] {
  const { drawings, protection } = sheetById(id)
  const isBound = protection.enabled && !protection.allows.includes('editObjects')
  return drawings.all().map((drawing) => ({ ...drawing, isProtected: isBound && drawing.locked }))
}

export function picture(id: SheetId, number: number): Picture | Metafile | undefined {
  const { drawings } = sheetById(id)
  return drawings.picture(number) ?? drawings.metafile(number)
}

export const headerPictures = (id: SheetId): HeaderPicture[] => sheetById(id).drawings.headerPictures()

/** Lets the page refuse before the user has typed or drawn anything. */
export const assertMayAdd = (id: SheetId): void => assertPermitted(sheetById(id), { needs: ['editObjects'] })

export function addPictures(id: SheetId, label: string, pictures: readonly NewPicture[]): number[] {
  return editDrawings(id, [], label, ({ drawings }) =>
    pictures.map(({ bytes, anchor, description }) => {
      const added = drawings.addPicture(bytes, anchor)
      drawings.setDescription(added, description)
      return added
    }),
  )
}

export function addTextBox(id: SheetId, text: string, anchor: Anchor): number {
  return editDrawings(id, [], 'Insert text box', ({ drawings }) => drawings.addTextBox(text, anchor))
}

export function move(id: SheetId, label: string, moves: readonly DrawingMove[]): void {
  editDrawings(id, idsOf(moves), label, ({ drawings }) => {
    for (const { id, anchor } of moves) drawings.move(id, anchor)
  })
}

/** Copies drawings of the sheet `from`, or moves them if they were cut. Gives their ids on the sheet `to`. */
export function paste(from: SheetId, to: SheetId, moves: readonly DrawingMove[], cut: boolean): number[] {
  const target = sheetById(to)
  const isMove = cut && from === to
  return editDrawings(to, isMove ? idsOf(moves) : [], 'Paste', () => {
    const { drawings } = sheetById(from)
    if (cut && !isMove) assertDrawingsFree(from, idsOf(moves))
    if (isMove) for (const { id, anchor } of moves) drawings.move(id, anchor)
    const pasted = moves.map(({ id, anchor }) => (isMove ? id : drawings.copy(id, anchor, target)))
    if (cut && !isMove) for (const { id } of moves) drawings.remove(id)
    return pasted
  })
}

export function remove(id: SheetId, ids: readonly number[]): void {
  editDrawings(id, ids, 'Delete object', ({ drawings }) => {
    for (const each of ids) drawings.remove(each)
  })
}

/** `ids` run from back to front, and keep that order among themselves. */
export function order(id: SheetId, ids: readonly number[], order: DrawingOrder): void {
  editDrawings(id, ids, 'Order objects', ({ drawings }) => {
    for (const each of order === 'forward' || order === 'back' ? ids.toReversed() : ids) drawings.order(each, order)
  })
}

export function setText(id: SheetId, drawing: number, text: string): void {
  editDrawings(id, [drawing], 'Edit text', ({ drawings }) => drawings.setText(drawing, text))
}

export function setDescription(id: SheetId, drawing: number, text: string): void {
  editDrawings(id, [drawing], 'Alternative text', ({ drawings }) => drawings.setDescription(drawing, text))
}

/** An adjustment, such as Bold, goes by the first of the shapes. */
export function format(id: SheetId, ids: readonly number[], label: string, change: ShapePatch | AdjustmentName): void {
  editDrawings(id, ids, label, (sheet) => {
    const first = sheet.drawings
      .all()
      .flatMap(withMembers)
      .find((drawing) => drawing.id === ids[0])
    if (!first) return
    const patch =
      typeof change === 'string'
        ? shapePatchOf(ADJUSTMENTS[change].patch(formatOfShape(first, sheet.cell(0, 0).format)))
        : change
    for (const each of ids) sheet.drawings.setFormat(each, patch)
  })
}
