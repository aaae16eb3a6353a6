import { cellRange } from '@keepsheet/engine'
import { activeSheetId, useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { withProgress } from '../../core/document/progress.ts'
import { useQuery } from '../../core/document/use-query.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import { activeCell, goTo } from '../../core/sheet/selection.ts'
import type { CalculationState, FlaggedCells } from '../../protocol/calculation.ts'

export function useCalculationState(): CalculationState | undefined {
  const sheet = useDocument((state) => state.sheetId)
  return useQuery(() => (sheet === undefined ? undefined : engine.calculation.state(sheet)), [sheet])
}

export function recalculate(): Promise<void> {
  return withProgress('Calculating', engine.calculation.recalculate())
}

/** Selects the first of the cells, or the one after the active cell if that is among them. */
export function goToNext({ places }: FlaggedCells): void {
  const active = activeCell()
  const index = places.findIndex(
    ({ sheet, row, col }) => sheet === activeSheetId() && row === active.row && col === active.col,
  )
  const next = places[(index + 1) % places.length]
  if (next) goTo(next.sheet, cellRange(next.row, next.col))
  focusGrid()
}
