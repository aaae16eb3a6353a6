import { type CellFormat, type CellRange, cellRange, type DisplayPiece, shortenGeneral } from '@keepsheet/engine'
import type { Step } from '../../core/sheet/geometry.ts'
import type { ShownCell, TextRun } from '../../protocol/grid-data.ts'
import { fontPixels } from './fonts.ts'
import { digitWidth, LINE_HEIGHT, runsWidth, textWidth, wrapLines } from './measure.ts'
import { cellAt, formatAt, formatOf, type Scene } from './scene.ts'

/** What a cell's edges and its gridline take from its width, in pixels at 100%. */
export const CELL_PADDING = 4
export const ICON_WIDTH = 17
/** Excel's letters are whole pixels wide, and often narrower than ours. What is only this much too wide is squeezed in. */
const SQUEEZE = { number: 1.08, text: 1.05 }
const FIRST_LETTER_IS_RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/u

export type Side = 'left' | 'center' | 'right'

/** What to draw for a cell, and where. */
export interface TextLayout {
  readonly cell: ShownCell
  readonly format: CellFormat
  readonly text: string
  readonly runs: readonly TextRun[] | undefined
  readonly pieces: readonly DisplayPiece[] | undefined
  readonly side: Side
  readonly rightToLeft: boolean
  readonly wraps: boolean
  /** Below 1 when the text is made smaller to fit. */
  readonly shrink: number
  /** Counted only where it matters: in slanted text, and in text that is spread down its cell. Otherwise 1. */
  readonly lines: number
  /** How much closer the letters are set, in pixels at 100%. */
  readonly squeeze: number
  /** The text's width in pixels at 100%, on one line and before shrinking. */
  readonly width: number
  /** Nothing sticks out, so that nothing needs cutting off, which costs time in every frame. */
  readonly fits: boolean
  /** See `leanOf`. */
  readonly lean: number
  /** The cells in which the text is aligned. */
  readonly home: CellRange
  /** The cells in which it may show: `home`, and the empty neighbours into which it flows. */
  readonly reach: CellRange
}

type Content = Pick<TextLayout, 'text' | 'runs' | 'pieces' | 'shrink' | 'squeeze' | 'lines' | 'width'>

function isSlanted(rotation: CellFormat['rotation']): rotation is number {
  return rotation !== 'stacked' && rotation % 90 !== 0
}

export function isWrapped({ wrap, horizontalAlignment: across, verticalAlignment: down }: CellFormat): boolean {
  if (across === 'fill') return false
  return wrap || across === 'justify' || across === 'distributed' || down === 'justify' || down === 'distributed'
}

export function runsOf(cell: ShownCell, format: CellFormat): readonly TextRun[] {
  return cell.runs ?? [{ text: cell.text, font: format.font }]
}

export function indentWidth(scene: Scene, { indent, horizontalAlignment: across }: CellFormat): number {
  if (indent === 0 || (across !== 'left' && across !== 'right' && across !== 'distributed')) return 0
  return indent * (digitWidth(scene.layout.defaultFont) + 2)
}

/** The width that a cell's text needs on one line. Fill characters take none. */
export function naturalWidth(cell: ShownCell, format: CellFormat): number {
  if (cell.runs) return runsWidth(cell.runs)
  const text = cell.pieces?.map((piece) => (piece.kind === 'fill' ? '' : piece.text)).join('') ?? cell.text
  return textWidth(text, format.font)
}

/** The width and height of the box around a line of text that is turned. */
export function turnedSize(
  width: number,
  format: CellFormat,
  degrees: number,
  lines = 1,
): [width: number, height: number] {
  const height = fontPixels(format.font) * LINE_HEIGHT * lines
  const radians = (Math.abs(degrees) * Math.PI) / 180
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)]
  return [width * cos + height * sin, width * sin + height * cos]
}

/** Excel slants a cell's frame along with its text, provided that it has one. This is how far its top edge moves. */
export function leanOf({ rotation, borders }: CellFormat, height: number): number {
  if (!isSlanted(rotation)) return 0
  if (borders.left.style === 'none' && borders.right.style === 'none') return 0
  return height / Math.tan((rotation * Math.PI) / 180)
}

