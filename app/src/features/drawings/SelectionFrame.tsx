import './selection-frame.css'
import type { Drawing } from '@keepsheet/engine'
import type { CSSProperties, PointerEvent, ReactNode } from 'react'
import { engine } from '../../core/document/engine.ts'
import type { Rect } from '../../core/sheet/geometry.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import { keepFocus } from '../../ui/focus.ts'
import { DraftField } from './DraftField.tsx'
import { dragDrawings } from './moving.ts'
import { type Handle, leavesOf } from './placement.ts'
import { runStyle } from './RichText.tsx'
import { marginsOf } from './ShapeView.tsx'
import { useTextEditing } from './selection.ts'
import { reloadDrawings } from './sheet-drawings.ts'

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
  const edited = leavesOf(drawing, rect).find((leaf) => leaf.drawing.id === editing)
  const fits = ({ x, y }: Handle): boolean =>
    (x !== 0 || rect.width > ROOM_FOR_MIDDLE) && (y !== 0 || rect.height > ROOM_FOR_MIDDLE)
  const press = (handle: Handle) => (event: PointerEvent) =>
    event.button === 0 && dragDrawings(event.nativeEvent, handle)
  return (
    <>
      <OnSheet rect={rect} className="drawing-frame" aria-hidden onMouseDown={keepFocus}>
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
      {edited && <TextEditor {...edited} scale={scale} />}
    </>
  )
}

/** The field takes after the shape's first font. It covers the shape, so it needs a ground on which that can be read. */
function fieldStyle({ content }: Drawing, scale: number): CSSProperties {
  if (content.kind !== 'shape') return { fontSize: 13 * scale }
  const { text, fill } = content
  const background = fill?.color
  if (!text?.runs[0]) return { background, fontSize: 13 * scale, padding: `${5 * scale}px ${10 * scale}px` }
  const { font, color } = runStyle(text.runs[0], scale)
  const isReadable = color !== (background ?? '#FFFFFF')
  return {
    font,
    padding: marginsOf(text, scale),
    textAlign: text.horizontalAlignment,
    ...(isReadable && { color, background }),
  }
}

const textOf = ({ content }: Drawing): string =>
  content.kind === 'shape' ? (content.text?.text ?? '') : 'caption' in content ? content.caption : ''

function TextEditor({ drawing, rect, scale }: FrameProps): ReactNode {
  return (
    <OnSheet rect={rect} className="drawing-frame is-editing" onContextMenu={(event) => event.stopPropagation()}>
      <DraftField
        multiline
        autoFocus
        aria-label="Text of the shape"
        style={fieldStyle(drawing, scale)}
        value={textOf(drawing)}
        commit={(text, sheet) => engine.drawings.setText(sheet, drawing.id, text).then(reloadDrawings)}
        onFocus={({ target }) => (target as HTMLTextAreaElement).setSelectionRange(0x7fff, 0x7fff)}
        // The focus may only be passing to the same field in another pane, or to another window.
        onBlur={({ relatedTarget }) =>
          document.hasFocus() && !relatedTarget?.closest('.is-editing') && useTextEditing.setState({ id: undefined })
        }
      />
    </OnSheet>
  )
}
