import { isFilteredOut } from '../../formula/filter-range.ts'
import { type CellRange, heightOf, LAST_ROW } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { unfilteredBands } from '../queries/visible.ts'

/** Rows of a paste that land next to each other. */
export interface Band {
  readonly range: CellRange
  /** How many filtered-out rows the paste has passed over above them. */
  readonly skipped: number
}

/** A selection as a paste sees it that passes over filtered-out rows: as high as its other rows are together. */
export function closedUp(sheet: SheetModel, selection: CellRange): CellRange {
  const height = unfilteredBands(sheet, selection).reduce((sum, band) => sum + heightOf(band), 0)
  return { ...selection, bottom: selection.top + Math.max(height, 1) - 1 }
}

/** Says where the rows of a paste land. It is planned on `planned`, as if no row were filtered out. */
export class Landing {
  /** From the first row that is pasted on to the last. */
  readonly area: CellRange
  private readonly top: number
  private readonly rows: number[] | undefined

  constructor(sheet: SheetModel, planned: CellRange, skipsFiltered: boolean) {
    const isOut = skipsFiltered ? isFilteredOut(sheet) : undefined
    this.top = planned.top
    this.rows = isOut && []
    for (let row = planned.top; this.rows && this.rows.length < heightOf(planned); row++) {
      if (row > LAST_ROW)
        throw new WorkbookError(
          'out-of-range',
          'The cells do not fit in the rows that the filter shows. Nothing was pasted.',
        )
      if (!isOut?.(row)) this.rows.push(row)
    }
    this.area = { ...planned, top: this.rowOf(planned.top), bottom: this.rowOf(planned.bottom) }
  }

  rowOf(planned: number): number {
    return this.rows?.[planned - this.top] ?? planned
  }

  /** Where a part of the planned area lands. */
  bands(part: CellRange): Band[] {
    if (!this.rows) return [{ range: part, skipped: 0 }]
    const bands: Band[] = []
    for (let first = part.top, row = first; row <= part.bottom; row++) {
      if (row < part.bottom && this.rowOf(row + 1) === this.rowOf(row) + 1) continue
      const top = this.rowOf(first)
      bands.push({ range: { ...part, top, bottom: this.rowOf(row) }, skipped: top - first })
      first = row + 1
    }
    return bands
  }
}
