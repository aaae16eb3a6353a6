import { rangeName } from '@keepsheet/engine'
import type { ReactNode } from 'react'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { useActiveGeometry } from '../../core/sheet/sheet-layout.ts'
import { FilterButtons } from './FilterButtons.tsx'
import { useFilter } from './sheet-filter.ts'

export function FilterLayer(): ReactNode {
  const geometry = useActiveGeometry()
  const filter = useFilter()
  useSheetStoreUpdates(useFilter)
  if (!geometry) return null
  return (
    <>
      <FilterButtons geometry={geometry} />
      {filter && (
        <p className="visually-hidden">
          A filter on {rangeName(filter.range)}. Press Alt and the down arrow on one of its headers.
        </p>
      )}
    </>
  )
}
