import type { WordArtStyle } from '@keepsheet/engine'
import { type ReactNode, useId, useMemo } from 'react'
import { fontFamilies } from '../../grid/paint/fonts.ts'
import { Gradient, strokeOf } from './ShapeView.tsx'

const SIZE = 100
const LINE_HEIGHT = 1.1 * SIZE

/** The box that the ink of these lines fills, when each is centred on x = 0. */
function inkBox(lines: readonly string[], font: string): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D
  context.font = font
  const measures = lines.map((line) => context.measureText(line))
  const width = measures.reduce((widest, { width }) => Math.max(widest, width), 1)
  const top = measures[0]?.actualBoundingBoxAscent ?? 0
  const bottom = (lines.length - 1) * LINE_HEIGHT + (measures.at(-1)?.actualBoundingBoxDescent ?? 0)
  return `${-width / 2} ${-top} ${width} ${Math.max(1, top + bottom)}`
}

interface WordArtProps {
  readonly text: string
  readonly style: WordArtStyle
  readonly scale: number
}

/** The letters are stretched to fill the shape. Bends and depth are left out. */
export function WordArt({ text, style, scale }: WordArtProps): ReactNode {
  const { fontName, bold, italic, stacked, fill, line } = style
  const fillId = useId()
  const families = fontFamilies({ name: fontName || 'Arial', family: 'swiss', characterSet: 'ansi' })
  const font = `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${SIZE}px ${families}`
  const lines = useMemo(() => (stacked ? [...text.replace(/[\r\n]/g, '')] : text.split(/\r?\n/)), [text, stacked])
  const box = useMemo(() => inkBox(lines, font), [lines, font])
  return (
    <svg className="word-art" viewBox={box} preserveAspectRatio="none" aria-hidden="true">
      {fill?.gradient && <Gradient id={fillId} {...fill.gradient} />}
      <text
        style={{ font }}
        fill={fill?.gradient ? `url(#${fillId})` : (fill?.color ?? 'none')}
        fillOpacity={fill?.opacity}
        {...(line && strokeOf(line, scale, ''))}
      >
        {lines.map((words, index) => (
          <tspan key={index} x={0} y={index * LINE_HEIGHT}>
            {words}
          </tspan>
        ))}
      </text>
    </svg>
  )
}
