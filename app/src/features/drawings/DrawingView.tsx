import './drawings.css'
import type { Drawing, DrawingContent, LinkTarget } from '@keepsheet/engine'
import { memo, type ReactNode, useState } from 'react'
import { showError } from '../../core/document/errors.ts'
import { linkText, openLink } from '../links/index.ts'
import { KeptFrame } from './KeptFrame.tsx'
import { usePictureUrl } from './pictures.ts'
import type { Size } from './placement.ts'
import { ShapeFigure, ShapeLabel } from './ShapeView.tsx'

interface DrawingProps extends Size {
  readonly drawing: Drawing
  /** The zoom, with 1 for 100%. */
  readonly scale: number
}

/** A drawing in a positioned parent of this size. */
export const DrawingView = memo(function DrawingView({ drawing, width, height, scale }: DrawingProps): ReactNode {
  const { content, rotation, flippedHorizontally, flippedVertically } = drawing
  if (drawing.hidden) return null
  const isOnItsSide = Math.round(rotation / 90) % 2 === 1
  const size = isOnItsSide ? { width: height, height: width } : { width, height }
  const isKept = content.kind !== 'picture' && content.kind !== 'shape' && content.kind !== 'group'
  if (isKept) return <KeptFrame content={content} scale={scale} />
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
        {content.kind === 'picture' && <PictureView content={content} drawing={drawing} scale={scale} {...size} />}
        {content.kind === 'shape' && <ShapeFigure content={content} scale={scale} {...size} />}
        {content.kind === 'group' && <Members content={content} scale={scale} {...size} />}
      </div>
      {content.kind === 'shape' && content.text && <ShapeLabel text={content.text} scale={scale} />}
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
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => openLink(link).catch(showError)}
    />
  )
}

interface ContentProps<Kind> extends Omit<DrawingProps, 'drawing'> {
  readonly content: Extract<DrawingContent, { kind: Kind }>
}

function Members({ content, width, height, scale }: ContentProps<'group'>): ReactNode {
  return content.members.map(({ frame, drawing }, index) => {
    const size = {
      width: width * Math.abs(frame.right - frame.left),
      height: height * Math.abs(frame.bottom - frame.top),
    }
    const corner = {
      insetInlineStart: width * Math.min(frame.left, frame.right),
      top: height * Math.min(frame.top, frame.bottom),
    }
    return (
      <div key={index} className="drawing" style={{ ...corner, ...size }}>
        <DrawingView drawing={drawing} scale={scale} {...size} />
      </div>
    )
  })
}

function PictureView({ content, drawing, ...box }: ContentProps<'picture'> & { readonly drawing: Drawing }): ReactNode {
  const url = usePictureUrl(content.picture)
  const [brokenUrl, setBrokenUrl] = useState<string>()
  if (url === undefined) return null
  if (url === null || url === brokenUrl)
    return <KeptFrame content={{ kind: 'metafile', caption: '' }} scale={box.scale} />
  const { crop, line } = content
  const width = box.width / Math.max(0.01, 1 - crop.left - crop.right)
  const height = box.height / Math.max(0.01, 1 - crop.top - crop.bottom)
  return (
    <>
      <div className="drawing-layer is-clipped">
        <img
          src={url}
          alt={drawing.description || drawing.name || 'Picture'}
          style={{ width, height, left: -crop.left * width, top: -crop.top * height }}
          onError={() => setBrokenUrl(url)}
        />
      </div>
      {line && <ShapeFigure content={{ outline: { kind: 'rectangle', radius: 0 }, fill: undefined, line }} {...box} />}
    </>
  )
}
