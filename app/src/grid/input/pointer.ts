import {
  boundingRange,
  type CellAddress,
  type CellRange,
  cellRange,
  columnsRange,
  containsCell,
  containsRange,
  isWholeColumns,
  isWholeRows,
  rowsRange,
  subtractRange,
  WHOLE_SHEET,
} from '@keepsheet/engine'
import { commitEntry, editActiveCell, useEditing } from '../../state/editing.ts'
import { cellClicks, selectionEnds, usePointer } from '../../state/pointer.ts'
import { setSelection, useSelection } from '../../state/selection.ts'
import { mergeAt, setZoom, useSheetLayout } from '../../state/sheet-layout.ts'
import { canPoint, pointAt, pointingCursor } from '../editor/pointing.ts'
import { focusGrid, showKeyboard } from '../grid-handle.ts'
import { isOnScrollBar } from '../view/ag-dom.ts'
import type { GridView } from '../view/grid-view.ts'
import type { Hit } from '../view/scroller.ts'
import { followPointer } from './drag.ts'
import { holdKeysUntil } from './held-keys.ts'
import { hasMod } from './keyboard.ts'
import { replaceCurrentRange } from './moves.ts'
import { dragEdge, edgeAt, fitAtEdge } from './resizing.ts'

type Zone = 'cells' | 'rows' | 'columns' | 'corner'

const ZOOM_PER_WHEEL_PIXEL = 0.001
const MAC_RIGHT_CLICK = /Mac/.test(navigator.platform)

function zoneOf({ before }: Hit): Zone {
  if (before.rows) return before.columns ? 'corner' : 'columns'
  return before.columns ? 'rows' : 'cells'
}

function rangeBetween(zone: Zone, from: CellAddress, to: CellAddress): CellRange {
  const range = boundingRange(cellRange(from.row, from.col), cellRange(to.row, to.col))
  if (zone === 'cells') return useSheetLayout.getState().merges.enclose(range)
  if (zone === 'corner') return WHOLE_SHEET
  return zone === 'rows' ? rowsRange(range.top, range.bottom) : columnsRange(range.left, range.right)
}

/** A click on a heading makes the first cell in view the active one. */
function activeCellOf({ scroller, scene }: GridView, hit: Hit): CellAddress {
  const { rows, columns } = scene.geometry
  const { top, left } = scroller.visible()
  return {
    row: hit.before.rows ? (rows.frozenSize > 0 ? rows.indexAt(0) : top) : hit.cell.row,
    col: hit.before.columns ? (columns.frozenSize > 0 ? columns.indexAt(0) : left) : hit.cell.col,
  }
}

/** Whether the event is for the sheet itself, and not for a scroll bar, a button or something drawn on top. */
function isOnSheet({ target }: Event): boolean {
  return target instanceof Element && !isOnScrollBar(target) && !target.closest('.pane-track, button')
}

function pointFrom(view: GridView, event: PointerEvent, hit: Hit): void {
  const zone = zoneOf(hit)
  const anchor = event.shiftKey ? pointingCursor.get().active : activeCellOf(view, hit)
  pointAt(anchor, rangeBetween(zone, anchor, hit.cell), hasMod(event))
  if (event.type === 'pointerdown')
    view.trackDrag(event, { move: (cell) => pointAt(anchor, rangeBetween(zone, anchor, cell)) })
}

/** Ctrl and a click on selected cells takes them out again, as long as something is left. */
function deselect(range: CellRange): boolean {
  const { ranges, active } = useSelection.getState()
  const rest = ranges.flatMap((each) => subtractRange(each, range))
  const last = rest.at(-1)
  if (!last || !ranges.some((each) => containsRange(each, range))) return false
  const stays = rest.some((each) => containsCell(each, active.row, active.col))
  setSelection({ ranges: rest, active: stays ? active : { row: last.top, col: last.left } })
  return true
}

function selectFrom(view: GridView, event: PointerEvent, hit: Hit): void {
  const zone = zoneOf(hit)
  const before = useSelection.getState()
  const active = event.shiftKey ? before.active : activeCellOf(view, hit)
  const range = rangeBetween(zone, active, hit.cell)
  const stretch = (cell: CellAddress): void => {
    if (event.shiftKey) replaceCurrentRange(rangeBetween(zone, active, cell))
    else setSelection({ active, ranges: [...(hasMod(event) ? before.ranges : []), rangeBetween(zone, active, cell)] })
  }
  if (!(hasMod(event) && !event.shiftKey && deselect(range))) stretch(hit.cell)
  let clicked = zone === 'cells'
  const end = (): void => {
    if (clicked) cellClicks.emit({ cell: headOf(hit.cell), event })
    selectionEnds.emit()
  }
  if (event.type !== 'pointerdown') end()
  else
    view.trackDrag(event, {
      move(cell) {
        clicked &&= containsCell(range, cell.row, cell.col)
        stretch(cell)
      },
      end,
    })
}

function headOf({ row, col }: CellAddress): CellAddress {
  const { top, left } = mergeAt(row, col)
  return { row: top, col: left }
}

