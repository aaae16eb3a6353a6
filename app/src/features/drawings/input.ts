import { holdsText } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { commitEntry, useEntry } from '../../core/sheet/entry.ts'
import type { Rect } from '../../core/sheet/geometry.ts'
import { focusGrid, isGridFocused } from '../../core/sheet/grid-handle.ts'
import { hasSelectedDrawings, useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { hasMod } from '../../grid/input/keyboard.ts'
import { isOnScrollBar } from '../../grid/view/ag-dom.ts'
import { trackPointer } from '../../grid/view/drag.ts'
import type { SheetDrawing } from '../../protocol/drawings.ts'
import { dragDrawings, finishMove, nudge, sheetPoint } from './moving.ts'
import { type Handle, leavesOf } from './placement.ts'
import {
  canOpen,
  editText,
  openDrawing,
  selectableDrawings,
  selectDrawings,
  selectedDrawing,
  selectedDrawings,
  selectNextDrawing,
} from './selection.ts'

/** A click works a control or follows a link. As in Excel, these presses select it instead. */
export const isSelectingPress = (event: MouseEvent): boolean => event.button !== 0 || hasMod(event)

/** Selects a drawing and begins to drag it. An open entry is committed first, as by a click on a cell. */
export function pressDrawing({ id, isProtected }: SheetDrawing, event: PointerEvent): void {
  const sheet = activeSheetId()
  void commitEntry()
  focusGrid()
  if (isProtected || sheet !== activeSheetId()) return
  const { ids } = useSelectedDrawings.getState()
  if (ids.includes(id) && event.button === 0 && (event.shiftKey || hasMod(event)))
    selectDrawings(ids.filter((other) => other !== id))
  else if (!ids.includes(id) && event.pointerType === 'touch')
    // A finger that moves scrolls the sheet.
    trackPointer(event, { move() {}, end: () => selectDrawings([id]), cancel() {} })
  else {
    if (!ids.includes(id)) selectDrawings(event.shiftKey || hasMod(event) ? [...ids, id] : [id])
    if (event.button === 0) dragDrawings(event)
  }
}

/** In a group, it is the member under the pointer that opens. */
export function doubleClickDrawing(drawing: SheetDrawing, rect: Rect, event: MouseEvent): void {
  if (selectedDrawing()?.id !== drawing.id) return
  const { x, y } = sheetPoint(event)
  const isUnder = (box: Rect): boolean => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height
  const found = leavesOf(drawing, rect).findLast((leaf) => isUnder(leaf.rect) && canOpen(leaf.drawing))
  if (found) openDrawing(found.drawing)
}

export function deleteDrawings(): Promise<void> {
  const ids = selectedDrawings().map(({ id }) => id)
  selectDrawings([])
  return engine.drawings.remove(activeSheetId(), ids)
}

const ARROWS: Readonly<Record<string, Handle>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}
const LONG_STEP = 10

/** Tells whether the key was for the selected drawings. */
function handleKey(event: KeyboardEvent): boolean {
  const { key, shiftKey } = event
  const [arrow, only] = [ARROWS[key], selectedDrawing()]
  if (arrow) {
    const step = hasMod(event) ? LONG_STEP : 1
    const across = useSheetLayout.getState().layout?.view.rightToLeft ? -step : step
    nudge({ x: arrow.x * across, y: arrow.y * step }, shiftKey)
  } else if (hasMod(event) && key === 'a') selectDrawings(selectableDrawings().map(({ id }) => id))
  else if (hasMod(event) || event.altKey) return false
  else if (key === 'Delete' || key === 'Backspace') void deleteDrawings()
  else if (key === 'Tab') selectNextDrawing(shiftKey ? -1 : 1)
  else if ((key === 'Enter' || key === 'F2') && only && canOpen(only)) openDrawing(only)
  else if (key === 'Escape') selectDrawings([])
  else if (key.length > 1 && key !== 'Dead' && key !== 'Process') return false
  else if (only && holdsText(only.content)) {
    // The letter goes on to the field that has just taken the focus.
    editText(only)
    return false
  }
  // As in Excel, a letter typed at a picture or a chart does nothing. It would replace a cell that is not selected.
  return true
}

/** Takes the grid's keys while drawings are selected. Returns the function that ends this. */
export function listenForDrawings(): () => void {
  const listening = new AbortController()
  const options = { signal: listening.signal, capture: true }
  let isResize = false
  function keyDown(event: KeyboardEvent): void {
    if (!hasSelectedDrawings() || !isGridFocused() || useEntry.getState().entry) return
    if (ARROWS[event.key]) isResize = event.shiftKey
    if (!handleKey(event)) return
    event.preventDefault()
    event.stopPropagation()
  }
  function pointerDown({ target }: PointerEvent): void {
    const isOnCells = target instanceof Element && target.closest('.sheet-view') && !isOnScrollBar(target)
    if (isOnCells && !target.closest('.sheet-object, .drawing-frame')) selectDrawings([])
  }
  window.addEventListener('keydown', keyDown, options)
  // A key that is held down makes one step to undo.
  window.addEventListener('keyup', ({ key }) => ARROWS[key] && finishMove(isResize), options)
  window.addEventListener('blur', ({ target }) => target === window && finishMove(isResize), options)
  window.addEventListener('pointerdown', pointerDown, options)
  return () => listening.abort()
}
