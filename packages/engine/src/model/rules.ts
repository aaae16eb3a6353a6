import type { FormulaCode } from './cell-formula.ts'
import type { Color } from './color.ts'
import type { FormatPatch } from './format.ts'
import type { CellRange } from './range.ts'

// Each list is in the order in which the file format numbers its values.
export const RULE_OPERATORS = ['between', 'notBetween', '=', '<>', '>', '<', '>=', '<='] as const
export const VALIDATION_TYPES = ['any', 'whole', 'decimal', 'list', 'date', 'time', 'textLength', 'custom'] as const
export const ALERT_STYLES = ['stop', 'warning', 'information'] as const
export const ICON_SETS = [
  '3Arrows',
  '3ArrowsGray',
  '3Flags',
  '3TrafficLights',
  '3TrafficLightsRimmed',
  '3Signs',
  '3Symbols',
  '3SymbolsPlain',
  '4Arrows',
  '4ArrowsGray',
  '4RedToBlack',
  '4Rating',
  '4TrafficLights',
  '5Arrows',
  '5ArrowsGray',
  '5Rating',
  '5Quarters',
] as const

/** How a rule compares a cell's value with its formulas. 'between' and 'notBetween' take two. */
export type RuleOperator = (typeof RULE_OPERATORS)[number]
/** What a validation rule lets into a cell. */
export type ValidationType = (typeof VALIDATION_TYPES)[number]
/** A 'stop' refuses a wrong entry; the others let the user keep it. */
export type AlertStyle = (typeof ALERT_STYLES)[number]
/** A set of icons. Its name starts with their number. */
export type IconSet = (typeof ICON_SETS)[number]

/** A point on the scale of a range's numbers. */
export interface Threshold {
  readonly kind: 'number' | 'lowest' | 'highest' | 'percent' | 'percentile'
  readonly value: number
  /** Which of the rule's formulas gives the value instead. */
  readonly formula?: number | undefined
}

/** What a conditional format tests or draws. */
export type Condition =
  | { readonly kind: 'value'; readonly operator: RuleOperator }
  | { readonly kind: 'formula' }
  | { readonly kind: 'rank'; readonly top: boolean; readonly count: number; readonly percent: boolean }
  | { readonly kind: 'average'; readonly operator: '>' | '<' | '>=' | '<='; readonly deviations: number }
  | { readonly kind: 'duplicate' | 'unique' }
  | { readonly kind: 'colorScale'; readonly thresholds: readonly Threshold[]; readonly colors: readonly Color[] }
  | {
      readonly kind: 'dataBar'
      readonly thresholds: readonly Threshold[]
      readonly color: Color
      /** The shortest and the longest bar, as shares of the cell's width. */
      readonly lengths: readonly [number, number]
      readonly hidesValue: boolean
    }
  | {
      readonly kind: 'icons'
      /** Where each icon starts, and whether a number exactly there has it. */
      readonly thresholds: readonly (Threshold & { readonly inclusive: boolean })[]
      readonly icons: IconSet
      readonly reversed: boolean
      readonly hidesValue: boolean
    }
  /** Switched off, or of a kind that is kept but not shown. */
  | { readonly kind: 'inactive' }

/** Relative references in the formulas of all rules count from whichever cell is being tested. */
export interface FormatRule {
  readonly condition: Condition
  /** Two operands, which may be empty; in rules of Excel 2007 then a test of whether it applies, and thresholds. */
  readonly formulas: readonly FormulaCode[]
  readonly format: FormatPatch
  /** Lower comes first. */
  readonly priority: number
  readonly stopIfTrue: boolean
  /** What it was read from, for writing it back. Only its codec uses this. */
  readonly source: unknown
}

export interface ConditionalFormat {
  readonly ranges: readonly CellRange[]
  readonly rules: readonly FormatRule[]
}

/** A title and a text that validation shows. */
export interface RuleMessage {
  readonly title: string
  readonly text: string
}

export interface ValidationModel {
  readonly ranges: readonly CellRange[]
  readonly type: ValidationType
  readonly operator: RuleOperator
  /** Two, of which the unused are empty. A list that is spelled out is one text with NULs between its items. */
  readonly formulas: readonly FormulaCode[]
  readonly allowsBlank: boolean
  readonly hasDropDown: boolean
  readonly hint: RuleMessage & { readonly isShown: boolean }
  readonly alert: RuleMessage & { readonly isShown: boolean; readonly style: AlertStyle }
  /** The mode that East Asian input methods take on in these cells. */
  readonly inputMode: number
}

/** What applies to ranges of a sheet. */
export interface RuleParts {
  readonly conditionalFormats: readonly ConditionalFormat[]
  readonly validations: readonly ValidationModel[]
}

export const LIST_SEPARATOR = '\0'

export const operandCountOf = (operator: RuleOperator): number =>
  operator === 'between' || operator === 'notBetween' ? 2 : 1
