import type { FormulaCode } from '../../model/cell-formula.ts'
import { cellRange } from '../../model/range.ts'
import type { RuleOperator } from '../../model/rules.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellValue, isError } from '../../model/value.ts'
import { Evaluation, MODES } from '../evaluation/evaluation.ts'
import type { Workspace } from '../evaluation/workspace.ts'
import { compareValues, ORDER_TESTS } from '../values/comparison.ts'
import { firstValue, type Operand } from '../values/operand.ts'

/** What a rule's formula gives for a cell; undefined if it is empty or cannot be computed. */
export function evaluateRule(
  workspace: Workspace,
  code: FormulaCode | undefined,
  sheet: SheetModel,
  row: number,
  col: number,
): Operand | undefined {
  if (!code?.tokens.length) return undefined
  const evaluation = new Evaluation(workspace, sheet, cellRange(row, col))
  const operand = evaluation.run(workspace.programOf(code), MODES.name)
  return evaluation.gaveUp ? undefined : operand
}

export function ruleValue(...place: Parameters<typeof evaluateRule>): CellValue | undefined {
  const operand = evaluateRule(...place)
  return operand === undefined ? undefined : firstValue(operand)
}

export const isTrue = (value: CellValue | undefined): boolean =>
  value === true || (typeof value === 'number' && value !== 0)

/** Errors meet no condition. The ends of 'between' may come in either order. */
export function meets(value: CellValue, operator: RuleOperator, first: CellValue, second: CellValue): boolean {
  if (isError(value) || isError(first) || isError(second)) return false
  const order = compareValues(value, first)
  if (operator !== 'between' && operator !== 'notBetween') return ORDER_TESTS[operator](order)
  return order * compareValues(value, second) <= 0 === (operator === 'between')
}
