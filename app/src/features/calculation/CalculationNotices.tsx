import { type ReactNode, useEffect } from 'react'
import { useDocument } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { focusGrid } from '../../core/sheet/grid-handle.ts'
import type { FlaggedCells } from '../../protocol/calculation.ts'
import { Button } from '../../ui/Button.tsx'
import { Notice } from '../../ui/Notice.tsx'
import { goToNext, recalculate, useCalculationState } from './calculation-state.ts'

function ShowButton({ cells }: { readonly cells: FlaggedCells }): ReactNode {
  return (
    cells.places.length > 0 && (
      <Button variant="quiet" onClick={() => goToNext(cells)}>
        {cells.count === 1 ? 'Show the cell' : 'Show the next'}
      </Button>
    )
  )
}

export function CalculationNotices(): ReactNode {
  const sheet = useDocument((state) => state.sheetId)
  useEffect(() => {
    if (sheet === undefined) return
    void engine.calculation.supplyResults(sheet)
    void engine.calculation.refreshClock()
  }, [sheet])
  const state = useCalculationState()
  if (!state) return null
  const { circular, stale, lacksResults } = state
  const calculate = (): Promise<void> => recalculate().then(focusGrid)
  return (
    <>
      {lacksResults && (
        <Notice
          actions={
            <Button variant="quiet" onClick={calculate}>
              Calculate
            </Button>
          }
        >
          The formulas on this sheet were saved without their results.
        </Notice>
      )}
      {circular.count > 0 && (
        <Notice tone="warning" actions={<ShowButton cells={circular} />}>
          Circular reference:{' '}
          {circular.count === 1
            ? 'a formula depends on its own result'
            : `${circular.count.toLocaleString()} formulas depend on their own results`}{' '}
          and cannot be calculated.
        </Notice>
      )}
      {stale.count > 0 && circular.count === 0 && (
        <Notice tone="warning" actions={<ShowButton cells={stale} />}>
          {stale.count === 1 ? 'A marked result is' : `${stale.count.toLocaleString()} marked results are`} out of date.
          Keepsheet cannot compute macros, links to other files or data tables; Excel will recalculate when it opens the
          file.
        </Notice>
      )}
    </>
  )
}
