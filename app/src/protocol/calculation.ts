import type { CellAddress } from '@keepsheet/engine'
import type { SheetId } from './document.ts'

export interface CellPlace extends CellAddress {
  readonly sheet: SheetId
}

export interface FlaggedCells {
  readonly count: number
  /** The first few that can be gone to. */
  readonly places: readonly CellPlace[]
}

export interface CalculationState {
  readonly circular: FlaggedCells
  readonly stale: FlaggedCells
  readonly lacksResults: boolean
}
