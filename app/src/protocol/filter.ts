import type { CellRange, FilterCriterion, FilterProfile } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

export interface FilterState {
  readonly range: CellRange
  /** For each of its columns, from the left. */
  readonly criteria: readonly (FilterCriterion | undefined)[]
}

export interface FilterColumnInfo extends FilterProfile {
  readonly sheet: SheetId
  readonly col: number
  /** Its heading, or else its letter. */
  readonly name: string
  readonly criterion: FilterCriterion | undefined
}
