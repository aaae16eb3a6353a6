import type { CellRange, ConditionalLook, RuleMessage } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

/** What a validation rule shows while one of its cells is active. */
export interface ValidationPrompt {
  readonly ranges: readonly CellRange[]
  readonly hasList: boolean
  readonly hint: RuleMessage | undefined
}

export type RuleKind = 'conditionalFormats' | 'validation'

/** The cells that a rule is for, and its position in the sheet's list unless it is new. */
export interface RulePlace {
  readonly sheet: SheetId
  readonly ranges: readonly CellRange[]
  readonly index?: number | undefined
}

/** A cell as the rules would show it. */
export interface SampleCell extends Omit<ConditionalLook, 'row' | 'col'> {
  readonly name: string
  readonly text: string
  readonly isNumber: boolean
}

/** What a validation rule would make of its cells. */
export interface ValidationPreview {
  readonly choices: readonly string[]
  /** How many filled cells were looked at, and the names of those that break the rule. */
  readonly checked: number
  readonly broken: readonly string[]
}
