import type { CellFormula } from '../../model/cell-formula.ts'
import { type CellRange, containsRange, rangeName } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { assertNoPivot } from '../relocation/adjust-preserved-ranges.ts'

/** The range of an array formula or a what-if table, which only ever changes as a whole. */
export function blockOf(formula: CellFormula | undefined): CellRange | undefined {
  return formula?.kind === 'array' || formula?.kind === 'table' ? formula.range : undefined
}

/** Refuses a range that cuts through an array formula or a what-if table. */
export function assertWholeBlocks(sheet: SheetModel, range: CellRange): void {
  if (!sheet.mayHaveFormulas || !sheet.enteredCells.mayHaveFormulas) return
  const { top, left, bottom, right } = range
  // A block that is partly inside must cross an edge.
  for (const edge of [{ bottom: top }, { top: bottom }, { right: left }, { left: right }]) {
    sheet.cells.forEach({ ...range, ...edge }, (_row, _col, tile, slot) => {
      const formula = tile.formulas?.[slot]
      const block = blockOf(formula)
      if (!block || containsRange(range, block)) return
      const what = formula?.kind === 'array' ? 'an array formula' : 'a data table'
      throw new WorkbookError('part-of-array', `You cannot change part of ${what}. It covers ${rangeName(block)}.`)
    })
  }
}

/** Refuses to change the contents of a range where Excel would. */
export function assertWritable(sheet: SheetModel, range: CellRange): void {
  assertWholeBlocks(sheet, range)
  assertNoPivot(sheet, range)
}
