import type { Drawing } from '@keepsheet/engine'
import type { CSSProperties, ReactNode } from 'react'
import { engine } from '../../core/document/engine.ts'
import { showError } from '../../core/document/errors.ts'
import type { Geometry, Rect } from '../../core/sheet/geometry.ts'
import { OnSheet } from '../../grid/overlay/OnSheet.tsx'
import type { SheetId } from '../../protocol/document.ts'
import { DraftField } from './DraftField.tsx'
import { addTextBox } from './new-text-box.ts'
import { anchorRect } from './placement.ts'
import { runStyle } from './RichText.tsx'
import { marginsOf } from './ShapeView.tsx'
import { useTextEditing } from './selection.ts'
import { reloadDrawings } from './sheet-drawings.ts'

const plainStyle = (scale: number): CSSProperties => ({
  fontSize: 13 * scale,
  padding: 2 * scale,
})

/** The field takes after the shape's first font. It covers the shape, so it needs a ground on which that can be read. */
function fieldStyle({ content }: Drawing, scale: number): CSSProperties {
  if (content.kind !== 'shape') return { fontSize: 13 * scale }
  const { text, fill } = content
  const background = fill?.color
  if (!text?.runs[0]) return { ...plainStyle(scale), background }
  const { font, color, textDecorationLine } = runStyle(text.runs[0], scale)
  const isReadable = color !== (background ?? '#FFFFFF')
  return {
    font,
    textDecorationLine,
    padding: marginsOf(text, scale),
    textAlign: text.horizontalAlignment,
    ...(isReadable && { color, background }),
  }
}

const textOf = ({ content }: Drawing): string =>
  content.kind === 'shape' ? (content.text?.text ?? '') : 'caption' in content ? content.caption : ''

const stopEditing = (): void => useTextEditing.setState({ id: undefined, newBox: undefined })

interface EditorProps {
  readonly rect: Rect
  readonly style: CSSProperties
  readonly value: string
  readonly commit: (text: string, sheet: SheetId) => Promise<unknown>
}

function TextEditor({ rect, ...field }: EditorProps): ReactNode {
  return (
    <OnSheet rect={rect} className="drawing-frame is-editing" onContextMenu={(event) => event.stopPropagation()}>
      <DraftField
        {...field}
        multiline
        autoFocus
        aria-label="Text of the shape"
        onFocus={({ target }) => (target as HTMLTextAreaElement).setSelectionRange(0x7fff, 0x7fff)}
        // The focus may only be passing to the same field in another pane, or to another window.
        onBlur={({ relatedTarget }) => document.hasFocus() && !relatedTarget?.closest('.is-editing') && stopEditing()}
      />
    </OnSheet>
  )
}

export function ShapeTextEditor({
  drawing,
  rect,
  scale,
}: {
  readonly drawing: Drawing
  readonly rect: Rect
  readonly scale: number
}): ReactNode {
  const commit: EditorProps['commit'] = (text, sheet) =>
    engine.drawings.setText(sheet, drawing.id, text).then(reloadDrawings, showError)
  return <TextEditor rect={rect} style={fieldStyle(drawing, scale)} value={textOf(drawing)} commit={commit} />
}

export function NewTextBox({ geometry }: { readonly geometry: Geometry }): ReactNode {
  const anchor = useTextEditing(({ newBox }) => newBox)
  if (!anchor) return null
  const add: EditorProps['commit'] = (text, sheet) => addTextBox(text, sheet, anchor)
  return <TextEditor rect={anchorRect(anchor, geometry)} style={plainStyle(geometry.scale)} value="" commit={add} />
}
