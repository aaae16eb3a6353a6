import { decodeTokens } from '../../../../formula/tokens/index.ts'
import type { FormulaCode } from '../../../../model/cell-formula.ts'
import { boundingRange, type CellRange, rangeName } from '../../../../model/range.ts'
import {
  type FormatRule,
  LIST_SEPARATOR,
  operandCountOf,
  type Threshold,
  type ValidationModel,
} from '../../../../model/rules.ts'
import type { SheetModel } from '../../../../model/sheet-model.ts'
import { ICON_SET_TERMS, IME_MODES, RULE_OPERATOR_TERMS, THRESHOLD_TERMS } from '../../vocabulary/sheets.ts'
import { rangeListText } from '../base/addresses.ts'
import {
  type Attributes,
  counted,
  element,
  exactText,
  type Markup,
  Namespace,
  unless,
  within,
  wrap,
  xstring,
} from '../base/xml.ts'
import type { BookContext } from '../book/context.ts'
import { colorAttributes } from '../book/fonts.ts'

type Print = (code: FormulaCode | undefined) => string | undefined

const LIST_NAMESPACE = 'http://schemas.microsoft.com/office/spreadsheetml/2011/1/ac'
const MAX_TITLE = 32
const MAX_MESSAGE = 255

/**
 * A rule's ranges, and its formulas as seen from their top left corner. Readers differ on whether that is the corner
 * of the first range or of all, so the range that has that corner comes first.
 */
function seenFromCorner(
  ranges: readonly CellRange[],
  sheet: SheetModel,
  { book, formulas }: BookContext,
): [string, Print] {
  const { top: row, left: col } = ranges.reduce(boundingRange)
  const hasCorner = ({ top, left }: CellRange): number => Number(top === row && left === col)
  const sqref = rangeListText(ranges.toSorted((a, b) => hasCorner(b) - hasCorner(a)))
  return [sqref, (code) => formulas.text(code, { book, sheet, row, col }, 'floating')]
}

/** The attributes and children that say what a rule tests or draws. Undefined if it cannot be written. */
function conditionOf({ condition, formulas }: FormatRule, print: Print): [Attributes, Markup?] | undefined {
  const operands = (count: number, attributes: Attributes): [Attributes, Markup] | undefined => {
    const texts = Array.from({ length: count }, (_, index) => print(formulas[index]))
    return texts.every((text) => text !== undefined)
      ? [attributes, texts.map((text) => wrap('formula', exactText(text)))]
      : undefined
  }
  const levels = (thresholds: readonly (Threshold & { inclusive?: boolean })[]): string[] =>
    thresholds.map(({ kind, value, formula, inclusive }) => {
      const text = formula === undefined ? undefined : print(formulas[formula])
      const val = kind === 'lowest' || kind === 'highest' ? undefined : text ? xstring(text) : value || 0
      return element('cfvo', { type: THRESHOLD_TERMS.write(kind), val, gte: inclusive === false ? false : undefined })
    })
  switch (condition.kind) {
    case 'value':
      return operands(operandCountOf(condition.operator), {
        type: 'cellIs',
        operator: RULE_OPERATOR_TERMS.write(condition.operator),
      })
    case 'formula':
      return operands(1, { type: 'expression' })
    case 'rank': {
      const { top, percent, count } = condition
      return [
        {
          type: 'top10',
          percent: unless(percent, false),
          bottom: unless(!top, false),
          rank: within(count, 1, percent ? 100 : 1000),
        },
      ]
    }
    case 'average': {
      const { operator, deviations } = condition
      const [aboveAverage, equalAverage] = [operator.startsWith('>'), operator.endsWith('=')]
      return [{ type: 'aboveAverage', aboveAverage, equalAverage, stdDev: unless(deviations, 0) }]
    }
    case 'duplicate':
    case 'unique':
      return [{ type: `${condition.kind}Values` }]
    case 'colorScale': {
      const colors = condition.colors.map((color) => element('color', colorAttributes(color)))
      return [{ type: 'colorScale' }, wrap('colorScale', levels(condition.thresholds), colors)]
    }
    case 'dataBar': {
      const [minLength, maxLength] = condition.lengths.map((share) => within(100 * share, 0, 100))
      const attributes = { minLength, maxLength, showValue: unless(!condition.hidesValue, true) }
      const color = element('color', colorAttributes(condition.color))
      return [{ type: 'dataBar' }, element('dataBar', attributes, levels(condition.thresholds), color)]
    }
    case 'icons': {
      const { icons, hidesValue, reversed, thresholds } = condition
      const attributes = {
        iconSet: ICON_SET_TERMS.write(icons),
        showValue: unless(!hidesValue, true),
        reverse: unless(reversed, false),
      }
      return [{ type: 'iconSet' }, element('iconSet', attributes, levels(thresholds))]
    }
    case 'inactive':
      return undefined
  }
}

