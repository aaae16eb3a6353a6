import { type Anchor, type PlacedDrawing, storablePlace } from '../../model/drawing.ts'
import { reviseList } from '../../model/parts.ts'
import { type CellRange, isWholeColumns, isWholeRows, offsetRange } from '../../model/range.ts'
import { type Axis, countDeleted, EDGES, isDeleted, type Shift } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Converts between places in rows or columns and distances from the sheet's edge. */
class Ruler {
  private readonly starts: Float64Array

  constructor(axis: Axis, sizeOf: (line: number) => number) {
    this.starts = new Float64Array(EDGES[axis].last + 2)
    for (let line = 1; line < this.starts.length; line++) this.starts[line] = this.start(line - 1) + sizeOf(line - 1)
  }

  distanceTo(place: number): number {
    const line = Math.floor(place)
    return this.start(line) + (place - line) * (this.start(line + 1) - this.start(line))
  }

  placeAt(distance: number): number {
    let [line, after] = [0, this.starts.length - 1]
    if (distance >= this.start(after)) return after
    while (after - line > 1) {
      const middle = (line + after) >> 1
      if (this.start(middle) <= distance) line = middle
      else after = middle
    }
    return line + (distance - this.start(line)) / (this.start(after) - this.start(line))
  }

  private start(line: number): number {
    return this.starts[Math.min(line, this.starts.length - 1)] as number
  }
}

function lineSize(sheet: SheetModel, axis: Axis, line: number, evenIfHidden = false): number {
  const layout = axis === 'rows' ? sheet.row(line) : sheet.column(line)
  if (layout.hidden && !evenIfHidden) return 0
  return 'height' in layout ? layout.height : layout.width
}

interface Rulers {
  readonly before: Ruler
  readonly after: Ruler
}

const rulerOf = (sheet: SheetModel, axis: Axis): Ruler => new Ruler(axis, (line) => lineSize(sheet, axis, line))

/** The anchor that keeps an object's size, and its place too unless it moves with the cell now at `start`. */
function keepingSize(anchor: Anchor, axis: Axis, start: number, end: number, { before, after }: Rulers): Anchor {
  const edges = EDGES[axis]
  const [oldStart, oldEnd] = [anchor[edges.start], anchor[edges.end]]
  const size = before.distanceTo(oldEnd) - before.distanceTo(oldStart)
  const isAt = (place: number, distance: number): boolean => Math.abs(after.distanceTo(place) - distance) < 1e-6
  const from = anchor.follows === 'move' ? after.distanceTo(start) : before.distanceTo(oldStart)
  const newStart = isAt(start, from) ? start : storablePlace(after.placeAt(from), axis)
  const newEnd = isAt(end, from + size) ? end : Math.max(newStart, storablePlace(after.placeAt(from + size), axis))
  return withEdges(anchor, axis, newStart, newEnd)
}

function withEdges(anchor: Anchor, axis: Axis, start: number, end: number): Anchor {
  const edges = EDGES[axis]
  if (start === anchor[edges.start] && end === anchor[edges.end]) return anchor
  return { ...anchor, [edges.start]: start, [edges.end]: end }
}

export function withAnchor(placed: PlacedDrawing, anchor: Anchor): PlacedDrawing {
  return anchor === placed.anchor ? placed : { ...placed, anchor }
}

/** Runs an edit that resizes or hides rows or columns. Objects that do not size with their cells keep their size. */
export function keepingObjectsInPlace(sheet: SheetModel, axis: Axis, edit: () => void, firstLine = 0): void {
  const isRigid = ({ anchor, role }: PlacedDrawing): boolean =>
    role === 'drawing' && anchor.follows !== 'moveAndSize' && anchor[EDGES[axis].end] >= firstLine
  const before = sheet.parts.drawings.some(isRigid) ? rulerOf(sheet, axis) : undefined
  edit()
  if (!before) return
  const rulers = { before, after: rulerOf(sheet, axis) }
  const { start, end } = EDGES[axis]
  const drawings = reviseList(sheet.parts.drawings, (placed) => {
    const { anchor } = placed
    const hasSize = before.distanceTo(anchor[end]) > before.distanceTo(anchor[start])
    return isRigid(placed) && hasSize
      ? withAnchor(placed, keepingSize(anchor, axis, anchor[start], anchor[end], rulers))
      : placed
  })
  sheet.update({ drawings })
}

/** The cells that lie under an anchor. */
export function cellsUnder({ top, left, bottom, right }: Anchor): CellRange {
  const [row, col] = [Math.floor(top), Math.floor(left)]
  return {
    top: row,
    left: col,
    bottom: Math.max(row, Math.ceil(bottom) - 1),
    right: Math.max(col, Math.ceil(right) - 1),
  }
}

/** The sizes of lines once a shift is made: new ones take after the line before them. */
function rulersFor(sheet: SheetModel, shift: Shift): Rulers {
  const { kind, axis, range } = shift
  const before = rulerOf(sheet, axis)
  if (!(axis === 'rows' ? isWholeRows(range) : isWholeColumns(range))) return { before, after: before }
  const { start, end, last } = EDGES[axis]
  const [at, count] = [range[start], range[end] - range[start] + 1]
  const standard = axis === 'rows' ? sheet.parts.defaultRow.height : sheet.parts.defaultColumnWidth
  const inserted = at === 0 ? standard : lineSize(sheet, axis, at - 1, true)
  const kept =
    kind === 'delete'
      ? Array.from({ length: last + 1 }, (_, line) => line).filter((line) => !isDeleted(shift, line))
      : []
  const after = new Ruler(axis, (line) => {
    if (line < at) return lineSize(sheet, axis, line)
    if (kind === 'delete') return lineSize(sheet, axis, kept[line] ?? last)
    return line < at + count ? inserted : lineSize(sheet, axis, line - count)
  })
  return { before, after }
}

/**
 * Gives the function that says where an anchor is after a shift that is yet to be made. An object that sizes with its
 * cells comes to no size at all when they are deleted. Its end may be cut off at the sheet's edge; its start is not.
 */
export function anchorShifter(sheet: SheetModel, shift: Shift): (anchor: Anchor) => Anchor {
  const { axis, range, kind } = shift
  const { start, end, sideStart, sideEnd, last } = EDGES[axis]
  const [at, count] = [range[start], range[end] - range[start] + 1]
  const shifted = (place: number): number => {
    if (kind === 'insert') return place + count
    const line = Math.floor(place)
    return (isDeleted(shift, line) ? line : place) - countDeleted(shift, line)
  }
  let rulers: Rulers | undefined
  return (anchor) => {
    const cells = cellsUnder(anchor)
    if (cells[end] < at || cells[sideStart] < range[sideStart] || cells[sideEnd] > range[sideEnd]) return anchor
    const first = anchor[start] < at ? anchor[start] : shifted(anchor[start])
    const final = Math.max(first, storablePlace(shifted(anchor[end]), axis))
    if (anchor.follows === 'moveAndSize' || (anchor.follows === 'move' && first > last))
      return withEdges(anchor, axis, first, final)
    rulers ??= rulersFor(sheet, shift)
    return anchor.follows === 'move'
      ? keepingSize(anchor, axis, first, final, rulers)
      : keepingSize(anchor, axis, anchor[start], anchor[end], rulers)
  }
}

export function offsetAnchor(anchor: Anchor, rows: number, columns: number): Anchor {
  return rows === 0 && columns === 0 ? anchor : { ...anchor, ...offsetRange(anchor, rows, columns) }
}
