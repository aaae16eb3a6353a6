import { withMembers } from '@keepsheet/engine'
import { memo, type ReactNode } from 'react'
import type { Geometry } from '../../core/sheet/geometry.ts'
import { useSelectedDrawings } from '../../core/sheet/selected-drawings.ts'
import { useActiveGeometry } from '../../core/sheet/sheet-layout.ts'
import { isNearView, useViewport } from '../../core/sheet/viewport.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import type { SheetDrawing } from '../../protocol/drawings.ts'
import { keepFocus } from '../../ui/focus.ts'
import { DrawingView } from './DrawingView.tsx'
import { doubleClickDrawing, pressDrawing } from './input.ts'
import { useMoving } from './moving.ts'
import { anchorCells, anchorRect, isFoldedAway } from './placement.ts'
import { SelectionFrame } from './SelectionFrame.tsx'
import { useDrawings } from './sheet-drawings.ts'
import { NewTextBox } from './TextEditor.tsx'

interface PlacedProps {
  readonly drawing: SheetDrawing
  readonly layer: number
  readonly geometry: Geometry
  readonly isSelected: boolean
}

const Placed = memo(function Placed({ drawing, layer, geometry, isSelected }: PlacedProps): ReactNode {
  const rect = useMoving(({ rects }) => rects.get(drawing.id)) ?? anchorRect(drawing.anchor, geometry)
  const view = <DrawingView drawing={drawing} width={rect.width} height={rect.height} scale={geometry.scale} />
  // A grid may hold only rows. Controls stand in a row of their own, and the rest is told by ObjectsSummary.
  const hasControls = withMembers(drawing).some(({ content }) => content.kind === 'control')
  const { top, left } = anchorCells(drawing.anchor)
  return (
    <>
      <OnSheet
        rect={rect}
        className={`sheet-object${isSelected ? ' is-selected' : ''}${drawing.isProtected ? ' is-protected' : ''}`}
        {...(hasControls ? { role: 'row', 'aria-rowindex': top + 2 } : { 'aria-hidden': true })}
        // Drawings come and go as the sheet scrolls, so their order in the page cannot stack them.
        style={{ zIndex: 10 + layer }}
        onPointerDown={({ nativeEvent }) => pressDrawing(drawing, nativeEvent)}
        onMouseDown={keepFocus}
        onDoubleClick={({ nativeEvent }) => doubleClickDrawing(drawing, rect, nativeEvent)}
      >
        {hasControls ? (
          // biome-ignore lint/a11y/useSemanticElements lint/a11y/useFocusableInteractive: the grid is no table, and the control takes the focus
          <div role="gridcell" aria-colindex={left + 2} className="drawing-layer">
            {view}
          </div>
        ) : (
          view
        )}
      </OnSheet>
      {isSelected && <SelectionFrame drawing={drawing} rect={rect} scale={geometry.scale} />}
    </>
  )
})

export function Drawings(): ReactNode {
  const [drawings, { ids }, geometry] = [useDrawings(), useSelectedDrawings(), useActiveGeometry()]
  useViewport((state) => state.near)
  if (!geometry) return null
  const placed = drawings.map((drawing, layer) => {
    const { id, anchor, hidden } = drawing
    const isSelected = ids.includes(id)
    if (hidden || !(isSelected || isNearView(anchorCells(anchor))) || isFoldedAway(anchor, geometry)) return null
    return <Placed key={id} drawing={drawing} layer={layer} geometry={geometry} isSelected={isSelected} />
  })
  return (
    <>
      {placed}
      <NewTextBox geometry={geometry} />
    </>
  )
}
