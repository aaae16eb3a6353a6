import type { CellRange, FilterCriterion } from '@keepsheet/engine'

export interface FilterState {
  readonly range: CellRange
  /** For each of its columns, from the left. */
  readonly criteria: readonly (FilterCriterion | undefined)[]
}
