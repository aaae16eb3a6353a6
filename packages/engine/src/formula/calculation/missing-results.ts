import type { CellFormula } from '../../model/cell-formula.ts'
import { cellRange, WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { Evaluation, MODES } from '../evaluation/evaluation.ts'
import { Workspace } from '../evaluation/workspace.ts'
import { firstValue } from '../values/operand.ts'

/** A formula's flag that asks for it to be calculated when the file is opened. */
const CALCULATE_ON_LOAD = 2
const SAMPLE_SIZE = 100

/** Writers that compute nothing store an empty text, or a zero with a flag. Both can be true results too. */
export function mayBePlaceholder(value: CellValue, { flags = 0 }: CellFormula): boolean {
  return value === null || value === '' || (value === 0 && (flags & CALCULATE_ON_LOAD) !== 0)
}

/** Whether a sheet's first formulas all hold what may be placeholders, and one at least is wrong to. Changes nothing. */
export function lacksResults(sheet: SheetModel): boolean {
  const workspace = new Workspace(sheet.book)
  let [count, hasResult, isWrong] = [0, false, false]
  sheet.cells.forEach(WHOLE_SHEET, (row, col, tile, slot) => {
    const formula = tile.formulas?.[slot]
    if (formula?.kind !== 'single' && formula?.kind !== 'shared') return true
    const stored = sheet.cells.valueIn(tile, slot)
    hasResult = !mayBePlaceholder(stored, formula)
    if (!hasResult && !isWrong) {
      const evaluation = new Evaluation(workspace, sheet, cellRange(row, col))
      const result = firstValue(evaluation.result(workspace.programOf(formula.code), MODES[formula.kind])) ?? 0
      isWrong = result !== stored && !evaluation.gaveUp
    }
    return !hasResult && ++count < SAMPLE_SIZE
  })
  return isWrong && !hasResult
}
