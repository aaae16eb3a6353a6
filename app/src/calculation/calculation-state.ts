import { cellRange } from '@keepsheet/engine'
import { focusGrid } from '../grid/grid-handle.ts'
import { activeSheetId, useDocument } from '../state/document.ts'
import { withProgress } from '../state/progress.ts'
import { goTo, useSelection } from '../state/selection.ts'
import { useQuery } from '../state/use-query.ts'
import type { CalculationState, FlaggedCells } from '../worker/api/calculation.ts'
import { engine } from '../worker/engine.ts'

export function useCalculationState(): CalculationState | undefined {
  const sheet = useDocument((state) => state.sheetId)
  return useQuery(() => (sheet === undefined ? undefined : engine.calculation.state(sheet)), [sheet])
}

export function recalculate(): Promise<void> {
  return withProgress('Calculating', engine.calculation.recalculate())
}

/** Selects the first of the cells, or the one after the active cell if that is among them. */
export function goToNext({ places }: FlaggedCells): void {
  const { active } = useSelection.getState()
  const index = places.findIndex(
    ({ sheet, row, col }) => sheet === activeSheetId() && row === active.row && col === active.col,
  )
  const next = places[(index + 1) % places.length]
  if (next) goTo(next.sheet, cellRange(next.row, next.col))
  focusGrid()
}
