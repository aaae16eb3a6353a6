import type { ChartPaint, ChartText, Edges, ExcelFont } from '@keepsheet/engine'
import { type Canvas, CRISP, inkOf } from './canvas.ts'
import { type Attributes, boxAround, clamp, element, type Point, pair, rectangle, round } from './shapes.ts'

interface Piece {
  readonly text: string
  readonly font: ExcelFont
}

interface Line {
  readonly pieces: Piece[]
  width: number
  height: number
}

/** Text broken into lines. `width` and `height` are those of the upright box around it once it is turned. */
export interface Block {
  readonly lines: readonly Line[]
  readonly angle: number
  readonly width: number
  readonly height: number
  /** Along its lines. */
  readonly length: number
  /** A word was too long for a line. */
  readonly isCramped: boolean
}

export interface BlockOptions {
  readonly runs?: ChartText['runs']
  readonly rotation?: number | 'stacked' | undefined
  /** The longest that a line may be. */
  readonly room?: number
  /** What does not fit in so many lines ends in an ellipsis. */
  readonly maxLines?: number
}

const WORDS = /\n|[\u2e80-\u9fff\uff00-\uffef] *|[^ \n\u2e80-\u9fff\uff00-\uffef-]+-* *|-+ *| +/g
const MAX_CHARACTERS = 1024

const sizeOf = (font: ExcelFont): number => font.height / 15
export const lineHeight = (font: ExcelFont): number => sizeOf(font) * 1.2

export function layOutText(canvas: Canvas, whole: string, font: ExcelFont, options: BlockOptions = {}): Block {
  const { runs = [], rotation = 0, room = Number.POSITIVE_INFINITY, maxLines = Number.POSITIVE_INFINITY } = options
  const { textWidth } = canvas.options
  const text = whole.slice(0, MAX_CHARACTERS).replaceAll('\r', ' ')
  const lines: Line[] = []
  const startLine = (of: ExcelFont): Line =>
    lines[lines.push({ pieces: [], width: 0, height: lineHeight(of) }) - 1] as Line
  const spans = [{ start: 0, font }, ...runs]
  let line = startLine(spans.findLast(({ start }) => start === 0)?.font ?? font)
  let [advance, isCramped] = [0, false]
  for (const [index, span] of spans.entries()) {
    const part = text.slice(span.start, spans[index + 1]?.start)
    const words =
      rotation === 'stacked'
        ? [...part].flatMap((letter, at) => (at + span.start ? ['\n', letter] : letter))
        : part.match(WORDS)
    for (const word of words ?? []) {
      const isLong = textWidth(word.trimEnd(), span.font) > room
      isCramped ||= isLong
      // A single line is filled to its end, and then cut off.
      for (const bit of isLong || maxLines === 1 ? word : [word]) {
        const width = textWidth(bit.trimEnd(), span.font)
        if (bit === '\n' || (advance > 0 && width > 0 && advance + width > room))
          [line, advance] = [startLine(span.font), 0]
        if (bit === '\n') continue
        const last = line.pieces.at(-1)
        const joins = last?.font === span.font
        line.pieces[line.pieces.length - Number(joins)] = { text: (joins ? last.text : '') + bit, font: span.font }
        if (width > 0) line.width = advance + width
        line.height = Math.max(line.height, lineHeight(span.font))
        advance += textWidth(bit, span.font)
      }
    }
  }
  if (lines.length > maxLines && rotation !== 'stacked') {
    lines.length = Math.max(1, maxLines)
    const last = lines.at(-1)?.pieces.pop()
    if (last) lines.at(-1)?.pieces.push({ ...last, text: `${[...last.text.trimEnd()].slice(0, -1).join('')}…` })
  }
  const angle = rotation === 'stacked' ? 0 : rotation
  const length = lines.reduce((most, { width }) => Math.max(most, width), 0)
  const depth = lines.reduce((sum, { height }) => sum + height, 0)
  const [sin, cos] = [Math.abs(Math.sin((angle * Math.PI) / 180)), Math.cos((angle * Math.PI) / 180)]
  return { lines, angle, length, isCramped, width: length * cos + depth * sin, height: length * sin + depth * cos }
}

function fontAttributes(canvas: Canvas, font: ExcelFont): Attributes {
  const { weight, options, underline, escapement } = font
  const lines = [underline !== 'none' && 'underline', options.struckOut && 'line-through'].filter(Boolean).join(' ')
  return {
    'font-family': canvas.options.fontFamilies(font),
    'font-size': round(sizeOf(font) * (escapement === 'none' ? 1 : 0.66)),
    'font-weight': weight >= 600 ? 700 : 400,
    'font-style': options.italic ? 'italic' : undefined,
    'text-decoration': lines || undefined,
    'baseline-shift': { none: undefined, superscript: 'super', subscript: 'sub' }[escapement],
    fill: inkOf(font.color),
  }
}

/** Draws a block with its middle at `center`, on a background if it has one. */
export function drawBlock(
  canvas: Canvas,
  { lines, angle, length }: Block,
  center: Point,
  align: 'start' | 'middle' | 'end' = 'middle',
  paint?: ChartPaint,
): void {
  const depth = lines.reduce((sum, { height }) => sum + height, 0)
  const x = round({ start: -length / 2, middle: 0, end: length / 2 }[align])
  const transform = `translate(${pair(center)})${angle ? ` rotate(${-angle})` : ''}`
  if (paint)
    canvas.shape(rectangle(boxAround([0, 0], length + 6, depth + 3)), paint, { transform, ...(!angle && CRISP) })
  let top = -depth / 2
  for (const { pieces, height } of lines) {
    const spans = pieces.map(({ text, font }, index) =>
      element('tspan', fontAttributes(canvas, font), [index === pieces.length - 1 ? text.trimEnd() : text]),
    )
    const y = round(top + height * 0.79)
    if (spans.length > 0) canvas.add(element('text', { x, y, transform, 'text-anchor': align }, spans))
    top += height
  }
}

/** The middle of a block that touches `at` and lies beyond it in a direction. */
export function beside({ width, height }: Block, [x, y]: Point, [dx, dy]: Point, gap: number): Point {
  const reach = (share: number): number => clamp(share * 1.6, -1, 1)
  return [x + dx * gap + (reach(dx) * width) / 2, y + dy * gap + (reach(dy) * height) / 2]
}

/** The nearest middle at which a block lies wholly inside a box. */
export const keptInside = ({ width, height }: Block, [x, y]: Point, box: Edges): Point => [
  clamp(x, box.left + width / 2 + 1, box.right - width / 2 - 1),
  clamp(y, box.top + height / 2 + 1, box.bottom - height / 2 - 1),
]
