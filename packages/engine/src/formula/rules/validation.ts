import { displayText } from '../../model/display/index.ts'
import { parseInput } from '../../model/input/index.ts'
import { US_LOCALE } from '../../model/locale.ts'
import { containsCell } from '../../model/range.ts'
import { LIST_SEPARATOR, operandCountOf, type ValidationModel } from '../../model/rules.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellValue, isError } from '../../model/value.ts'
import { Workspace } from '../evaluation/workspace.ts'
import { toText } from '../values/coercion.ts'
import { equalValues } from '../values/comparison.ts'
import { Area, isGrid, type Operand } from '../values/operand.ts'
import { evaluateRule, isTrue, meets, ruleValue } from './evaluate-rule.ts'

/** An item of a drop-down list. */
export interface Choice {
  /** As the list shows it. */
  readonly text: string
  readonly value: CellValue
  /** The number format that shows `value` as `text`. */
  readonly formatString: string
}

export function validationAt(sheet: SheetModel, row: number, col: number): ValidationModel | undefined {
  return sheet.parts.validations.findLast(({ ranges }) => ranges.some((range) => containsCell(range, row, col)))
}

function choicesIn(source: Operand, sheet: SheetModel): Choice[] {
  const { formats, parts } = sheet.book
  if (!isGrid(source)) {
    const items = isError(source)
      ? []
      : `${toText(source as CellValue)}`.split(LIST_SEPARATOR).map((item) => item.trim())
    return items
      .filter(Boolean)
      .map((text) => ({ text, formatString: 'General', ...parseInput(text, US_LOCALE, parts.date1904) }))
  }
  const choices: Choice[] = []
  source.scan((value, row, col) => {
    const xf =
      source instanceof Area ? source.sheet.xfAt(source.range.top + row, source.range.left + col) : formats.defaultXf
    const { formatString } = formats.get(xf)
    if (value !== '') choices.push({ text: displayText(value, formatString, parts.date1904), value, formatString })
  })
  return choices
}

export function listChoices(rule: ValidationModel, sheet: SheetModel, row: number, col: number): Choice[] {
  const source =
    rule.type === 'list' ? evaluateRule(new Workspace(sheet.book), rule.formulas[0], sheet, row, col) : undefined
  return source === undefined ? [] : choicesIn(source, sheet)
}

/** A list that is spelled out in the rule is matched case and all; one in cells is not. */
function isListed(
  value: CellValue,
  rule: ValidationModel,
  workspace: Workspace,
  sheet: SheetModel,
  row: number,
  col: number,
): boolean {
  const [code] = rule.formulas
  const source = evaluateRule(workspace, code, sheet, row, col)
  if (source === undefined || !code) return true
  const choices = choicesIn(source, sheet)
  // "Ignore blank" lets anything through when a named range has an empty cell.
  const isNamed = workspace.programOf(code).root.kind === 'name'
  if (rule.allowsBlank && isNamed && source instanceof Area && choices.length < source.height * source.width)
    return true
  return choices.some(({ text, value: item }) => {
    if (isError(item) || isError(value) || (typeof item === 'string' && !isGrid(source))) return item === value
    return equalValues(item, value) || text === value || (typeof item === 'string' && item === toText(value))
  })
}

/** Whether the value that a cell holds meets its rule. A rule that cannot be computed lets everything through. */
export function isValid(rule: ValidationModel, sheet: SheetModel, row: number, col: number): boolean {
  const { type, operator, formulas, allowsBlank } = rule
  const value = sheet.cells.valueAt(row, col)
  if (type === 'any' || value === null) return type === 'any' || allowsBlank
  const workspace = new Workspace(sheet.book)
  if (type === 'list') return isListed(value, rule, workspace, sheet, row, col)
  const operands = formulas
    .slice(0, type === 'custom' ? 1 : operandCountOf(operator))
    .map((code) => ruleValue(workspace, code, sheet, row, col))
  if (operands.includes(undefined) || (allowsBlank && operands.includes(null))) return true
  if (type === 'custom') return isTrue(operands[0])
  const measure = type === 'textLength' && !isError(value) ? `${toText(value)}`.length : value
  if (typeof measure !== 'number' || (type === 'whole' && !Number.isInteger(measure))) return false
  return meets(measure, operator, operands[0] ?? null, operands[1] ?? null)
}