/** `merge` is the merge that the cell heads, if any. */
export function layOutText(scene: Scene, cell: ShownCell, merge?: CellRange): TextLayout {
  const format = formatOf(scene, cell)
  const { rows, columns, scale } = scene.geometry
  const rightToLeft = readsRightToLeft(cell, format)
  const lean = merge ? 0 : leanOf(format, rows.size(cell.row))
  const side = lean === 0 ? sideOf(cell, format, rightToLeft) : 'center'
  const home = merge ?? homeOf(scene, cell, format)
  const homeWidth = (columns.end(home.right) - columns.start(home.left)) / scale
  const room = homeWidth - CELL_PADDING - indentWidth(scene, format) - (cell.icon ? ICON_WIDTH : 0)
  const wraps = cell.kind === 'text' && isWrapped(format)
  const content = wraps
    ? wrapContent(cell, format, room, (rows.end(home.bottom) - rows.start(home.top)) / scale)
    : fitContent(cell, format, Math.max(room, 0))
  const excess = merge ? 0 : overflow(cell, format, content, room) + (2 * Math.abs(lean)) / scale
  const reach = excess > 0 ? reachOf(scene, home, side, excess * scale, format.rotation !== 0) : home
  const isOneLine = !wraps && !content.runs && format.rotation === 0
  const fits = isOneLine && content.width <= room && fontPixels(format.font) * LINE_HEIGHT * scale < rows.size(cell.row)
  return { cell, format, ...content, fits, side, rightToLeft, wraps, lean, home, reach }
}

/** Whether the text needs more than the one cell that it belongs to. */
export function spansCells({ reach }: TextLayout): boolean {
  return reach.left !== reach.right || reach.top !== reach.bottom
}

function readsRightToLeft(cell: ShownCell, { readingOrder }: CellFormat): boolean {
  if (readingOrder !== 'context') return readingOrder === 'rightToLeft'
  return cell.kind === 'text' && FIRST_LETTER_IS_RIGHT_TO_LEFT.test(cell.text)
}

function sideOf(
  cell: ShownCell,
  { horizontalAlignment, rotation, formatString }: CellFormat,
  rightToLeft: boolean,
): Side {
  switch (horizontalAlignment) {
    case 'left':
    case 'right':
      return horizontalAlignment
    case 'center':
    case 'centerAcross':
    case 'distributed':
      return 'center'
    case 'fill':
    case 'justify':
      return rightToLeft ? 'right' : 'left'
    case 'general':
      if (rotation === 'stacked' || cell.kind === 'symbol') return 'center'
      if (rotation !== 0) return rotation === 90 || (rotation < 0 && rotation > -90) ? 'right' : 'left'
      return (cell.kind === 'number' && formatString !== '@') || rightToLeft ? 'right' : 'left'
  }
}

function isFree(scene: Scene, row: number, col: number): boolean {
  return (cellAt(scene, row, col)?.kind ?? 'blank') === 'blank' && !scene.merges.at(row, col)
}

function homeOf(scene: Scene, { row, col }: ShownCell, format: CellFormat): CellRange {
  const own = cellRange(row, col)
  if (format.horizontalAlignment !== 'centerAcross') return own
  const continues = (next: number): boolean =>
    next < scene.geometry.columns.count &&
    isFree(scene, row, next) &&
    formatAt(scene, row, next).horizontalAlignment === 'centerAcross'
  let right = col
  while (continues(right + 1)) right++
  return { ...own, right }
}

/** The browser does the wrapping. Slanted lines are as long as the cell's height lets them be. */
function wrapContent(cell: ShownCell, format: CellFormat, room: number, height: number): Content {
  const { text, runs, pieces } = cell
  const { rotation, verticalAlignment } = format
  const content = { text, runs, pieces, width: 0, shrink: 1, squeeze: 0, lines: 1 }
  if (isSlanted(rotation)) {
    const rise = height - CELL_PADDING - 2 * turnedSize(0, format, rotation)[1]
    const lines = wrapLines(runsOf(cell, format), Math.max(rise / Math.sin((Math.abs(rotation) * Math.PI) / 180), room))
    return { ...content, lines: lines.length, width: lines.reduce((most, line) => Math.max(most, line.width), 0) }
  }
  const spreads = verticalAlignment === 'justify' || verticalAlignment === 'distributed'
  return spreads ? { ...content, lines: wrapLines(runsOf(cell, format), room).length } : content
}

