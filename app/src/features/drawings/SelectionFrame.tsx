import './selection-frame.css'
import type { Drawing } from '@keepsheet/engine'
import type { PointerEvent, ReactNode } from 'react'
import type { Rect } from '../../core/sheet/geometry.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { dragDrawings } from './moving.ts'
import { type Handle, leavesOf } from './placement.ts'
import { useTextEditing } from './selection.ts'
import { ShapeTextEditor } from './TextEditor.tsx'

interface FrameProps {
  readonly drawing: Drawing
  readonly rect: Rect
  readonly scale: number
}

const SIDES = [-1, 0, 1]
const HANDLES: readonly Handle[] = SIDES.flatMap((y) => SIDES.map((x) => ({ x, y }))).filter(({ x, y }) => x || y)
/** On a shorter side, the handle in the middle would leave nothing to take the drawing by. */
const ROOM_FOR_MIDDLE = 28

/** The handles around a selected drawing, and the field in which its text is typed. */
export function SelectionFrame({ drawing, rect, scale }: FrameProps): ReactNode {
  const editing = useTextEditing(({ id }) => id)
  const isMirrored = useSheetLayout(({ layout }) => layout?.view.rightToLeft)
  const edited = leavesOf(drawing, rect).find((leaf) => leaf.drawing.id === editing)
  const fits = ({ x, y }: Handle): boolean =>
    (x !== 0 || rect.width > ROOM_FOR_MIDDLE) && (y !== 0 || rect.height > ROOM_FOR_MIDDLE)
  const press = (handle: Handle) => (event: PointerEvent) =>
    event.button === 0 && dragDrawings(event.nativeEvent, handle)
  return (
    <>
      <OnSheet
        rect={rect}
        className={isMirrored ? 'drawing-frame is-mirrored' : 'drawing-frame'}
        aria-hidden
        onMouseDown={keepFocus}
      >
        {HANDLES.filter(fits).map((handle, index) => (
          <div
            key={index}
            className="drawing-handle"
            data-x={handle.x}
            data-y={handle.y}
            onPointerDown={press(handle)}
          />
        ))}
      </OnSheet>
      {edited && <ShapeTextEditor {...edited} scale={scale} />}
    </>
  )
}
