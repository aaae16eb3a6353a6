import type { CellAddress } from '@keepsheet/engine'
import { cellRange } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { createDocumentStore } from '../../core/document/document-store.ts'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import type { Rect } from '../../core/sheet/geometry.ts'
import { cellAtPoint, clientRectOf, trackCellDrag } from '../../core/sheet/grid-handle.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { trackPointer } from '../../grid/view/drag.ts'
import { anchorAt, anchorRect, type Handle, resized } from './placement.ts'
import { selectedDrawings } from './selection.ts'
import { reloadDrawings, useDrawings } from './sheet-drawings.ts'

type Rects = ReadonlyMap<number, Rect>

/** Where drawings are shown while they are being moved, and until the worker has taken the move. */
export const useMoving = createDocumentStore<{ readonly rects: Rects }>(() => ({ rects: new Map() }))

const stopMoving = (): void => useMoving.setState({ rects: new Map() })

function selectedRects(): Rects {
  const { geometry } = useSheetLayout.getState()
  const { rects } = useMoving.getState()
  return new Map(
    geometry && selectedDrawings().map(({ id, anchor }) => [id, rects.get(id) ?? anchorRect(anchor, geometry)]),
  )
}

/** Drawings that move together stop together at the sheet's edge. */
function show(from: Rects, by: Handle, handle: Handle | undefined, keepsProportions: boolean): void {
  const least = (edge: 'x' | 'y'): number => Math.min(...[...from.values()].map((rect) => rect[edge]))
  const [x, y] = [Math.max(by.x, -least('x')), Math.max(by.y, -least('y'))]
  const place = (rect: Rect): Rect =>
    handle ? resized(rect, handle, by, keepsProportions) : { ...rect, x: rect.x + x, y: rect.y + y }
  useMoving.setState({ rects: new Map([...from].map(([id, rect]) => [id, place(rect)])) })
}

let sent: Rects | undefined

/** Makes what is shown one step to undo. */
export async function finishMove(isResize: boolean): Promise<void> {
  const [{ rects }, { geometry }] = [useMoving.getState(), useSheetLayout.getState()]
  if (!geometry || rects === sent || rects.size === 0) return
  sent = rects
  const moves = useDrawings.getState().flatMap(({ id, anchor }) => {
    const rect = rects.get(id)
    return rect ? { id, anchor: anchorAt(rect, geometry, anchor.follows) } : []
  })
  await engine.drawings
    .move(activeSheetId(), isResize ? 'Resize object' : 'Move object', moves)
    .then(reloadDrawings, showError)
  if (useMoving.getState().rects === rects) stopMoving()
}

export function nudge(by: Handle, isResize: boolean): void {
  show(selectedRects(), by, isResize ? { x: 1, y: 1 } : undefined, false)
}

/** The pointer in sheet pixels. It is measured from a cell near it, which holds through scrolling and across panes. */
export function sheetPoint({ clientX, clientY }: MouseEvent, near?: CellAddress): Handle {
  const { geometry, layout } = useSheetLayout.getState()
  const { row, col } = near ?? cellAtPoint(clientX, clientY) ?? { row: 0, col: 0 }
  const [onSheet, onScreen] = [geometry?.rectOf(cellRange(row, col)), clientRectOf(cellRange(row, col))]
  if (!onSheet || !onScreen) return { x: 0, y: 0 }
  const across = layout?.view.rightToLeft ? onScreen.right - clientX : clientX - onScreen.left
  return { x: onSheet.x + across, y: onSheet.y + clientY - onScreen.top }
}

/** A press that strays less than this is a click. */
const SLACK = 3

/** Moves the selected drawings, or resizes them by a handle. Shift holds a move to one direction, and frees a corner. */
export function dragDrawings(start: PointerEvent, handle?: Handle): void {
  const [from, origin] = [selectedRects(), sheetPoint(start)]
  let [pointer, near, hasMoved] = [start, cellAtPoint(start.clientX, start.clientY), false]
  function follow(): void {
    const now = sheetPoint(pointer, near)
    const [x, y] = [Math.round(now.x - origin.x), Math.round(now.y - origin.y)]
    hasMoved ||= Math.hypot(x, y) > SLACK
    const straight = Math.abs(x) > Math.abs(y) ? { x, y: 0 } : { x: 0, y }
    const isCorner = handle !== undefined && handle.x * handle.y !== 0
    if (hasMoved) show(from, pointer.shiftKey && !handle ? straight : { x, y }, handle, isCorner && !pointer.shiftKey)
  }
  trackCellDrag(start, {
    move(cell) {
      near = cell
      follow()
    },
  })
  trackPointer(start, {
    move(event) {
      pointer = event
      follow()
    },
    end: () => void finishMove(handle !== undefined),
    cancel: stopMoving,
  })
}
