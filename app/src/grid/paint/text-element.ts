import type { CellFormat, Color, DisplayPiece, ExcelFont, VerticalAlignment } from '@keepsheet/engine'
import type { Geometry } from '../../core/sheet/geometry.ts'
import './cell-text.css'
import { cssFont, fontPixels } from './fonts.ts'
import { iconElement } from './icons.ts'
import { ESCAPED_SIZE, LINE_HEIGHT, textWidth } from './measure.ts'
import type { Scene } from './scene.ts'
import { ICON_WIDTH, indentWidth, type Side, type TextLayout, turnedSize } from './text-layout.ts'

/** Puts text into an element. */
type TextWriter = (element: HTMLElement, text: string) => void

export const writeText: TextWriter = (element, text) => {
  element.textContent = text
}

/** For text that the grid's own cell holds already, so that it is in the document only once. */
export const writeDecoration: TextWriter = (element, text) => {
  element.dataset.text = text
}

const ACROSS: Record<Side, string> = { left: 'flex-start', center: 'center', right: 'flex-end' }
export const DOWN: Record<VerticalAlignment, 'flex-start' | 'center' | 'flex-end'> = {
  top: 'flex-start',
  center: 'center',
  bottom: 'flex-end',
  justify: 'flex-start',
  distributed: 'center',
}
const FILL_COPIES = 256

export const inkOf = (color: Color): string => (color === 'auto' ? '#000000' : color)

function fontRules(font: ExcelFont, scale: number, color = font.color): string {
  const { underline, options, escapement } = font
  const pixels = fontPixels(font) * scale * (escapement === 'none' ? 1 : ESCAPED_SIZE)
  const lines = `${underline === 'none' ? '' : 'underline'} ${options.struckOut ? 'line-through' : ''}`.trim()
  return [
    `font:${cssFont(font, pixels, String(LINE_HEIGHT))};font-kerning:none;color:${inkOf(color)}`,
    lines && `text-decoration:${lines} ${underline.startsWith('double') ? 'double' : 'solid'}`,
    underline.endsWith('Accounting') && 'text-underline-offset:0.2em',
    escapement !== 'none' && `position:relative;top:${escapement === 'superscript' ? -0.5 : 0.15}em`,
    options.outline && `-webkit-text-stroke:0.04em ${inkOf(color)};-webkit-text-fill-color:transparent`,
    options.shadow && 'text-shadow:0.06em 0.06em 0.04em #0006',
  ]
    .filter(Boolean)
    .join(';')
}

/** Text that a bare flex box can show, with no element inside. */
function isSimple({ format, runs, pieces, rightToLeft, shrink }: TextLayout): boolean {
  const { rotation, font, horizontalAlignment } = format
  const plainFont = font.escapement === 'none' && !font.underline.endsWith('Accounting')
  return (
    plainFont &&
    !runs &&
    !pieces &&
    !rightToLeft &&
    shrink === 1 &&
    rotation === 0 &&
    horizontalAlignment !== 'distributed'
  )
}

function boxRules(scene: Scene, { format, side, wraps, cell }: TextLayout, simple: boolean): string {
  const { scale } = scene.geometry
  const { horizontalAlignment, verticalAlignment } = format
  const indent = indentWidth(scene, format)
  const left = 2 + (side === 'right' ? 0 : indent) + (cell.icon ? ICON_WIDTH : 0)
  const right = 2 + (side === 'left' ? 0 : indent)
  const justified = wraps && (horizontalAlignment === 'justify' || horizontalAlignment === 'distributed')
  return [
    `padding:0 ${right * scale}px ${Math.min(scale, 1)}px ${left * scale}px`,
    `justify-content:${ACROSS[side]};text-align:${justified ? 'justify' : side}`,
    `align-items:${wraps ? 'safe ' : ''}${DOWN[verticalAlignment]}`,
    wraps && 'white-space:pre-wrap',
    simple && fontRules(format.font, scale, cell.color),
  ]
    .filter(Boolean)
    .join(';')
}

/** Copies of an element share its parsed style, which is much of what makes scrolling quick. */
const templates = new WeakMap<CellFormat, Map<string, HTMLElement>>()

function boxElement(scene: Scene, layout: TextLayout, simple: boolean): HTMLElement {
  const { format, side, wraps, cell } = layout
  const known = templates.get(format) ?? new Map<string, HTMLElement>()
  const key = `${scene.geometry.scale}${side}${wraps}${simple}${cell.color}${!cell.icon}`
  let template = known.get(key)
  if (!template) {
    template = document.createElement('div')
    template.className = 'cell-text'
    template.style.cssText = boxRules(scene, layout, simple)
    templates.set(format, known.set(key, template))
  }
  return template.cloneNode() as HTMLElement
}

function span(rules: string, className = ''): HTMLElement {
  const element = document.createElement('span')
  element.style.cssText = rules
  if (className) element.className = className
  return element
}

