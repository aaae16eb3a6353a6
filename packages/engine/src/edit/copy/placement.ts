import type { PartPaste } from '../../model/part-edits.ts'
import { boundingRange, type CellAddress, type CellRange, cellRange, intersection } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { Clip } from './clip.ts'
import { rangeAt, type Size, sizeOf, tileCorners } from './tiling.ts'

export const wrapped = (number: number, period: number): number => ((number % period) + period) % period

/** A clip repeated over an area, with the corner of one repeat at `anchor`. Repeats are cut off at the area's edges. */
export class Placement implements PartPaste {
  readonly clip: Clip
  readonly sheet: SheetModel
  readonly area: CellRange
  readonly transposed: boolean
  /** Of one repeat, as it lands. */
  readonly size: Size
  readonly anchor: CellAddress

  constructor(clip: Clip, sheet: SheetModel, area: CellRange, anchor: CellAddress, transposed = false) {
    const { height, width } = sizeOf(clip.range)
    this.clip = clip
    this.sheet = sheet
    this.area = area
    this.anchor = anchor
    this.transposed = transposed
    this.size = transposed ? { height: width, width: height } : { height, width }
  }

  corners(): Generator<CellAddress> {
    return tileCorners(this.size, this.area, this.anchor)
  }

  /** The cell of the clip that lands on a cell of the area. */
  sourceOf(row: number, col: number): CellAddress {
    const down = wrapped(row - this.anchor.row, this.size.height)
    const across = wrapped(col - this.anchor.col, this.size.width)
    const { top, left } = this.clip.range
    return this.transposed ? { row: top + across, col: left + down } : { row: top + down, col: left + across }
  }

  /** The cells of the clip that land in the area in the repeat with this corner. */
  sourcesAt(corner: CellAddress): CellRange {
    const { top, left, bottom, right } = intersection(rangeAt(corner, this.size), this.area) ?? this.area
    const [first, last] = [this.sourceOf(top, left), this.sourceOf(bottom, right)]
    return boundingRange(cellRange(first.row, first.col), cellRange(last.row, last.col))
  }

  /** Where a cell of the clip lands in the repeat with this corner. */
  landing(corner: CellAddress, row: number, col: number): CellAddress {
    const down = row - this.clip.range.top
    const across = col - this.clip.range.left
    return this.transposed
      ? { row: corner.row + across, col: corner.col + down }
      : { row: corner.row + down, col: corner.col + across }
  }

  landingRange(corner: CellAddress, range: CellRange): CellRange {
    const first = this.landing(corner, range.top, range.left)
    const last = this.landing(corner, range.bottom, range.right)
    return boundingRange(cellRange(first.row, first.col), cellRange(last.row, last.col))
  }
}