function fitContent(cell: ShownCell, format: CellFormat, room: number): Content {
  const { text, runs, pieces } = onOneLine(cell)
  const width = naturalWidth({ ...cell, text, runs }, format)
  const content = { text, runs, pieces, width, shrink: 1, squeeze: 0, lines: 1 }
  if (format.rotation !== 0) return content
  if (width <= room) {
    const copies = format.horizontalAlignment === 'fill' && width > 0 ? Math.floor(room / width) : 1
    return copies > 1 ? plain(text.repeat(copies), format) : content
  }
  if (format.shrinkToFit) return { ...content, shrink: room / width }
  return cell.kind === 'text'
    ? (squeezed(content, room, SQUEEZE.text) ?? content)
    : fitNumber(cell, format, content, room)
}

/** Without wrapping, Excel shows nothing for a line break. */
function onOneLine(cell: ShownCell): Pick<ShownCell, 'text' | 'runs' | 'pieces'> {
  if (cell.kind !== 'text' || !/[\n\r\t]/.test(cell.text)) return cell
  const joined = <T extends { text: string }>(part: T): T => ({ ...part, text: part.text.replace(/[\n\r\t]/g, '') })
  return { text: joined(cell).text, runs: cell.runs?.map(joined), pieces: cell.pieces?.map(joined) }
}

function plain(text: string, format: CellFormat): Content {
  return {
    text,
    runs: undefined,
    pieces: undefined,
    width: textWidth(text, format.font),
    shrink: 1,
    squeeze: 0,
    lines: 1,
  }
}

function squeezed(content: Content, room: number, limit: number): Content | undefined {
  const { width, text } = content
  return width <= room * limit ? { ...content, width: room, squeeze: (width - room) / text.length } : undefined
}

function fitNumber(cell: ShownCell, format: CellFormat, content: Content, room: number): Content {
  const whole = squeezed(content, room, SQUEEZE.number)
  const decimal = cell.text.includes(',') ? ',' : '.'
  for (let length = cell.text.length - 1; cell.value !== undefined && length > 0; length--) {
    const text = shortenGeneral(cell.value, length, decimal)
    if (text === undefined || (text.includes('E') && !cell.text.includes('E') && whole)) break
    const shorter = plain(text, format)
    if (shorter.width <= room) return shorter
  }
  const hashes = Math.max(1, Math.floor(room / textWidth('#', format.font)))
  return whole ?? plain('#'.repeat(hashes), format)
}

/** By how many pixels the text would stick out of its cells, if it is of a kind that may. */
function overflow(cell: ShownCell, format: CellFormat, { width, shrink, lines }: Content, room: number): number {
  const { rotation } = format
  if (isSlanted(rotation)) return turnedSize(width, format, rotation, lines)[0] - room
  if (format.rotation !== 0) return 0
  return cell.kind === 'text' && shrink === 1 && format.horizontalAlignment !== 'fill' ? width - room - 1 : 0
}

/** Slanted text passes over its neighbours whether they are empty or not. */
function reachOf(scene: Scene, home: CellRange, side: Side, excess: number, slanted: boolean): CellRange {
  const { columns } = scene.geometry
  const flow = (from: number, step: Step, pixels: number): number => {
    let col = from
    for (let left = pixels; left > 0; left -= columns.size(col)) {
      const next = columns.next(col, step)
      if (next === undefined || !(slanted || isFree(scene, home.top, next))) break
      col = next
    }
    return col
  }
  const flowsOn = (side === 'left') !== scene.layout.view.rightToLeft
  const after = side === 'center' ? excess / 2 : flowsOn ? excess : 0
  return { ...home, left: flow(home.left, -1, excess - after), right: flow(home.right, 1, after) }
}
