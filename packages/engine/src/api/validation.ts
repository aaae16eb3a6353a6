import { checkedChoice, checkedText } from '../biff/formats/checks.ts'
import { clearRules } from '../edit/rules/copy-rules.ts'
import { type Choice, isValid, listChoices, validationAt } from '../formula/rules/validation.ts'
import { decodeTokens, encodeTokens } from '../formula/tokens/index.ts'
import type { FormulaCode } from '../model/cell-formula.ts'
import { NO_CODE } from '../model/links.ts'
import { type CellRange, cellRange, checkCell, type RangeLike, toRange } from '../model/range.ts'
import {
  ALERT_STYLES,
  type AlertStyle,
  LIST_SEPARATOR,
  operandCountOf,
  type RuleMessage,
  type RuleOperator,
  VALIDATION_TYPES,
  type ValidationModel,
  type ValidationType,
} from '../model/rules.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { checkedOperator, compileOperands, printOperands, ruleAt, ruleRanges, ruleSite } from './rule-formulas.ts'
import type { Session } from './session.ts'

/** What to tell a user whose entry breaks a rule. The title and the text may be empty. */
export interface ValidationAlert extends RuleMessage {
  readonly style: AlertStyle
}

/** What may be typed into a cell. */
export interface ValidationRule {
  readonly type: ValidationType
  /** For numbers, dates, times and lengths; 'between' unless given. */
  readonly operator?: RuleOperator
  /** The limits, the custom test or the cells of the list, written as for the first cell in question. */
  readonly formulas?: readonly string[]
  /** A list that is spelled out, in place of a formula: at most 255 characters in all. */
  readonly items?: readonly string[]
  /** An empty cell, or an empty limit, breaks no rule. True unless given. */
  readonly allowsBlank?: boolean
  /** For a list. True unless given. */
  readonly hasDropDown?: boolean
  /** Shown while the cell is selected. */
  readonly hint?: RuleMessage | undefined
  /** A stop with no words of its own, unless given. With `false`, wrong entries are taken in silence. */
  readonly alert?: ValidationAlert | false
}

const NO_MESSAGE: RuleMessage = { title: '', text: '' }
const MAX_TITLE = 32

function checkedMessage({ title, text }: RuleMessage, maxText: number): RuleMessage {
  return {
    title: title === '' ? '' : checkedText('A title', title, MAX_TITLE),
    text: text === '' ? '' : checkedText('A message', text, maxText),
  }
}

/** A sheet's validation rules. They bind what a user types in the editor; the library's own calls pass them by. */
export class SheetValidation {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Every rule, with its cells. */
  all(): (ValidationRule & { readonly ranges: readonly CellRange[] })[] {
    return this.#sheet.parts.validations.map((rule) => ({ ...this.#describe(rule, rule.ranges), ranges: rule.ranges }))
  }

  /** The rule of a cell, if it has one. */
  get(row: number, col: number): ValidationRule | undefined {
    const rule = this.#ruleAt(row, col)
    return rule && this.#describe(rule, [cellRange(row, col)])
  }

