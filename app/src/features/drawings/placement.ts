import type { CellRange, Edges } from '@keepsheet/engine'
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