const placeOf = ({ name }: SheetModel, [range]: readonly CellRange[]): string =>
  `${name}!${range ? rangeName(range) : ''}`

export function conditionalFormats(sheet: SheetModel, context: BookContext): Markup {
  const blocks = sheet.parts.conditionalFormats.filter(({ ranges }) => ranges.length > 0)
  // Old rules all have the priority 0, and copies of a rule share theirs. Here each needs its own.
  const entries = blocks.map(({ rules }) => rules.map((rule) => ({ rule, priority: 0 })))
  const ranked = entries.flat().sort((a, b) => a.rule.priority - b.rule.priority)
  for (const [index, entry] of ranked.entries()) entry.priority = index + 1
  return blocks.map(({ ranges }, block) => {
    const [sqref, print] = seenFromCorner(ranges, sheet, context)
    const rules = (entries[block] ?? []).flatMap(({ rule, priority }) => {
      const [attributes, children] = conditionOf(rule, print) ?? []
      if (!attributes) context.omissions.add('rules', placeOf(sheet, ranges))
      if (!attributes) return []
      const isGraphic = 'thresholds' in rule.condition
      const dxfId = isGraphic ? undefined : context.styles.differentialId(rule.format)
      return element('cfRule', { ...attributes, dxfId, priority, stopIfTrue: unless(rule.stopIfTrue, false) }, children)
    })
    return rules.length > 0 && element('conditionalFormatting', { sqref }, rules)
  })
}

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`

/** Commas part the items of a list. Since 2013 Excel has a second form, for items that hold one. */
function spelledList({ type, formulas: [code] }: ValidationModel): string | undefined {
  const [only, other] = type === 'list' && code ? decodeTokens(code) : []
  if (other || only?.kind !== 'constant' || typeof only.value !== 'string') return undefined
  const items = only.value.split(LIST_SEPARATOR)
  const plain = wrap('formula1', exactText(quoted(items.join(','))))
  if (items.length === 1 || !only.value.includes(',')) return plain
  const list = wrap('x12ac:list', exactText(items.map((item) => (/[,"]/.test(item) ? quoted(item) : item)).join(',')))
  return element(
    'mc:AlternateContent',
    { 'xmlns:mc': Namespace.compatibility, 'xmlns:x12ac': LIST_NAMESPACE },
    element('mc:Choice', { Requires: 'x12ac' }, list),
    wrap('mc:Fallback', plain),
  )
}

export function validations(sheet: SheetModel, context: BookContext): string {
  const words = (text: string, most: number): string | undefined => xstring(text.slice(0, most)) || undefined
  const rules = sheet.parts.validations.flatMap((rule) => {
    const { ranges, type, operator, hint, alert } = rule
    if (ranges.length === 0) return []
    const [sqref, print] = seenFromCorner(ranges, sheet, context)
    const compares = type !== 'any' && type !== 'list' && type !== 'custom'
    const codes = rule.formulas.slice(0, compares ? operandCountOf(operator) : Number(type !== 'any'))
    const texts = codes.map((code) => (code.tokens.length > 0 ? print(code) : ''))
    if (texts.includes(undefined)) context.omissions.add('rules', placeOf(sheet, ranges))
    if (texts.includes(undefined)) return []
    const attributes = {
      type: unless(type, 'any'),
      errorStyle: unless(alert.style, 'stop'),
      imeMode: unless(IME_MODES[rule.inputMode], 'noControl'),
      operator: unless(RULE_OPERATOR_TERMS.write(operator), 'between'),
      allowBlank: unless(rule.allowsBlank, false),
      // The attribute means the opposite of its name.
      showDropDown: unless(!rule.hasDropDown, false),
      showInputMessage: unless(hint.isShown, false),
      showErrorMessage: unless(alert.isShown, false),
      errorTitle: words(alert.title, MAX_TITLE),
      error: words(alert.text, MAX_MESSAGE),
      promptTitle: words(hint.title, MAX_TITLE),
      prompt: words(hint.text, MAX_MESSAGE),
      sqref,
    }
    const operands = spelledList(rule) ?? texts.map((text = '', index) => wrap(`formula${index + 1}`, exactText(text)))
    return element('dataValidation', attributes, operands)
  })
  return counted('dataValidations', rules)
}
