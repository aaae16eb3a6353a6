import type { DrawingContent, ShapeFill, ShapeLine, ShapeText } from '@keepsheet/engine'
import { type ReactNode, type SVGAttributes, useId } from 'react'
import { KeptFrame } from './KeptFrame.tsx'
import { usePictureUrl } from './pictures.ts'
import { type Size, stretchPath } from './placement.ts'
import { RichText } from './RichText.tsx'

const PIXELS_PER_POINT = 4 / 3

interface FigureProps extends Size {
  readonly content: Pick<Extract<DrawingContent, { kind: 'shape' }>, 'outline' | 'fill' | 'line'> & {
    readonly text?: ShapeText | undefined
  }
  readonly scale: number
}

const lineWidth = (line: ShapeLine, scale: number): number => Math.max(1, line.width * PIXELS_PER_POINT * scale)

export function strokeOf(line: ShapeLine, scale: number, arrowId: string): SVGAttributes<SVGElement> {
  const width = lineWidth(line, scale)
  return {
    stroke: line.color,
    strokeWidth: width,
    strokeDasharray: line.dashes.map((length) => length * width).join(' ') || undefined,
    markerStart: line.startArrow ? `url(#${arrowId})` : undefined,
    markerEnd: line.endArrow ? `url(#${arrowId})` : undefined,
  }
}

export function Gradient({
  id,
  angle,
  colors,
}: { readonly id: string } & NonNullable<ShapeFill['gradient']>): ReactNode {
  const [x, y] = [Math.sin((angle * Math.PI) / 180) / 2, -Math.cos((angle * Math.PI) / 180) / 2]
  const stops = colors.map((color, index) => ({ color, offset: index / (colors.length - 1) }))
  return (
    <linearGradient id={id} x1={0.5 - x} y1={0.5 - y} x2={0.5 + x} y2={0.5 + y}>
      {stops.map(({ color, offset }) => (
        <stop key={offset} offset={offset} stopColor={color} />
      ))}
    </linearGradient>
  )
}

/** An unseen line that is wide enough to be hit by the pointer. */
const REACH = { fill: 'none', stroke: 'transparent', strokeWidth: 6 }

/** A shape's fill and outline. */
export function ShapeFigure({ content: { outline, fill, line, text }, width, height, scale }: FigureProps): ReactNode {
  const [fillId, arrowId] = [useId(), useId()]
  const picture = usePictureUrl(fill?.picture)
  if (outline.kind === 'unknown' && !text)
    return (fill || line) && <KeptFrame content={{ kind: 'shape', caption: '' }} scale={scale} />
  const paint = {
    fill: picture || fill?.gradient ? `url(#${fillId})` : (fill?.color ?? 'none'),
    fillOpacity: fill?.opacity,
    ...(line && strokeOf(line, scale, arrowId)),
  }
  const figure = (look: SVGAttributes<SVGElement>): ReactNode =>
    outline.kind === 'path' ? (
      <path d={stretchPath(outline.path, { width, height })} fillRule="evenodd" {...look} />
    ) : (
      <rect
        width={width}
        height={height}
        rx={outline.kind === 'rectangle' ? outline.radius * Math.min(width, height) : 0}
        {...look}
      />
    )
  const arrowSize = line ? 3 * Math.max(lineWidth(line, scale), 2.5 * scale) : 0
  return (
    <svg className="drawing-figure" width={Math.max(width, 1)} height={Math.max(height, 1)} aria-hidden="true">
      {fill?.gradient && <Gradient id={fillId} {...fill.gradient} />}
      {picture && (
        <pattern id={fillId} width={1} height={1}>
          <image href={picture} width={width} height={height} preserveAspectRatio="none" />
        </pattern>
      )}
      {(line?.startArrow || line?.endArrow) && (
        <marker
          id={arrowId}
          viewBox="0 0 6 6"
          refX={5}
          refY={3}
          markerUnits="userSpaceOnUse"
          markerWidth={arrowSize}
          markerHeight={arrowSize}
          orient="auto-start-reverse"
        >
          <path d="M0 0 6 3 0 6Z" fill={line.color} />
        </marker>
      )}
      {figure(paint)}
      {line && figure(REACH)}
    </svg>
  )
}

const FLEX_ALIGNMENT = { top: 'flex-start', center: 'center', bottom: 'safe flex-end' } as const

export function marginsOf({ margins: { top, right, bottom, left } }: ShapeText, scale: number): string {
  return [top, right, bottom, left].map((margin) => `${margin * PIXELS_PER_POINT * scale}px`).join(' ')
}

export function ShapeLabel({ text, scale }: { readonly text: ShapeText; readonly scale: number }): ReactNode {
  const style = {
    inset: marginsOf(text, scale),
    justifyContent: FLEX_ALIGNMENT[text.verticalAlignment],
    textAlign: text.horizontalAlignment,
  }
  return (
    <div
      className={text.wraps ? 'drawing-text' : 'drawing-text is-unwrapped'}
      data-direction={text.direction}
      style={style}
    >
      <div>
        <RichText text={text.text} runs={text.runs} scale={scale} />
      </div>
    </div>
  )
}
