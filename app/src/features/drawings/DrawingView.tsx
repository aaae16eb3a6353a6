import './drawings.css'
import type { DrawingContent, LinkTarget } from '@keepsheet/engine'
import { memo, type ReactNode } from 'react'
import { showError } from '../../core/document/errors.ts'
import { commitEntry } from '../../core/sheet/entry.ts'
import { linkText, openLink } from '../links/index.ts'
import { isSelectingPress } from './input.ts'
import { KeptFrame } from './KeptFrame.tsx'
import { type DrawingProps, kindOf } from './kinds.ts'
import { PictureView } from './PictureView.tsx'
import { memberRect } from './placement.ts'
import { ShapeFigure, ShapeLabel } from './ShapeView.tsx'
import { WordArt } from './WordArt.tsx'

/** A shape whose rows were deleted is left as a sliver, which would show the tops of its letters. */
const LEAST_FOR_TEXT = 6

/** A drawing in a positioned parent of this size. */
export const DrawingView = memo(function DrawingView({ drawing, width, height, scale }: DrawingProps): ReactNode {
  const { content, rotation, flippedHorizontally, flippedVertically } = drawing
  if (drawing.hidden) return null
  const isOnItsSide = Math.round(rotation / 90) % 2 === 1
  const size = isOnItsSide ? { width: height, height: width } : { width, height }
  const View = kindOf(drawing)?.View
  if (View)
    return (
      <div className={content.kind === 'control' ? 'drawing-layer' : 'drawing-layer drawing-content'}>
        <View drawing={drawing} width={width} height={height} scale={scale} />
      </div>
    )
  // A flip is applied after the rotation, and so turns it the other way.
  const turn = flippedHorizontally === flippedVertically ? rotation : -rotation
  const box = {
    ...size,
    left: (width - size.width) / 2,
    top: (height - size.height) / 2,
    rotate: turn ? `${turn}deg` : undefined,
  }
  const flip =
    flippedHorizontally || flippedVertically
      ? `${flippedHorizontally ? -1 : 1} ${flippedVertically ? -1 : 1}`
      : undefined
  return (
    <div className="drawing" style={box}>
      <div className="drawing-layer" style={{ scale: flip }}>
        <Content drawing={drawing} scale={scale} {...size} />
      </div>
      {content.kind === 'shape' && content.text && Math.min(width, height) > LEAST_FOR_TEXT * scale && (
        <ShapeLabel text={content.text} scale={scale} />
      )}
      {drawing.link && <LinkCover link={drawing.link} />}
    </div>
  )
})

function LinkCover({ link }: { readonly link: LinkTarget }): ReactNode {
  return (
    <button
      type="button"
      className="drawing-link"
      tabIndex={-1}
      title={`Open ${linkText(link)}`}
      onPointerDown={(event) => isSelectingPress(event.nativeEvent) || event.stopPropagation()}
      onClick={async ({ nativeEvent }) =>
        !isSelectingPress(nativeEvent) && (await commitEntry()) && openLink(link).catch(showError)
      }
    />
  )
}

function Content(props: DrawingProps): ReactNode {
  const { drawing, ...box } = props
  const { content } = drawing
  if (content.kind === 'shape') return <ShapeFigure content={content} {...box} />
  if (content.kind === 'group') return <Members content={content} {...box} />
  if (content.kind === 'picture') return <PictureView framed={content} {...props} />
  if (content.preview) return <PictureView framed={content.preview} {...props} />
  if (content.kind === 'wordArt' && content.wordArt)
    return <WordArt text={content.caption} style={content.wordArt} scale={box.scale} />
  return <KeptFrame content={content} scale={box.scale} />
}

interface MembersProps extends Omit<DrawingProps, 'drawing'> {
  readonly content: Extract<DrawingContent, { kind: 'group' }>
}

function Members({ content, scale, ...whole }: MembersProps): ReactNode {
  return content.members.map(({ frame, drawing }) => {
    const { x, y, ...size } = memberRect(frame, whole)
    return (
      <div key={drawing.id} className="drawing" style={{ insetInlineStart: x, top: y, ...size }}>
        <DrawingView drawing={drawing} scale={scale} {...size} />
      </div>
    )
  })
}
