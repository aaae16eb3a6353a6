import type { Anchor, CellRange, Drawing, Edges } from '@keepsheet/engine'
import type { Axis, Geometry, Rect } from '../../core/sheet/geometry.ts'

export interface Size {
  readonly width: number
  readonly height: number
}

function pixelAt(axis: Axis, place: number): number {
  const line = Math.floor(place)
  return Math.round(axis.start(line) + (place - line) * axis.size(line))
}

/** Where an anchor lies, in sheet pixels. */
export function anchorRect({ top, left, bottom, right }: Edges, { rows, columns }: Geometry): Rect {
  const [x, y] = [pixelAt(columns, left), pixelAt(rows, top)]
  return { x, y, width: pixelAt(columns, right) - x, height: pixelAt(rows, bottom) - y }
}

function placeAt(axis: Axis, pixel: number): number {
  const line = axis.indexAt(pixel)
  return line + Math.max(0, Math.min((pixel - axis.start(line)) / (axis.size(line) || 1), 1))
}

/** The anchor of a rectangle, which is first pushed back onto the sheet. */
export function anchorAt(rect: Rect, { rows, columns }: Geometry, follows: Anchor['follows']): Anchor {
  const x = Math.max(0, Math.min(rect.x, columns.totalSize - rect.width))
  const y = Math.max(0, Math.min(rect.y, rows.totalSize - rect.height))
  const [bottom, right] = [placeAt(rows, y + rect.height), placeAt(columns, x + rect.width)]
  return { top: placeAt(rows, y), left: placeAt(columns, x), bottom, right, follows }
}

/** Where a member lies within a group of this size. */
export function memberRect({ top, left, bottom, right }: Edges, { width, height }: Size): Rect {
  const [x, y] = [width * Math.min(left, right), height * Math.min(top, bottom)]
  return { x, y, width: width * Math.abs(right - left), height: height * Math.abs(bottom - top) }
}

/** A drawing, or all that a group shows, each with its rectangle on the sheet. */
export function leavesOf(drawing: Drawing, rect: Rect): { readonly drawing: Drawing; readonly rect: Rect }[] {
  if (drawing.hidden) return []
  if (drawing.content.kind !== 'group') return [{ drawing, rect }]
  return drawing.content.members.flatMap((member) => {
    const inner = memberRect(member.frame, rect)
    return leavesOf(member.drawing, { ...inner, x: rect.x + inner.x, y: rect.y + inner.y })
  })
}

/** A corner or the middle of an edge: -1 is the side nearer to A1, and 0 the middle. */
export interface Handle {
  readonly x: number
  readonly y: number
}

const SMALLEST = 4

/** The rectangle after a handle was pulled by so many pixels. The opposite side stays, and no side leaves the sheet. */
export function resized(rect: Rect, handle: Handle, pull: Handle, keepsProportions: boolean): Rect {
  const pulled = (size: number, side: number, by: number): number =>
    Math.max(size + side * by, Math.min(size, SMALLEST))
  const room = (start: number, size: number, side: number): number => (side < 0 ? start + size : Infinity)
  const [roomX, roomY] = [room(rect.x, rect.width, handle.x), room(rect.y, rect.height, handle.y)]
  let width = Math.min(pulled(rect.width, handle.x, pull.x), roomX)
  let height = Math.min(pulled(rect.height, handle.y, pull.y), roomY)
  if (keepsProportions && rect.width > 0 && rect.height > 0) {
    const [across, down] = [width / rect.width, height / rect.height]
    const wanted = Math.abs(across - 1) > Math.abs(down - 1) ? across : down
    const factor = Math.min(wanted, roomX / rect.width, roomY / rect.height)
    ;[width, height] = [rect.width * factor, rect.height * factor]
  }
  const x = handle.x < 0 ? rect.x + rect.width - width : rect.x
  return { x, y: handle.y < 0 ? rect.y + rect.height - height : rect.y, width, height }
}

export function anchorCells({ top, left, bottom, right }: Edges): CellRange {
  return { top: Math.floor(top), left: Math.floor(left), bottom: Math.floor(bottom), right: Math.floor(right) }
}

/** Whether hiding rows or columns has taken away all of an anchor's height or width. A straight line never had both. */
export function isFoldedAway(anchor: Edges, { rows, columns }: Geometry): boolean {
  const isHidden = (axis: Axis, from: number, to: number): boolean =>
    axis.start(Math.floor(from)) === axis.start(Math.max(Math.floor(from) + 1, Math.ceil(to)))
  return isHidden(rows, anchor.top, anchor.bottom) || isHidden(columns, anchor.left, anchor.right)
}

/** The arguments of each SVG command: which scale with the width, which with the height, and which do not. */
const ARGUMENTS: Readonly<Record<string, string>> = { H: 'x', V: 'y', A: 'xy---xy' }

/** Stretches a path from the unit square. A transform would stretch its line and arrowheads too. */
export function stretchPath(path: string, { width, height }: Size): string {
  let [axes, count] = ['xy', 0]
  return path.replace(/[A-Z]|[-\d.e+]+/g, (item) => {
    if (/[A-Z]/.test(item)) {
      ;[axes, count] = [ARGUMENTS[item] ?? 'xy', 0]
      return item
    }
    const axis = axes[count++ % axes.length]
    return String(Math.round(100 * Number(item) * (axis === 'x' ? width : axis === 'y' ? height : 1)) / 100)
  })
}
