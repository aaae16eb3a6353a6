import { type ReactNode, useEffect } from 'react'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { listenForDrawings } from './input.ts'
import { ObjectsSummary } from './ObjectsSummary.tsx'
import { useDrawings } from './sheet-drawings.ts'

export function DrawingsLayer(): ReactNode {
  const hasSelection = useSelectedDrawings(({ ids }) => ids.length > 0)
  useSheetStoreUpdates(useDrawings)
  useEffect(listenForDrawings, [])
  useEffect(() => {
    document.querySelector('.grid-area')?.classList.toggle('has-selected-drawings', hasSelection)
  }, [hasSelection])
  return <ObjectsSummary />
}