  /** The items of a cell's list, as they are now. */
  choices(row: number, col: number): Choice[] {
    const rule = this.#ruleAt(row, col)
    return rule ? listChoices(rule, this.#sheet, row, col) : []
  }

  /** The alert that the value now in a cell calls for, if it breaks a rule that has one. */
  check(row: number, col: number): ValidationAlert | undefined {
    const rule = this.#ruleAt(row, col)
    if (!rule?.alert.isShown || isValid(rule, this.#sheet, row, col)) return undefined
    const { style, title, text } = rule.alert
    return { style, title, text }
  }

  /** Gives cells a rule in place of any that they have. */
  set(range: RangeLike | readonly RangeLike[], rule: ValidationRule): void {
    const sheet = this.#sheet
    const ranges = ruleRanges(range)
    this.#session.editSheet(sheet, 'Validation', () => {
      const model = this.#modelFor(rule, ranges)
      for (const area of ranges) clearRules(sheet, area, 'validations')
      sheet.update({ validations: [...sheet.parts.validations, model] })
    })
  }

  /** Replaces the rule at a position of `all()`. What a `ValidationRule` cannot say, such as a message that is switched off, stays. */
  update(index: number, range: RangeLike | readonly RangeLike[], rule: ValidationRule): void {
    const sheet = this.#sheet
    const ranges = ruleRanges(range)
    this.#session.editSheet(sheet, 'Change rule', () => {
      const old = ruleAt(sheet.parts.validations, index)
      const model = this.#modelFor(rule, ranges)
      const hint = !rule.hint && !old.hint.isShown ? old.hint : model.hint
      const alert = rule.alert === false ? { ...old.alert, isShown: false } : model.alert
      this.delete(index)
      for (const area of ranges) clearRules(sheet, area, 'validations')
      sheet.update({
        validations: sheet.parts.validations.toSpliced(index, 0, { ...model, hint, alert, inputMode: old.inputMode }),
      })
    })
  }

  /** Deletes the rule at a position of `all()`. */
  delete(index: number): void {
    const sheet = this.#sheet
    this.#session.editSheet(sheet, 'Delete rule', () => {
      ruleAt(sheet.parts.validations, index)
      sheet.update({ validations: sheet.parts.validations.toSpliced(index, 1) })
    })
  }

  /** Takes the rules off a range. */
  remove(range: RangeLike): void {
    this.#session.editSheet(this.#sheet, 'Clear validation', () =>
      clearRules(this.#sheet, toRange(range), 'validations'),
    )
  }

  #ruleAt(row: number, col: number): ValidationModel | undefined {
    checkCell(row, col)
    return validationAt(this.#sheet, row, col)
  }

  #modelFor(rule: ValidationRule, ranges: readonly CellRange[]): ValidationModel {
    const { type, operator = 'between', allowsBlank = true, hasDropDown = true, hint, alert } = rule
    const { style, ...words } = alert || { ...NO_MESSAGE, style: 'stop' as const }
    checkedChoice('A type of validation', type ?? '', VALIDATION_TYPES)
    checkedChoice('An alert style', style ?? '', ALERT_STYLES)
    const [first = NO_CODE, second = NO_CODE] = this.#compile({ ...rule, operator: checkedOperator(operator) }, ranges)
    return {
      ranges,
      type,
      operator,
      formulas: [first, second],
      allowsBlank,
      hasDropDown,
      hint: { ...checkedMessage(hint ?? NO_MESSAGE, 255), isShown: true },
      alert: { ...checkedMessage(words, 225), isShown: alert !== false, style },
      inputMode: 0,
    }
  }

  #compile(
    { type, operator = 'between', formulas = [], items }: ValidationRule,
    ranges: readonly CellRange[],
  ): FormulaCode[] {
    if (type === 'list' && items)
      return [encodeTokens([{ kind: 'constant', value: checkedText('A list', items.join(LIST_SEPARATOR), 255) }])]
    const count = type === 'any' ? 0 : type === 'list' || type === 'custom' ? 1 : operandCountOf(operator)
    return compileOperands(formulas, count, ruleSite(this.#sheet, ranges), type === 'list' ? 'list' : 'rule')
  }

  #describe(
    { type, operator, formulas, allowsBlank, hasDropDown, hint, alert }: ValidationModel,
    seenFrom: readonly CellRange[],
  ): ValidationRule {
    const [only, other] = type === 'list' ? formulas.flatMap(decodeTokens) : []
    const spelled = !other && only?.kind === 'constant' && typeof only.value === 'string' ? only.value : undefined
    return {
      type,
      operator,
      ...(spelled === undefined
        ? { formulas: printOperands(formulas, ruleSite(this.#sheet, seenFrom)) }
        : { items: spelled.split(LIST_SEPARATOR) }),
      allowsBlank,
      hasDropDown,
      hint: hint.isShown && hint.text !== '' ? { title: hint.title, text: hint.text } : undefined,
      alert: alert.isShown && { style: alert.style, title: alert.title, text: alert.text },
    }
  }
}
