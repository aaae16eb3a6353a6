import {
  boundingRange,
  type CellAddress,
  cellRange,
  columnsRange,
  containsRange,
  rowsRange,
  WHOLE_SHEET,
} from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { cancelEntry, editActiveCell, resumeEntry, startEntry, useEntry } from '../../core/sheet/entry.ts'
import { scrollToCell } from '../../core/sheet/grid-handle.ts'
import { currentRange, select, setSelection, useSelection } from '../../core/sheet/selection.ts'
import type { Direction, Terrain } from '../layout/navigation.ts'
import { holdKeysUntil, interceptHeldKeys } from './held-keys.ts'
import {
  advance,
  type Cursor,
  currentTerrain,
  directionOf,
  goToIndex,
  jump,
  page,
  replaceCurrentRange,
  selectionCursor,
  step,
} from './moves.ts'

/** The code of every key that an input method is handling. */
const INPUT_METHOD = 229
const TYPING = /^insert(Text|CompositionText|ReplacementText)$/

export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === INPUT_METHOD
export const hasMod = (event: KeyboardEvent | MouseEvent): boolean => event.ctrlKey || event.metaKey

/** Where Enter or Tab leads. */
export function advanceOf({ key, shiftKey }: KeyboardEvent): Direction {
  return { axis: key === 'Tab' ? 'columns' : 'rows', step: shiftKey ? -1 : 1 }
}

function goToCell(cursor: Cursor, cell: CellAddress, extend: boolean): void {
  const { active } = cursor.get()
  if (extend) cursor.resize(boundingRange(cellRange(active.row, active.col), cellRange(cell.row, cell.col)))
  else cursor.moveTo(cell)
  scrollToCell(cell.row, cell.col)
}

/** After End, the next arrow goes to the edge of the data, as if with Ctrl. */
let afterEnd = false

/** Handles the keys that move a cursor, and tells whether this was one. */
export function steer(event: KeyboardEvent, cursor: Cursor): boolean {
  const terrain = currentTerrain()
  const { key, shiftKey: extend, altKey } = event
  const far = hasMod(event) || afterEnd
  const arrow = directionOf(key)
  if (key !== 'Shift') afterEnd = key === 'End' && !far
  if (!terrain) return false
  if (arrow && !altKey) (far ? jump : step)(terrain, cursor, arrow, extend)
  else if ((key === 'PageDown' || key === 'PageUp') && !hasMod(event)) {
    page(terrain, cursor, { axis: altKey ? 'columns' : 'rows', step: key === 'PageDown' ? 1 : -1 }, extend)
  } else if (key === 'Home' && !altKey) goHome(terrain, cursor, hasMod(event), extend)
  else if (key === 'End' && !altKey) {
    if (hasMod(event)) goToLastCell(terrain, cursor, extend)
  } else return false
  return true
}

function goHome(terrain: Terrain, cursor: Cursor, toTop: boolean, extend: boolean): void {
  const { rows, columns } = terrain.geometry
  const first = { row: rows.indexAt(rows.frozenSize), col: columns.indexAt(columns.frozenSize) }
  if (toTop) goToCell(cursor, first, extend)
  else goToIndex(terrain, cursor, { axis: 'columns', step: -1 }, first.col, extend)
}

function goToLastCell({ geometry: { rows, columns } }: Terrain, cursor: Cursor, extend: boolean): void {
  holdKeysUntil(
    engine.grid.lastCell(activeSheetId()).then(({ row, col }) => {
      goToCell(cursor, { row: rows.indexAt(rows.end(row) - 1), col: columns.indexAt(columns.end(col) - 1) }, extend)
    }),
  )
}

/** First the block of data around the active cell, and then the whole sheet. */
async function selectAll(): Promise<void> {
  const { active } = useSelection.getState()
  const region = await engine.grid.currentRegion(activeSheetId(), active)
  setSelection({ active, ranges: [containsRange(currentRange(), region) ? WHOLE_SHEET : region] })
}

function selectRowsOrColumns(event: KeyboardEvent): boolean {
  const { top, left, bottom, right } = currentRange()
  if (event.ctrlKey && event.shiftKey) holdKeysUntil(selectAll())
  else if (event.ctrlKey) replaceCurrentRange(columnsRange(left, right))
  else if (event.shiftKey) replaceCurrentRange(rowsRange(top, bottom))
  else return false
  return true
}

function clearOrReturn(event: KeyboardEvent): void {
  const { row, col } = useSelection.getState().active
  if (hasMod(event)) scrollToCell(row, col)
  else if (event.shiftKey) select([cellRange(row, col)])
  else startEntry({ text: '' })
}

/** Handles a key while no cell is being typed in, and tells whether it was one of the grid's. */
function handleGridKey(event: KeyboardEvent): boolean {
  const { key, altKey, shiftKey } = event
  if (steer(event, selectionCursor)) return true
  if (altKey) return false
  if (key === ' ') return selectRowsOrColumns(event)
  // Escape lets go of an interrupted entry, and stays free for others. Backspace is left to the field, once that is open.
  if (key === 'Escape') cancelEntry()
  if (key === 'Backspace' && !hasMod(event) && !shiftKey && resumeEntry()) return false
  if (key === 'Backspace') clearOrReturn(event)
  else if (hasMod(event) && !shiftKey && (key.toLowerCase() === 'a' || (event.code === 'KeyA' && !/[a-z]/i.test(key))))
    holdKeysUntil(selectAll())
  else if (hasMod(event)) return false
  else if (key === 'Enter' || key === 'Tab') advance(advanceOf(event))
  else if (key === 'F2' && !shiftKey) holdKeysUntil(editActiveCell())
  else return false
  return true
}

/** Listens in the element around the grid's text field. Returns the function that ends this. */
export function listenToKeys(editor: HTMLElement): () => void {
  const listening = new AbortController()
  const options = { signal: listening.signal }
  const isIdle = (): boolean => !useEntry.getState().entry
  const keyDown = (event: KeyboardEvent): void => {
    if (!isIdle() || event.defaultPrevented || isComposing(event) || !handleGridKey(event)) return
    event.preventDefault()
    event.stopPropagation()
  }
  // The field's own undo, paste and drop must not start an entry.
  const beforeInput = (event: InputEvent): void => {
    if (isIdle() && !TYPING.test(event.inputType)) event.preventDefault()
  }
  editor.addEventListener('keydown', keyDown, options)
  editor.addEventListener('beforeinput', beforeInput, options)
  interceptHeldKeys(listening.signal)
  return () => listening.abort()
}
