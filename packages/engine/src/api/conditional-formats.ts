import { checkedChoice, checkedInteger } from '../biff/formats/checks.ts'
import { isOldRule } from '../biff/rules/conditional-formats.ts'
import { differentialFormatBytes } from '../biff/rules/differential-format.ts'
import { createRule, RULE_TYPES, type RuleDraft } from '../biff/rules/format-rule.ts'
import { colorScaleBytes, dataBarBytes, iconsBytes } from '../biff/rules/graphic-rules.ts'
import { clearRules } from '../edit/rules/copy-rules.ts'
import { type ConditionalLook, ConditionalLooks } from '../formula/rules/conditional-looks.ts'
import type { Color } from '../model/color.ts'
import type { FormatPatch } from '../model/format.ts'
import { type CellRange, overlaps, type RangeLike, sameRange, toRange } from '../model/range.ts'
import { type Condition, type IconSet, operandCountOf, type RuleOperator } from '../model/rules.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { checkedOperator, compileOperands, printOperands, ruleSite } from './rule-formulas.ts'
import type { Session } from './session.ts'

/**
 * A conditional format to add. Formulas are written as for the range's top left cell. A `format` can set the number
 * format, the fill, the four edges, and the font's weight, italics, underline, strike and colour; its colours become
 * the nearest of the palette.
 */
export type NewConditionalFormat =
  | {
      readonly kind: 'value'
      readonly operator: RuleOperator
      readonly formulas: readonly string[]
      readonly format: FormatPatch
    }
  | { readonly kind: 'formula'; readonly formula: string; readonly format: FormatPatch }
  | { readonly kind: 'colorScale'; readonly colors: readonly Color[] }
  | { readonly kind: 'dataBar'; readonly color: Color }
  | { readonly kind: 'icons'; readonly icons: IconSet }

/** One of a sheet's conditional formats. */
export interface ConditionalFormatInfo {
  readonly ranges: readonly CellRange[]
  readonly kind: Condition['kind']
  /** As for the top left cell of the first range. */
  readonly formulas: readonly string[]
  readonly format: FormatPatch
}

/** Excel 97 allows a cell this many rules. Further ones are stored as Excel 2007 stores them. */
const MAX_OLD_RULES = 3

/** A sheet's conditional formats. They move, copy and clear along with their cells. */
export class SheetConditionalFormats {
  readonly #session: Session
  readonly #sheet: SheetModel
  #cached: { readonly revision: number; readonly looks: ConditionalLooks } | undefined

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Every rule, in the file's order. */
  all(): ConditionalFormatInfo[] {
    return this.#sheet.parts.conditionalFormats.flatMap(({ ranges, rules }) =>
      rules.map(({ condition, formulas, format }) => ({
        ranges,
        kind: condition.kind,
        formulas: printOperands(formulas, ruleSite(this.#sheet, ranges)),
        format,
      })),
    )
  }

  /** What the rules now do to the cells of a range. Cells that they leave alone are left out. */
  looksIn(range: RangeLike): ConditionalLook[] {
    const { revision, isRecording } = this.#session.book.journal
    if (isRecording) return new ConditionalLooks(this.#sheet).within(toRange(range))
    if (this.#cached?.revision !== revision) this.#cached = { revision, looks: new ConditionalLooks(this.#sheet) }
    return this.#cached.looks.within(toRange(range))
  }

  /** Adds a rule after those that the range has. */
  add(range: RangeLike, rule: NewConditionalFormat): void {
    const sheet = this.#sheet
    const area = toRange(range)
    this.#session.editSheet(sheet, 'Conditional format', () => {
      const draft = this.#draft(rule, area)
      const blocks = sheet.parts.conditionalFormats
      const there = blocks.filter(({ ranges }) => ranges.some((other) => overlaps(other, area)))
      const same = there.find(({ ranges }) => ranges.every((other) => sameRange(other, area)))
      const rules = same?.rules ?? []
      const isOld =
        !draft.graphic &&
        there.every((block) => block === same) &&
        rules.length < MAX_OLD_RULES &&
        rules.every(isOldRule)
      const priority =
        blocks.flatMap((block) => block.rules).reduce((last, other) => Math.max(last, other.priority), 0) + 1
      const block = {
        ranges: [area],
        rules: [...rules, createRule(draft, isOld ? undefined : priority, sheet.book.formats)],
      }
      sheet.update({ conditionalFormats: same ? blocks.with(blocks.indexOf(same), block) : [...blocks, block] })
    })
  }

  /** Takes all rules off a range. */
  remove(range: RangeLike): void {
    this.#session.editSheet(this.#sheet, 'Clear rules', () =>
      clearRules(this.#sheet, toRange(range), 'conditionalFormats'),
    )
  }

  #draft(rule: NewConditionalFormat, area: CellRange): RuleDraft {
    const { kind } = rule
    checkedChoice('A kind of rule', kind ?? '', RULE_TYPES)
    if (kind === 'icons') return { kind, graphic: iconsBytes(rule.icons ?? '') }
    if (kind === 'dataBar') return { kind, graphic: dataBarBytes(rule.color) }
    if (kind === 'colorScale') {
      checkedInteger('The number of colours', rule.colors?.length ?? 0, 2, 3)
      return { kind, graphic: colorScaleBytes(rule.colors) }
    }
    const site = ruleSite(this.#sheet, [area])
    const format = differentialFormatBytes(rule.format ?? {}, this.#sheet.book.formats)
    if (kind === 'formula') return { kind, format, operands: compileOperands([rule.formula], 1, site) }
    const operator = checkedOperator(rule.operator)
    return { kind, format, operator, operands: compileOperands(rule.formulas, operandCountOf(operator), site) }
  }
}
