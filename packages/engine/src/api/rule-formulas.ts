import { checkedChoice } from '../biff/formats/checks.ts'
import type { FormulaSite } from '../formula/site.ts'
import { compileFormula } from '../formula/syntax/compile.ts'
import { printFormula } from '../formula/syntax/print.ts'
import type { FormulaCode } from '../model/cell-formula.ts'
import { type CellRange, type RangeLike, toRange } from '../model/range.ts'
import { RULE_OPERATORS, type RuleOperator } from '../model/rules.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'

/** A rule's formulas are written as for the top left cell of its first range. */
export function ruleSite(sheet: SheetModel, [first]: readonly CellRange[]): FormulaSite {
  return { book: sheet.book, sheet, row: first?.top ?? 0, col: first?.left ?? 0 }
}

export function compileOperands(
  formulas: readonly string[] | undefined,
  count: number,
  site: FormulaSite,
  kind: 'rule' | 'list' = 'rule',
): FormulaCode[] {
  if (!Array.isArray(formulas) || formulas.length !== count)
    throw new WorkbookError(
      'invalid-argument',
      `This rule takes ${['no formulas', 'one formula', 'two formulas'][count]}.`,
    )
  return formulas.map((text) => compileFormula(text, site, kind))
}

export function printOperands(formulas: readonly FormulaCode[], site: FormulaSite): string[] {
  return formulas.filter(({ tokens }) => tokens.length > 0).map((code) => `=${printFormula(code, site, true)}`)
}

export function checkedOperator(operator: RuleOperator): RuleOperator {
  checkedChoice('An operator', operator ?? '', RULE_OPERATORS)
  return operator
}

export function ruleRanges(given: RangeLike | readonly RangeLike[]): CellRange[] {
  const ranges = [given].flat().map(toRange)
  if (ranges.length > 0) return ranges
  throw new WorkbookError('invalid-argument', 'A rule needs at least one cell to apply to.')
}

export function ruleAt<Rule>(rules: readonly Rule[], index: number): Rule {
  const rule = rules[index]
  if (rule) return rule
  throw new WorkbookError('out-of-range', `There is no rule at position ${index}: the sheet has ${rules.length}.`)
}
