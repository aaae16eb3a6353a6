import type { FramedPicture } from '@keepsheet/engine'
import { type ReactNode, useState } from 'react'
import { KeptFrame } from './KeptFrame.tsx'
import type { DrawingProps } from './kinds.ts'
import { usePictureUrl } from './pictures.ts'
import { ShapeFigure } from './ShapeView.tsx'

/** A picture, or what Excel last drew of an object. A frame stands in for one that cannot be shown. */
export function PictureView({ framed, drawing, ...box }: DrawingProps & { readonly framed: FramedPicture }): ReactNode {
  const { picture, crop, line } = framed
  const url = usePictureUrl(picture)
  const [brokenUrl, setBrokenUrl] = useState<string>()
  if (url === undefined) return null
  if (url === null || url === brokenUrl) {
    const content = 'caption' in drawing.content ? drawing.content : ({ kind: 'metafile', caption: '' } as const)
    return <KeptFrame content={content} scale={box.scale} />
  }
  const width = box.width / Math.max(0.01, 1 - crop.left - crop.right)
  const height = box.height / Math.max(0.01, 1 - crop.top - crop.bottom)
  return (
    <>
      <div className="drawing-layer drawing-picture">
        <img
          src={url}
          alt={drawing.description || drawing.name || 'Picture'}
          draggable={false}
          style={{ width, height, left: -crop.left * width, top: -crop.top * height }}
          onError={() => setBrokenUrl(url)}
        />
      </div>
      {line && <ShapeFigure content={{ outline: { kind: 'rectangle', radius: 0 }, fill: undefined, line }} {...box} />}
    </>
  )
}
