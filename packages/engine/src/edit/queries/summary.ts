import { KIND_MASK, Kind } from '../../model/cell-store.ts'
import { type CellRange, subtractRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** What a status bar says of a selection. */
export interface Summary {
  /** The cells that are not empty. */
  readonly count: number
  /** How many of them hold numbers. */
  readonly numbers: number
  /** How many hold errors. Excel then shows only the counts. */
  readonly errors: number
  readonly sum: number
  /** These three are undefined when there are no numbers. */
  readonly average: number | undefined
  readonly min: number | undefined
  readonly max: number | undefined
}

/** Hidden rows and columns are left out, and a cell in several ranges counts once. */
export function summarize(sheet: SheetModel, ranges: readonly CellRange[]): Summary {
  const totals = { count: 0, numbers: 0, errors: 0, sum: 0, min: Infinity, max: -Infinity }
  const { columns } = sheet.parts
  const { rows } = sheet
  for (const range of withoutOverlaps(ranges)) {
    sheet.cells.forEach(range, (row, col, tile, slot) => {
      const kind = (tile.tags[slot] as number) & KIND_MASK
      if (kind === Kind.blank || rows[row]?.hidden || columns[col]?.hidden) return
      totals.count++
      if (kind === Kind.error) totals.errors++
      if (kind !== Kind.number) return
      const number = tile.numbers[slot] as number
      totals.numbers++
      totals.sum += number
      if (number < totals.min) totals.min = number
      if (number > totals.max) totals.max = number
    })
  }
  if (totals.numbers === 0) return { ...totals, average: undefined, min: undefined, max: undefined }
  return { ...totals, average: totals.sum / totals.numbers }
}

function withoutOverlaps(ranges: readonly CellRange[]): CellRange[] {
  return ranges.reduce<CellRange[]>(
    (pieces, range) => [...pieces.flatMap((piece) => subtractRange(piece, range)), range],
    [],
  )
}
