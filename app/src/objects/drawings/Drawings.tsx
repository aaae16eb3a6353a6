import type { ReactNode } from 'react'
import type { Geometry } from '../../grid/geometry.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { isNearView, useViewport } from '../../state/viewport.ts'
import { useObjects } from '../sheet-objects.ts'
import { DrawingView } from './DrawingView.tsx'
import { anchorCells, anchorRect, isFoldedAway } from './placement.ts'

export function Drawings({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const drawings = useObjects((state) => state.drawings)
  useViewport((state) => state.near)
  return drawings.map((drawing, index) => {
    const { anchor, hidden } = drawing
    if (hidden || !isNearView(anchorCells(anchor)) || isFoldedAway(anchor, geometry)) return null
    const rect = anchorRect(anchor, geometry)
    return (
      // Drawings come and go as the sheet scrolls, so their order in the page cannot stack them.
      <OnSheet key={index} rect={rect} className="sheet-drawing" aria-hidden style={{ zIndex: 10 + index }}>
        <DrawingView drawing={drawing} width={rect.width} height={rect.height} scale={geometry.scale} />
      </OnSheet>
    )
  })
}
