import { type CellAddress, type CellRange, cellRange, isWholeColumns, isWholeRows, sameRange } from '@keepsheet/engine'
import type { Geometry, Step } from '../../core/sheet/geometry.ts'
import type { Selection } from '../../core/sheet/selection.ts'
import type { MergeIndex } from '../../protocol/merge-index.ts'
import type { AxisName } from '../../protocol/spans.ts'

/** What a move has to step over: hidden lines and merges. */
export interface Terrain {
  readonly geometry: Geometry
  readonly merges: MergeIndex
}

export interface Direction {
  readonly axis: AxisName
  readonly step: Step
}

/** The names that ranges and addresses have for each axis. */
export const NAMES = {
  rows: { index: 'row', low: 'top', high: 'bottom', other: 'columns' },
  columns: { index: 'col', low: 'left', high: 'right', other: 'rows' },
} as const

export function areaAt({ merges }: Terrain, { row, col }: CellAddress): CellRange {
  return merges.at(row, col) ?? cellRange(row, col)
}

/** The next visible cell, or the same one at the sheet's edge. */
export function stepFrom(terrain: Terrain, cell: CellAddress, { axis, step }: Direction): CellAddress {
  const { index, low, high } = NAMES[axis]
  const next = terrain.geometry[axis].next(areaAt(terrain, cell)[step > 0 ? high : low], step)
  return next === undefined ? cell : { ...cell, [index]: next }
}

/** Shift moves the edge that is away from the active cell, or else the one in the direction of the key. */
function movingEdge(range: CellRange, anchor: CellRange, { axis, step }: Direction): keyof CellRange {
  const { low, high } = NAMES[axis]
  const [pastLow, pastHigh] = [range[low] < anchor[low], range[high] > anchor[high]]
  if (pastLow !== pastHigh) return pastLow ? low : high
  return step > 0 ? high : low
}

/** The line at which `range` would grow or shrink. */
export function frontOf(terrain: Terrain, range: CellRange, active: CellAddress, direction: Direction): number {
  return range[movingEdge(range, areaAt(terrain, active), direction)]
}

/** `range` with its moving edge at `line`. */
export function extendTo(
  terrain: Terrain,
  range: CellRange,
  active: CellAddress,
  direction: Direction,
  line: number,
): CellRange {
  const { index, low, high } = NAMES[direction.axis]
  const fixed = range[movingEdge(range, areaAt(terrain, active), direction) === low ? high : low]
  const lines = [fixed, line, active[index]]
  const extended = { ...range, [low]: Math.min(...lines), [high]: Math.max(...lines) }
  return isWholeRows(extended) || isWholeColumns(extended) ? extended : terrain.merges.enclose(extended)
}

/** One step of Shift and an arrow, which is as many lines as it takes to get past a merge. */
export function extendByStep(terrain: Terrain, range: CellRange, active: CellAddress, direction: Direction): CellRange {
  const axis = terrain.geometry[direction.axis]
  let line = axis.next(frontOf(terrain, range, active, direction), direction.step)
  for (; line !== undefined; line = axis.next(line, direction.step)) {
    const extended = extendTo(terrain, range, active, direction, line)
    if (!sameRange(extended, range)) return extended
  }
  return range
}

/** The cell after `from` when reading `range` along an axis. Without `from`, the first. */
function nextIn(
  terrain: Terrain,
  range: CellRange,
  { axis, step }: Direction,
  from?: CellAddress,
): CellAddress | undefined {
  const [minor, major] = [NAMES[axis], NAMES[NAMES[axis].other]]
  const [minorAxis, majorAxis] = [terrain.geometry[axis], terrain.geometry[minor.other]]
  const before = (names: typeof minor): number => (step > 0 ? range[names.low] - 1 : range[names.high] + 1)
  const within = (names: typeof minor, line: number | undefined): line is number =>
    line !== undefined && line >= range[names.low] && line <= range[names.high]
  let lane = from?.[major.index] ?? majorAxis.next(before(major), step)
  let start = from?.[minor.index] ?? before(minor)
  for (; within(major, lane); lane = majorAxis.next(lane, step), start = before(minor)) {
    for (let line = minorAxis.next(start, step); within(minor, line); line = minorAxis.next(line, step)) {
      const cell = axis === 'rows' ? { row: line, col: lane } : { row: lane, col: line }
      const area = areaAt(terrain, cell)
      if (area.top === cell.row && area.left === cell.col) return cell
    }
  }
  return undefined
}

/** Where Enter or Tab leads within a selection: through the range at hand, then on to the next. */
export function cycleWithin(
  terrain: Terrain,
  { ranges, active }: Selection,
  at: number,
  direction: Direction,
): CellAddress {
  for (let turn = 0; turn <= ranges.length; turn++) {
    const range = ranges.at((at + turn * direction.step) % ranges.length)
    const next = range && nextIn(terrain, range, direction, turn === 0 ? active : undefined)
    if (next) return next
  }
  return active
}