function pieceElement({ kind, text }: DisplayPiece, font: ExcelFont, scale: number, write: TextWriter): HTMLElement {
  const element = span(kind === 'space' ? `width:${textWidth(text, font) * scale}px` : '', `cell-${kind}-piece`)
  if (kind !== 'fill') write(element, kind === 'space' ? ' ' : text)
  else if (text === ' ') return element
  else if (text === '#') write(element, text.repeat(FILL_COPIES))
  else writeDecoration(element, text.repeat(FILL_COPIES))
  return element
}

function lineElement(scene: Scene, layout: TextLayout, write: TextWriter): HTMLElement {
  const { format, cell, runs, pieces, text } = layout
  const scale = scene.geometry.scale * layout.shrink
  const line = span(runs ? 'font-size:0;line-height:0' : fontRules(format.font, scale, cell.color), 'cell-line')
  if (layout.rightToLeft) line.dir = 'rtl'
  if (runs) {
    for (const run of runs) write(line.appendChild(span(fontRules(run.font, scale, cell.color))), run.text)
  } else if (pieces && !layout.wraps) {
    line.classList.add(pieces.some(({ kind }) => kind === 'fill') ? 'is-filled' : 'is-padded')
    line.append(...pieces.map((piece) => pieceElement(piece, format.font, scale, write)))
  } else write(line, text)
  if (format.horizontalAlignment === 'distributed' && /\S\s+\S|[\u2e80-\u9fff].+/.test(text)) {
    line.classList.add('is-distributed')
  }
  if (format.font.underline.endsWith('Accounting') && cell.kind === 'text' && !runs && format.rotation === 0) {
    line.style.textDecorationLine = format.font.options.struckOut ? 'line-through' : 'none'
    line.classList.add(format.font.underline === 'singleAccounting' ? 'is-ruled' : 'is-double-ruled')
  }
  return line
}

/** Upright text is laid out by the browser, so that it wraps. Slanted text turns inside a box of its final size. */
function turned(
  line: HTMLElement,
  { format, width, lines, lean, cell }: TextLayout,
  { rows, scale }: Geometry,
): HTMLElement {
  const { rotation, verticalAlignment } = format
  if (rotation === 'stacked' || Math.abs(rotation) === 90) {
    line.classList.add(rotation === 'stacked' ? 'is-stacked' : rotation > 0 ? 'is-rising' : 'is-falling')
    const [top, bottom] = rotation === 90 ? ['end', 'start'] : ['start', 'end']
    line.style.textAlign = { 'flex-start': top, center: 'center', 'flex-end': bottom }[DOWN[verticalAlignment]]
    return line
  }
  const [across, down] = turnedSize(width, format, rotation, lines)
  const frame = span(`width:${across * scale}px;height:${down * scale}px`, 'cell-slant')
  if (lean !== 0) {
    // In a leaning frame, the higher the text's middle, the further it is to the side.
    const half = (down * scale) / 2 / rows.size(cell.row)
    const rise = { 'flex-end': half, center: 0.5, 'flex-start': 1 - half }[DOWN[verticalAlignment]]
    frame.style.translate = `${lean * rise}px`
  }
  if (lines > 1) line.style.cssText += `;flex:none;width:${Math.ceil(width * scale) + 1}px;white-space:pre-wrap`
  line.style.rotate = `${-rotation}deg`
  frame.append(line)
  return frame
}

/** Spreads justified lines over their cell. In a low row, a line gives up the room around its letters. */
function spaceLines(box: HTMLElement, { format, home, wraps, lines }: TextLayout, { rows, scale }: Geometry): void {
  const size = fontPixels(format.font) * scale
  const room = rows.end(home.bottom) - rows.start(home.top) - 1
  if (lines > 1) box.style.lineHeight = `${Math.max(room / lines, size * LINE_HEIGHT)}px`
  else if (!wraps && room < size * LINE_HEIGHT) box.style.lineHeight = `${Math.max(room, size * 0.9)}px`
}

/** An element that fills its parent, which stands for `layout.home`, and shows the text in it. */
export function textElement(scene: Scene, layout: TextLayout, write: TextWriter): HTMLElement {
  const { cell, format } = layout
  const { scale } = scene.geometry
  const simple = isSimple(layout)
  const box = boxElement(scene, layout, simple)
  if (simple) write(box, layout.text)
  else {
    const line = lineElement(scene, layout, write)
    box.append(format.rotation === 0 ? line : turned(line, layout, scene.geometry))
  }
  if (layout.squeeze > 0) box.style.letterSpacing = `${-layout.squeeze * scale}px`
  if (simple) spaceLines(box, layout, scene.geometry)
  if (cell.icon) box.append(iconElement(cell.icon, scale))
  if (cell.stale) box.classList.add('is-stale')
  return box
}
