import './calculation-status.css'
import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../ui/Button.tsx'
import { goToNext, useCalculationState } from './calculation-state.ts'

/** Stays in the status bar after the notices have been dismissed. */
export function CalculationStatus(): ReactNode {
  const state = useCalculationState()
  if (!state) return null
  const { circular, stale } = state
  const cells = circular.count > 0 ? circular : stale
  if (cells.count === 0) return null
  return (
    <Button
      variant="quiet"
      icon={TriangleAlert}
      className="status-item calculation-status"
      disabled={cells.places.length === 0}
      onClick={() => goToNext(cells)}
    >
      {cells === circular ? 'Circular reference' : `${cells.count.toLocaleString()} out of date`}
    </Button>
  )
}
