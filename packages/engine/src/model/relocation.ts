import { boundingRange, type CellRange, containsRange, LAST_COLUMN, LAST_ROW, offsetRange, sameRange } from './range.ts'

/** Cells are inserted at `range`, or `range` is deleted, and what lies below ('rows') or to the right closes up or makes way. */
export interface Shift {
  readonly kind: 'insert' | 'delete'
  readonly axis: Axis
  readonly sheet: number
  readonly range: CellRange
  /** Where only some lines of `range` are deleted: for each line, and one past the last, how many before it are. */
  readonly deletedBefore?: Int32Array
}

/** `range` is cut and pasted `rows` down and `columns` to the right, on `toSheet`. */
export interface Move {
  readonly kind: 'move'
  readonly sheet: number
  readonly range: CellRange
  readonly toSheet: number
  readonly rows: number
  readonly columns: number
}

/** An edit that puts cells in other places, so that everything that points at cells must be adjusted. */
export type Relocation = Shift | Move

export type Axis = 'rows' | 'columns'

export interface SheetArea {
  readonly sheet: number
  readonly range: CellRange
}

/** A range's edges along an axis and across it. */
export const EDGES = {
  rows: { start: 'top', end: 'bottom', sideStart: 'left', sideEnd: 'right', last: LAST_ROW },
  columns: { start: 'left', end: 'right', sideStart: 'top', sideEnd: 'bottom', last: LAST_COLUMN },
} as const

/**
 * Where a reference points after an edit, by Excel's rules: the very same `area` if it is not affected, and undefined
 * if its cells are gone. Formulas, names, merges, rules, anchors and chart series all go through here.
 */
export function relocate(area: SheetArea, change: Relocation): SheetArea | undefined {
  if (change.kind === 'move') return moveArea(area, change)
  if (area.sheet !== change.sheet) return area
  const range = shiftRange(area.range, change)
  return range && (range === area.range ? area : { sheet: area.sheet, range })
}

/** `relocate` for what cannot leave its sheet: undefined also when its cells went to another. */
export function relocateWithin(sheet: number, range: CellRange, change: Relocation): CellRange | undefined {
  const moved = relocate({ sheet, range }, change)
  return moved?.sheet === sheet ? moved.range : undefined
}

/** One shift that deletes several ranges of the same columns ('rows') or of the same rows. They may overlap. */
export function scatteredDeletion(sheet: number, axis: Axis, ranges: readonly CellRange[]): Shift {
  const { start, end } = EDGES[axis]
  const range = ranges.reduce(boundingRange)
  const deletedBefore = new Int32Array(range[end] - range[start] + 2)
  for (const each of ranges) deletedBefore.fill(1, each[start] - range[start] + 1, each[end] - range[start] + 2)
  for (let index = 1, total = 0; index < deletedBefore.length; index++) {
    total += deletedBefore[index] as number
    deletedBefore[index] = total
  }
  return { kind: 'delete', axis, sheet, range, deletedBefore }
}

/** How many lines before `line` a deletion takes away. */
export function countDeleted({ axis, range, deletedBefore }: Shift, line: number): number {
  const { start, end } = EDGES[axis]
  const index = Math.max(0, Math.min(line, range[end] + 1) - range[start])
  return deletedBefore ? (deletedBefore[index] as number) : index
}

export const isDeleted = (shift: Shift, line: number): boolean =>
  countDeleted(shift, line + 1) > countDeleted(shift, line)

/** The cells that a shift inserts or deletes, in unbroken pieces. */
export function editedRanges(shift: Shift): CellRange[] {
  const { range, axis, deletedBefore } = shift
  if (!deletedBefore) return [range]
  const { start, end } = EDGES[axis]
  const pieces: CellRange[] = []
  for (let first = range[start], line = first; line <= range[end] + 1; line++) {
    if (isDeleted(shift, line)) continue
    if (line > first) pieces.push({ ...range, [start]: first, [end]: line - 1 })
    first = line + 1
  }
  return pieces
}

/** All the cells that a shift deletes or moves. */
export function shiftedBand({ axis, range }: Shift): CellRange {
  return { ...range, [EDGES[axis].end]: EDGES[axis].last }
}

/** The cells that a deletion spans, or that an insertion pushes off the sheet. */
export function lostBy(shift: Shift): CellRange {
  const { kind, axis, range } = shift
  const { start, end, last } = EDGES[axis]
  return kind === 'delete' ? range : { ...shiftedBand(shift), [start]: last - (range[end] - range[start]) }
}

function spansAcross(outer: CellRange, inner: CellRange, axis: Axis): boolean {
  const { sideStart, sideEnd } = EDGES[axis]
  return outer[sideStart] <= inner[sideStart] && outer[sideEnd] >= inner[sideEnd]
}

function shiftRange(range: CellRange, shift: Shift): CellRange | undefined {
  const { start, end, last } = EDGES[shift.axis]
  const at = shift.range[start]
  const count = shift.range[end] - at + 1
  if (range[end] < at || !spansAcross(shift.range, range, shift.axis)) return range
  const inserting = shift.kind === 'insert'
  const moved = inserting ? count : countDeleted(shift, last + 1)
  if (range[start] === 0 && range[end] === last && moved <= last) return range
  const first = range[start] + (inserting ? (range[start] < at ? 0 : count) : -countDeleted(shift, range[start]))
  const final = inserting ? Math.min(last, range[end] + count) : range[end] - countDeleted(shift, range[end] + 1)
  if (first > final) return undefined
  return first === range[start] && final === range[end] ? range : { ...range, [start]: first, [end]: final }
}

function moveArea(area: SheetArea, move: Move): SheetArea | undefined {
  const { sheet, range } = area
  if (sheet === move.sheet && containsRange(move.range, range)) {
    return { sheet: move.toSheet, range: offsetRange(range, move.rows, move.columns) }
  }
  const target = offsetRange(move.range, move.rows, move.columns)
  if (sheet === move.toSheet && containsRange(target, range)) return undefined
  if (sheet !== move.sheet) return area
  const stretched = moveEdge(moveEdge(range, move, 'rows'), move, 'columns')
  return sameRange(stretched, range) ? area : { sheet, range: stretched }
}

/** A reference stretches or shrinks when one whole edge of it is moved straight along the axis, or to another sheet. */
function moveEdge(range: CellRange, move: Move, axis: Axis): CellRange {
  const { start, end, last } = EDGES[axis]
  if (!spansAcross(move.range, range, axis) || (range[start] === 0 && range[end] === last)) return range
  const isMoved = (line: number): boolean => line >= move.range[start] && line <= move.range[end]
  const leaves = move.toSheet !== move.sheet
  if (!leaves && move[axis === 'rows' ? 'columns' : 'rows'] !== 0) return range
  const firstKept = move.range[end] + 1
  const lastKept = move.range[start] - 1
  if (isMoved(range[start])) {
    if (leaves) return { ...range, [start]: firstKept }
    const first = range[start] + move[axis]
    if (first <= range[end])
      return {
        ...range,
        [start]: Math.min(first, firstKept),
        [end]: Math.max(range[end], move.range[end] + move[axis]),
      }
  } else if (isMoved(range[end])) {
    if (leaves) return { ...range, [end]: lastKept }
    const final = range[end] + move[axis]
    if (final >= range[start])
      return {
        ...range,
        [start]: Math.min(range[start], move.range[start] + move[axis]),
        [end]: Math.max(final, lastKept),
      }
  }
  return range
}
