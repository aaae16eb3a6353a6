import type { ReactNode } from 'react'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { isNearView, useViewport } from '../../core/sheet/viewport.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { DrawingView } from './DrawingView.tsx'
import { anchorCells, anchorRect, isFoldedAway } from './placement.ts'
import { useDrawings } from './sheet-drawings.ts'

export function Drawings({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const drawings = useDrawings()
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
