import {
  boundingRange,
  type CellAddress,
  type CellRange,
  cellRange,
  containsCell,
  containsRange,
  intersection,
  overlaps,
  sameRange,
  WHOLE_SHEET,
} from '../../model/range.ts'
import { EDGES } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** A way across the sheet: 'left' is towards column A. */
export type Direction = 'up' | 'down' | 'left' | 'right'

export const DIRECTIONS = {
  up: { axis: 'rows', step: -1, edge: 'top' },
  down: { axis: 'rows', step: 1, edge: 'bottom' },
  left: { axis: 'columns', step: -1, edge: 'left' },
  right: { axis: 'columns', step: 1, edge: 'right' },
} as const

export function hasContentIn({ cells }: SheetModel, range: CellRange): boolean {
  return !cells.forEach(range, (row, col) => !cells.hasContent(row, col))
}

/** The block of data around `range`, bounded by empty rows and columns. */
export function currentRegion(sheet: SheetModel, range: CellRange): CellRange {
  const filledMerges = sheet.parts.merges.filter((merge) => sheet.cells.hasContent(merge.top, merge.left))
  for (let region = range; ; ) {
    const before = region
    for (const direction of Object.values(DIRECTIONS)) {
      const { edge, step } = direction
      for (let next = lineBeyond(region, direction); next && hasContentIn(sheet, next); ) {
        region = { ...region, [edge]: region[edge] + step }
        next = lineBeyond(region, direction)
      }
    }
    for (const merge of filledMerges) if (overlaps(merge, grown(region))) region = boundingRange(region, merge)
    if (sameRange(before, region)) return region
  }
}

function grown({ top, left, bottom, right }: CellRange): CellRange {
  return { top: top - 1, left: left - 1, bottom: bottom + 1, right: right + 1 }
}

/** The cells that touch one side of a range, if only at a corner. */
function lineBeyond(range: CellRange, { axis, edge }: (typeof DIRECTIONS)[Direction]): CellRange | undefined {
  const around = grown(range)
  return intersection({ ...around, [EDGES[axis].start]: around[edge], [EDGES[axis].end]: around[edge] }, WHOLE_SHEET)
}

/** Where Ctrl and an arrow key lead: to the end of this run of data, the start of the next, or the sheet's edge. */
export function dataEdge(sheet: SheetModel, from: CellAddress, direction: Direction): CellAddress {
  const { axis, step, edge } = DIRECTIONS[direction]
  const { start, end, last } = EDGES[axis]
  const cellAt = (line: number): CellAddress => (axis === 'rows' ? { ...from, row: line } : { ...from, col: line })
  const path = { ...cellRange(from.row, from.col), [start]: 0, [end]: last }
  const merges = sheet.parts.merges.filter((merge) => overlaps(merge, path))
  const mergedContent = new Uint8Array(last + 1)
  for (const merge of merges) {
    if (sheet.cells.hasContent(merge.top, merge.left)) mergedContent.fill(1, merge[start], merge[end] + 1)
  }
  const isFilled = (line: number): boolean => {
    const { row, col } = cellAt(line)
    return mergedContent[line] === 1 || sheet.cells.hasContent(row, col)
  }
  const isHidden = (line: number): boolean => (axis === 'rows' ? sheet.row(line) : sheet.column(line)).hidden

  const origin = (merges.find((merge) => containsCell(merge, from.row, from.col)) ?? cellRange(from.row, from.col))[
    edge
  ]
  let reached = origin
  let inRun = isFilled(origin)
  for (let line = origin + step; line >= 0 && line <= last; line += step) {
    if (isHidden(line)) continue
    const filled = isFilled(line)
    if (inRun && !filled && reached !== origin) break
    reached = line
    if (filled && !inRun) break
    inRun = filled
  }
  return cellAt(reached)
}

/** The smallest range that holds `range` and cuts through no merged cell. */
export function withWholeMerges(sheet: SheetModel, range: CellRange): CellRange {
  for (let region = range; ; ) {
    const before = region
    for (const merge of sheet.parts.merges) {
      if (overlaps(merge, region) && !containsRange(region, merge)) region = boundingRange(region, merge)
    }
    if (region === before) return region
  }
}