/** Ends the entry, if any. Tells whether the sheet stays, which it does not after pointing at another. */
function leaveEntry(view: GridView): boolean {
  const sheet = useEditing.getState().entry?.sheet ?? view.sheet
  void commitEntry()
  focusGrid()
  return sheet === view.sheet
}

/** The menu is about the selection if it is asked for inside it, and else about what is under the pointer. */
function aimMenu(view: GridView, hit: Hit): void {
  const zone = zoneOf(hit)
  const active = activeCellOf(view, hit)
  const range = rangeBetween(zone, active, active)
  if (!leaveEntry(view)) return
  if (!useSelection.getState().ranges.some((each) => containsRange(each, range)))
    setSelection({ active, ranges: [range] })
  const { ranges } = useSelection.getState()
  const lines = ranges.every(isWholeColumns) ? 'columns' : ranges.every(isWholeRows) ? 'rows' : 'cells'
  usePointer.setState({
    menuTarget: zone === 'rows' || zone === 'columns' ? zone : zone === 'corner' ? 'cells' : lines,
  })
}

function press(view: GridView, event: PointerEvent): void {
  const hit = view.scroller.hit(event.clientX, event.clientY)
  const edge = event.type === 'pointerdown' ? edgeAt(view, hit) : undefined
  if (event.button === 2 || (MAC_RIGHT_CLICK && event.ctrlKey)) aimMenu(view, hit)
  else if (event.button !== 0) return
  else if (canPoint()) pointFrom(view, event, hit)
  else if (!leaveEntry(view)) return
  else if (edge) dragEdge(view, event, edge)
  else selectFrom(view, event, hit)
}

/** A finger scrolls, so it selects only by a tap. A tap on the active cell edits it. */
function touch(view: GridView, start: PointerEvent): void {
  const tap = (event: PointerEvent): void => {
    const cell = view.cellAtPoint(event.clientX, event.clientY)
    const { active } = useSelection.getState()
    const again =
      cell && !useEditing.getState().entry && containsCell(mergeAt(active.row, active.col), cell.row, cell.col)
    if (!canPoint()) showKeyboard(Boolean(again))
    if (again) holdKeysUntil(editActiveCell())
    else press(view, event)
  }
  followPointer(start, {
    move: () => {},
    end: (event) => event.timeStamp - start.timeStamp < LONG_PRESS && tap(event),
    cancel: () => {},
  })
}

const LONG_PRESS = 600

function hover(view: GridView, event: PointerEvent | undefined): void {
  const hit =
    event && event.buttons === 0 && isOnSheet(event) ? view.scroller.hit(event.clientX, event.clientY) : undefined
  const cell = hit && zoneOf(hit) === 'cells' ? headOf(hit.cell) : undefined
  const { hovered } = usePointer.getState()
  if (cell?.row !== hovered?.row || cell?.col !== hovered?.col) usePointer.setState({ hovered: cell })
  const edge = (hit && edgeAt(view, hit)?.axis) ?? ''
  if (event?.buttons === 0 && view.root.dataset.edge !== edge) view.root.dataset.edge = edge
}

export function listenToPointer(view: GridView): () => void {
  const listening = new AbortController()
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => unknown,
  ): void => view.root.addEventListener(type, handle, { signal: listening.signal, passive: false })
  let byTouch = false
  on('pointerdown', (event) => {
    byTouch = event.pointerType === 'touch'
    if (!isOnSheet(event)) return
    if (!byTouch) showKeyboard(undefined)
    ;(byTouch ? touch : press)(view, event)
  })
  // The focus stays in the editor or the formula bar.
  on(
    'mousedown',
    (event) =>
      (isOnSheet(event) ||
        (event.target as Element).closest('.outline-button') ||
        isOnScrollBar(event.target as Element)) &&
      event.preventDefault(),
  )
  on(
    'contextmenu',
    (event) => byTouch && isOnSheet(event) && aimMenu(view, view.scroller.hit(event.clientX, event.clientY)),
  )
  on('dblclick', (event) => {
    if (byTouch || !isOnSheet(event) || useEditing.getState().entry || hasMod(event) || event.shiftKey) return
    const hit = view.scroller.hit(event.clientX, event.clientY)
    const edge = edgeAt(view, hit)
    if (edge) void fitAtEdge(edge)
    else if (zoneOf(hit) === 'cells') holdKeysUntil(editActiveCell())
  })
  on('pointermove', (event) => event.pointerType !== 'touch' && hover(view, event))
  on('pointerleave', () => hover(view, undefined))
  const zoom = (event: WheelEvent): void => {
    if (!event.ctrlKey) return
    event.preventDefault()
    const now = useSheetLayout.getState().zoom
    setZoom(
      now - Math.sign(event.deltaY) * Math.max(1, Math.min(Math.abs(event.deltaY), 100) * ZOOM_PER_WHEEL_PIXEL * now),
    )
  }
  on('wheel', zoom)
  return () => listening.abort()
}
