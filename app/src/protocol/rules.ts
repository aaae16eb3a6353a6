import type { CellRange, RuleMessage } from '@keepsheet/engine'

/** What a validation rule shows while one of its cells is active. */
export interface ValidationPrompt {
  readonly ranges: readonly CellRange[]
  readonly hasList: boolean
  readonly hint: RuleMessage | undefined
}
