import { type Anchor, type Drawing, storablePlace, type UserDrawing, withMembers } from '../../model/drawing.ts'
import { COLUMN_COUNT, type RangeLike, ROW_COUNT, toRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** The cells that a drawing is to cover, or its exact edges. An Anchor is known by its `follows`. */
export type DrawingPlace = RangeLike | Anchor

/** To the front or back of all drawings, or past the next one. */
export type DrawingOrder = 'front' | 'forward' | 'backward' | 'back'

const FOLLOWS: readonly string[] = ['moveAndSize', 'move', 'nothing'] satisfies Anchor['follows'][]

function checkedAnchor(anchor: Anchor): Anchor {
  const { top, left, bottom, right, follows } = anchor
  if (!FOLLOWS.includes(follows) || ![top, left, bottom, right].every(Number.isFinite) || bottom < top || right < left)
    throw new WorkbookError(
      'invalid-argument',
      "An anchor has a top above its bottom, a left before its right, and follows 'moveAndSize', 'move' or 'nothing'.",
    )
  if (top < 0 || left < 0 || bottom > ROW_COUNT || right > COLUMN_COUNT)
    throw new WorkbookError('out-of-range', 'A drawing must lie wholly on the sheet.')
  return anchor
}

/** The anchor of a place, as the file can hold it. `follows` is for a range, which does not say. */
export function anchorFor(place: DrawingPlace, follows: Anchor['follows']): Anchor {
  const over = (cells: RangeLike): Anchor => {
    const { top, left, bottom, right } = toRange(cells)
    return { top, left, bottom: bottom + 1, right: right + 1, follows }
  }
  const anchor = place && typeof place === 'object' && 'follows' in place ? checkedAnchor(place) : over(place)
  return {
    top: storablePlace(anchor.top, 'rows'),
    left: storablePlace(anchor.left, 'columns'),
    bottom: storablePlace(anchor.bottom, 'rows'),
    right: storablePlace(anchor.right, 'columns'),
    follows: anchor.follows,
  }
}

export const userDrawings = (sheet: SheetModel): UserDrawing[] =>
  sheet.parts.drawings.filter((placed) => placed.role === 'drawing')

export interface FoundDrawing {
  /** The drawing on the sheet that is the one sought, or holds it. */
  readonly placed: UserDrawing
  readonly drawing: Drawing
  /** Its place in `withMembers(placed.drawing)`. */
  readonly index: number
}

export function findDrawing(sheet: SheetModel, id: number): FoundDrawing {
  for (const placed of userDrawings(sheet))
    for (const [index, drawing] of withMembers(placed.drawing).entries())
      if (drawing.id === id) return { placed, drawing, index }
  throw new WorkbookError('invalid-argument', `The sheet "${sheet.name}" has no drawing with the id ${String(id)}.`)
}

/** Refuses a member of a group, which is moved, copied and deleted only with its group. */
export function wholeDrawing(sheet: SheetModel, id: number): UserDrawing {
  const { placed, index } = findDrawing(sheet, id)
  if (index === 0) return placed
  throw new WorkbookError('invalid-argument', `The drawing ${id} is part of the group ${placed.drawing.id}.`)
}

export function replaceDrawing(sheet: SheetModel, old: UserDrawing, ...revised: UserDrawing[]): void {
  const { drawings } = sheet.parts
  sheet.update({ drawings: drawings.toSpliced(drawings.indexOf(old), 1, ...revised) })
}

export function moveDrawing(sheet: SheetModel, id: number, place: DrawingPlace): void {
  const placed = wholeDrawing(sheet, id)
  const anchor = anchorFor(place, placed.anchor.follows)
  if (Object.entries(anchor).some(([key, value]) => placed.anchor[key as keyof Anchor] !== value))
    replaceDrawing(sheet, placed, { ...placed, anchor })
}

export function orderDrawing(sheet: SheetModel, id: number, order: DrawingOrder): void {
  const placed = wholeDrawing(sheet, id)
  const all = userDrawings(sheet)
  const at = all.indexOf(placed)
  const to = { front: all.length - 1, forward: at + 1, backward: at - 1, back: 0 }[order]
  if (typeof to !== 'number')
    throw new WorkbookError('invalid-argument', "A drawing goes to the 'front' or 'back', 'forward' or 'backward'.")
  const passed = all[to]
  if (!passed || passed === placed) return
  const { drawings } = sheet.parts
  sheet.update({
    drawings: drawings.toSpliced(drawings.indexOf(placed), 1).toSpliced(drawings.indexOf(passed), 0, placed),
  })
}
