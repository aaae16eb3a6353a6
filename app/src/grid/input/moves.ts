import { type CellAddress, type CellRange, cellRange, isWholeColumns, isWholeRows, sameRange } from '@keepsheet/engine'
import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { scrollToCell, turnPage } from '../../core/sheet/grid-handle.ts'
import { currentRange, type Selection, select, setSelection, useSelection } from '../../core/sheet/selection.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import {
  areaAt,
  cycleWithin,
  type Direction,
  extendByStep,
  extendTo,
  frontOf,
  NAMES,
  stepFrom,
  type Terrain,
} from '../layout/navigation.ts'
import { holdKeysUntil } from './held-keys.ts'

/** Something that the arrow keys steer: the selection, or the reference that a formula is pointing at. */
export interface Cursor {
  get(): { readonly active: CellAddress; readonly range: CellRange }
  moveTo(cell: CellAddress): void
  resize(range: CellRange): void
}

const ARROWS: Readonly<Record<string, Direction>> = {
  ArrowUp: { axis: 'rows', step: -1 },
  ArrowDown: { axis: 'rows', step: 1 },
  ArrowLeft: { axis: 'columns', step: -1 },
  ArrowRight: { axis: 'columns', step: 1 },
}

const EDGES = { rows: ['up', 'down'], columns: ['left', 'right'] } as const

export function currentTerrain(): Terrain | undefined {
  const { geometry, merges } = useSheetLayout.getState()
  return geometry && { geometry, merges }
}

/** Arrow keys go by the screen, on which a right-to-left sheet's columns run the other way. */
export function directionOf(key: string): Direction | undefined {
  const direction = ARROWS[key]
  const mirrored = direction?.axis === 'columns' && useSheetLayout.getState().layout?.view.rightToLeft
  return mirrored ? { axis: 'columns', step: direction.step > 0 ? -1 : 1 } : direction
}

/** What is remembered from one key to the next. It lapses as soon as anything else selects. */
let trail: { selection: Selection; entered: CellAddress; tabColumn: number | undefined } | undefined

const currentTrail = (): typeof trail => (trail?.selection === useSelection.getState() ? trail : undefined)

function moveSelectionTo(cell: CellAddress, tabColumn?: number): void {
  select([cellRange(cell.row, cell.col)])
  trail = { selection: useSelection.getState(), entered: cell, tabColumn }
}

export function replaceCurrentRange(range: CellRange): void {
  const { active, ranges } = useSelection.getState()
  const index = ranges.lastIndexOf(currentRange())
  setSelection({ active, ranges: index < 0 ? [range] : ranges.with(index, range) })
}

/** A move through a merge leaves it in the row or column by which it came in. */
export const selectionCursor: Cursor = {
  get: () => ({ active: currentTrail()?.entered ?? useSelection.getState().active, range: currentRange() }),
  moveTo: moveSelectionTo,
  resize: replaceCurrentRange,
}

/** Moves a cursor to a line, or with `extend` stretches it there. */
export function goToIndex(terrain: Terrain, cursor: Cursor, direction: Direction, line: number, extend: boolean): void {
  const { active, range } = cursor.get()
  if (!extend) cursor.moveTo({ ...active, [NAMES[direction.axis].index]: line })
  else cursor.resize(extendTo(terrain, range, active, direction, line))
  revealIndex(direction, line)
}

function revealIndex({ axis }: Direction, line: number): void {
  scrollToCell(axis === 'rows' ? line : undefined, axis === 'columns' ? line : undefined)
}

export function step(terrain: Terrain, cursor: Cursor, direction: Direction, extend: boolean): void {
  const { active, range } = cursor.get()
  if (!extend) {
    cursor.moveTo(stepFrom(terrain, active, direction))
    return
  }
  const extended = extendByStep(terrain, range, active, direction)
  cursor.resize(extended)
  const isWhole = direction.axis === 'rows' ? isWholeColumns(extended) : isWholeRows(extended)
  if (!isWhole) revealIndex(direction, frontOf(terrain, extended, active, direction))
}

/** Ctrl and an arrow: to the edge of the data. */
export function jump(terrain: Terrain, cursor: Cursor, direction: Direction, extend: boolean): void {
  const { active, range } = cursor.get()
  const { index, low, high } = NAMES[direction.axis]
  const line = extend
    ? frontOf(terrain, range, active, direction)
    : areaAt(terrain, active)[direction.step > 0 ? high : low]
  const edge = EDGES[direction.axis][direction.step > 0 ? 1 : 0]
  const lines = terrain.geometry[direction.axis]
  holdKeysUntil(
    engine.grid.dataEdge(activeSheetId(), { ...active, [index]: line }, edge).then((cell) => {
      goToIndex(terrain, cursor, direction, lines.indexAt(lines.start(cell[index])), extend)
    }),
  )
}

export function page(terrain: Terrain, cursor: Cursor, direction: Direction, extend: boolean): void {
  const { active, range } = cursor.get()
  const lines = terrain.geometry[direction.axis]
  const from = extend ? frontOf(terrain, range, active, direction) : active[NAMES[direction.axis].index]
  const pixel = Math.max(lines.start(from), lines.frozenSize) + turnPage(direction.axis, direction.step)
  goToIndex(terrain, cursor, direction, lines.indexAt(Math.max(pixel, lines.frozenSize)), extend)
}

/**
 * Enter and Tab: on through the selection if there is one. After some Tabs, Enter returns to where they began. On a
 * protected sheet, Tab goes from one unlocked cell to the next.
 */
export function advance(direction: Direction): void {
  const terrain = currentTerrain()
  if (!terrain) return
  const selection = useSelection.getState()
  const { active, range } = selectionCursor.get()
  if (selection.ranges.length > 1 || !sameRange(range, areaAt(terrain, active))) {
    const { ranges } = selection
    const at = ranges.lastIndexOf(range)
    const activate = (unlocked?: CellAddress): void => {
      const next = unlocked ?? cycleWithin(terrain, selection, at, direction)
      setSelection({ ranges, active: next })
      scrollToCell(next.row, next.col)
    }
    if (direction.axis === 'rows' || !useSheetLayout.getState().layout?.isProtected) activate()
    else {
      const inTurn = [...ranges.slice(at), ...ranges.slice(0, at)]
      const asked = engine.protection.nextUnlockedIn(activeSheetId(), inTurn, selection.active, direction.step < 0)
      holdKeysUntil(asked.then((unlocked) => selection === useSelection.getState() && activate(unlocked)))
    }
    return
  }
  const next = stepFrom(terrain, active, direction)
  const tabColumn = currentTrail()?.tabColumn
  const tabTo = (cell: CellAddress): void =>
    moveSelectionTo(
      cell,
      cell.row === active.row ? (tabColumn ?? (direction.step > 0 ? active.col : undefined)) : undefined,
    )
  if (direction.axis === 'rows')
    moveSelectionTo(direction.step > 0 ? { row: next.row, col: tabColumn ?? next.col } : next)
  else if (!useSheetLayout.getState().layout?.isProtected) tabTo(next)
  else {
    const asked = engine.protection.nextUnlocked(activeSheetId(), selection.active, direction.step < 0)
    holdKeysUntil(asked.then((unlocked) => selection === useSelection.getState() && tabTo(unlocked ?? next)))
  }
}
