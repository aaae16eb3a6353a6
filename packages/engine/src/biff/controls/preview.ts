import type { ControlFacts } from '../../model/control.ts'
import type { ExcelFont } from '../../model/format.ts'
import type { Metafile } from '../../model/picture.ts'
import { EmfWriter, HUNDREDTHS_PER_PIXEL } from './emf-writer.ts'

// Excel shows a stored picture of an ActiveX control wherever it does not run the control, as in Protected View.

const BOX = 13
const MARK_ROOM = 18
const ARROW_WIDTH = 17
const PADDING = 4
const EDGE = '#7A7A7A'
const FACE = '#F0F0F0'
/** The width of an average letter and the height of a line, as shares of the font's size. */
const LETTER_WIDTH = 0.5
const LINE_HEIGHT = 1.2
const LARGEST_SIDE = 4000

interface Canvas {
  readonly emf: EmfWriter
  readonly width: number
  readonly height: number
  readonly control: ControlFacts
  readonly font: ExcelFont
}

const lineHeight = ({ font }: Canvas): number => Math.max(1, Math.round((font.height / 15) * LINE_HEIGHT))

function wrapped(text: string, room: number, { font }: Canvas): string[] {
  const letters = Math.max(1, Math.floor(room / (Math.max(1, font.height / 15) * LETTER_WIDTH)))
  const line = new RegExp(`.{1,${letters}}(?= |$)|\\S{1,${letters}}`, 'g')
  return text.split(/\r?\n/).flatMap((paragraph) => paragraph.match(line)?.map((words) => words.trim()) ?? '')
}

/** Draws as many lines as fit between `left` and `right`. */
function drawLines(canvas: Canvas, lines: readonly string[], left: number, right: number, centred: boolean): void {
  const { emf, height, font, control } = canvas
  const { alignment } = control.look
  const step = lineHeight(canvas)
  const shown = lines.slice(0, Math.max(1, Math.ceil(height / step)))
  const top = centred ? Math.max(0, (height - shown.length * step) >> 1) : 2
  const x = alignment === 'right' ? right : alignment === 'center' ? (left + right) >> 1 : left
  for (const [index, line] of shown.entries()) if (line) emf.text(line, x, top + index * step, font, alignment)
}

function drawCaption(canvas: Canvas, left: number, right: number): void {
  const { caption } = canvas.control
  const isTall = canvas.height >= 2 * lineHeight(canvas)
  if (right > left) drawLines(canvas, isTall ? wrapped(caption, right - left, canvas) : [caption], left, right, true)
}

function drawMark(canvas: Canvas): void {
  const { emf, width, height, control } = canvas
  const { captionFirst } = control.look
  const [x, y] = [captionFirst ? width - BOX - 1 : 1, (height - BOX) >> 1]
  const ink = control.value === null ? '#A0A0A0' : '#000000'
  if (control.type === 'optionButton') {
    emf.circle(EDGE, x, y, BOX)
    emf.circle('#FFFFFF', x + 1, y + 1, BOX - 2)
    if (control.value !== false) emf.circle(ink, x + 3, y + 3, BOX - 6)
  } else {
    emf.rectangle(EDGE, x, y, BOX, BOX)
    emf.rectangle('#FFFFFF', x + 1, y + 1, BOX - 2, BOX - 2)
    const tick = [2, 5, 5, 8, 11, 2, 11, 5, 5, 11, 2, 8].map((offset, index) => offset + (index % 2 ? y : x))
    if (control.value !== false) emf.polygon(ink, ...tick)
  }
  drawCaption(canvas, captionFirst ? 0 : MARK_ROOM, captionFirst ? width - MARK_ROOM : width)
}

function drawFrame({ emf, width, height }: Canvas, color: ExcelFont['color'], thickness = 1): void {
  emf.rectangle(color, 0, 0, width, thickness)
  emf.rectangle(color, 0, 0, thickness, height)
  emf.rectangle(color, 0, height - 1, width, 1)
  emf.rectangle(color, width - 1, 0, 1, height)
}

function drawToggle(canvas: Canvas): void {
  const { emf, width, height, control } = canvas
  if (control.value) emf.rectangle('#CCE4F7', 0, 0, width, height)
  drawFrame(canvas, EDGE, control.value ? 2 : 1)
  drawCaption(canvas, PADDING, width - PADDING)
}

function drawText(canvas: Canvas): void {
  const { emf, width, height, control } = canvas
  const text = control.input?.password ? '*'.repeat(String(control.value).length) : String(control.value)
  const right = width - PADDING - (control.type === 'dropDown' ? ARROW_WIDTH : 0)
  drawLines(canvas, control.input?.multiline ? wrapped(text, right - PADDING, canvas) : [text], PADDING, right, false)
  if (control.type !== 'dropDown') return
  const [x, y] = [width - (ARROW_WIDTH >> 1) - 1, height >> 1]
  emf.rectangle(FACE, width - ARROW_WIDTH, 0, ARROW_WIDTH, height)
  emf.polygon('#000000', x - 4, y - 2, x + 4, y - 2, x, y + 2)
}

function drawList(canvas: Canvas, items: readonly string[]): void {
  const step = lineHeight(canvas)
  const chosen = items.indexOf(String(canvas.control.value))
  const first = Math.max(0, chosen + 1 - Math.max(1, Math.floor(canvas.height / step)))
  if (chosen >= 0) canvas.emf.rectangle('#CCE4F7', 0, 2 + (chosen - first) * step, canvas.width, step)
  drawLines(canvas, items.slice(first), PADDING, canvas.width - PADDING, false)
}

/** A picture of a control in its present state. `size` is in hundredths of a millimetre. */
export function drawPreview(control: ControlFacts, items: readonly string[], size: readonly number[]): Metafile {
  const [width = 100, height = 20] = size.map((side) =>
    Math.max(1, Math.min(Math.round(side / HUNDREDTHS_PER_PIXEL), LARGEST_SIDE)),
  )
  const { type, look } = control
  const canvas = { emf: new EmfWriter(width, height), width, height, control, font: look.runs[0]?.font as ExcelFont }
  if (look.background) canvas.emf.rectangle(look.background, 0, 0, width, height)
  if (type === 'checkBox' || type === 'optionButton') drawMark(canvas)
  else if (type === 'toggleButton') drawToggle(canvas)
  else if (type === 'listBox') drawList(canvas, items)
  else drawText(canvas)
  if (look.border) drawFrame(canvas, look.border)
  return { type: 'image/emf', bytes: canvas.emf.finish() }
}
