import { type CellRange, isSingleCell } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { parseCriterion } from '../functions/criteria.ts'

export interface SheetRange {
  readonly sheet: SheetModel
  readonly range: CellRange
}

/**
 * One condition of a SUMIF or its like, filed with each range that the call reads. A change in a row that does not meet
 * the condition, and did not before, cannot change the result. Should the criterion change, or a formula among the tested
 * cells, that reaches the call by itself.
 */
export interface MatchGuard {
  readonly testedSheet: SheetModel
  readonly testedRow: number
  readonly testedCol: number
  /** The criterion is in a cell of this sheet, or else it is the constant. */
  readonly sheet: SheetModel | undefined
  readonly row: number
  readonly col: number
  readonly constant: CellValue
  /** The guarded range is read only where the conditions hold. */
  readonly isSummed: boolean
}

export function matchGuard(
  tested: SheetRange,
  cell: SheetRange | undefined,
  constant: CellValue,
  isSummed: boolean,
): MatchGuard | undefined {
  if (cell && !isSingleCell(cell.range)) return undefined
  const { sheet: testedSheet, range } = tested
  return {
    testedSheet,
    testedRow: range.top,
    testedCol: range.left,
    sheet: cell?.sheet,
    row: cell?.range.top ?? 0,
    col: cell?.range.left ?? 0,
    constant,
    isSummed,
  }
}

/** The change of one cell, as guards see it. */
export class CellChange {
  readonly sheet: SheetModel
  readonly row: number
  readonly col: number
  /** Undefined if it is not known, or came from a formula. */
  private readonly oldValue: CellValue | undefined
  /** The last verdict for each criterion, which holds for as long as the tested cell is the same. */
  private verdicts: Map<CellValue, boolean> | undefined
  private judged: readonly [sheet: SheetModel, row: number, col: number] | undefined

  constructor(sheet: SheetModel, row: number, col: number, oldValue?: CellValue) {
    this.sheet = sheet
    this.row = row
    this.col = col
    this.oldValue = oldValue
  }

  /** Whether it may matter to a call that reads it as part of `range`. */
  passes(guard: MatchGuard, range: CellRange): boolean {
    if (this.oldValue === undefined && !guard.isSummed) return true
    const { testedSheet: sheet } = guard
    const row = guard.testedRow + this.row - range.top
    const col = guard.testedCol + this.col - range.left
    const { judged } = this
    if (!this.verdicts || judged?.[0] !== sheet || judged[1] !== row || judged[2] !== col) {
      this.judged = [sheet, row, col]
      this.verdicts = new Map()
    }
    const criterion = guard.sheet ? guard.sheet.enteredCells.valueAt(guard.row, guard.col) : guard.constant
    return this.verdicts.get(criterion) ?? this.judge(criterion, sheet, row, col)
  }

  private judge(criterion: CellValue, sheet: SheetModel, row: number, col: number): boolean {
    const { holds } = parseCriterion(criterion, sheet.book.parts.date1904)
    const isTested = sheet === this.sheet && row === this.row && col === this.col
    const verdict =
      holds(sheet.cells.valueAt(row, col)) || (isTested && (this.oldValue === undefined || holds(this.oldValue)))
    this.verdicts?.set(criterion, verdict)
    return verdict
  }
}
