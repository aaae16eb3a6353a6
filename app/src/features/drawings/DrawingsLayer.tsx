import { type ReactNode, useEffect } from 'react'
import { useSheetStoreUpdates } from '../../core/document/sheet-store.ts'
import { useActiveGeometry } from '../../core/sheet/sheet-layout.ts'
import { Drawings } from './Drawings.tsx'
import { ObjectsSummary } from './ObjectsSummary.tsx'
import { forgetPictures } from './pictures.ts'
import { useDrawings } from './sheet-drawings.ts'

export function DrawingsLayer(): ReactNode {
  const geometry = useActiveGeometry()
  useSheetStoreUpdates(useDrawings)
  useEffect(() => forgetPictures, [])
  if (!geometry) return null
  return (
    <>
      <Drawings geometry={geometry} />
      <ObjectsSummary />
    </>
  )
}
