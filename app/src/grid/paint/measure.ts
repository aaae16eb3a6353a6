import type { ExcelFont } from '@keepsheet/engine'
import { halfWidthDigit } from '../../protocol/formatting/fonts.ts'
import type { TextRun } from '../../protocol/grid-data.ts'
import { cssFont, fontPixels } from './fonts.ts'

/** Fonts are measured at one size, large enough for rounding not to matter, and scaled. */
const MEASURING_SIZE = 200
/** From Hebrew to Myanmar, letters change shape with their neighbours; surrogates are halves of a letter. */
const SHAPED = /[\u0590-\u109f\ud800-\udfff]/
/** The pieces between which a line may break: an ideograph, or a word with its hyphen, then any spaces. */
const WORDS = /[\u2e80-\u9fff\uff00-\uffef] *|[^ \u2e80-\u9fff\uff00-\uffef-]*-* */g

/** The size of raised and lowered text. */
export const ESCAPED_SIZE = 0.66
/** The distance between the lines of a cell, in font sizes. */
export const LINE_HEIGHT = 1.2

let context: CanvasRenderingContext2D | null = null

/** One typeface in one weight and slant. Lengths are in font sizes. */
class Face {
  private readonly css: string
  private readonly advances: number[] = []
  /** The room that Excel gives a line. */
  readonly rowHeight: number

  constructor(css: string) {
    this.css = css
    const { fontBoundingBoxAscent = 0, fontBoundingBoxDescent = 0 } = this.measure('0') ?? {}
    const natural = (fontBoundingBoxAscent + fontBoundingBoxDescent) / MEASURING_SIZE
    this.rowHeight = Math.min(Math.max(natural * 1.11, 1.275), 1.36)
  }

  width(text: string): number {
    if (SHAPED.test(text)) return this.measuredWidth(text)
    let width = 0
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index)
      this.advances[code] ??= this.measuredWidth(text.charAt(index))
      width += this.advances[code]
    }
    return width
  }

  private measuredWidth(text: string): number {
    return (this.measure(text)?.width ?? 0) / MEASURING_SIZE
  }

  private measure(text: string): TextMetrics | undefined {
    context ??= document.createElement('canvas').getContext('2d')
    if (context) context.font = this.css
    return context?.measureText(text)
  }
}

const facesByName = new Map<string, Face>()
let faces = new WeakMap<ExcelFont, Face>()

function faceOf(font: ExcelFont): Face {
  let face = faces.get(font)
  if (!face) {
    const css = cssFont(font, MEASURING_SIZE)
    face = facesByName.get(css) ?? new Face(css)
    facesByName.set(css, face)
    faces.set(font, face)
  }
  return face
}

/** Call when a font has loaded. */
export function forgetMeasurements(): void {
  facesByName.clear()
  faces = new WeakMap()
}

/** In pixels at 100%, like every length below. */
export function textWidth(text: string, font: ExcelFont): number {
  return faceOf(font).width(text) * fontPixels(font) * (font.escapement === 'none' ? 1 : ESCAPED_SIZE)
}

export function runsWidth(runs: readonly TextRun[]): number {
  return runs.reduce((width, run) => width + textWidth(run.text, run.font), 0)
}

/** The unit of column widths. */
export function digitWidth(font: ExcelFont): number {
  return halfWidthDigit(font) ?? Math.max(1, Math.round(textWidth('0', font)))
}

/** The height of a row that fits one line in this font. */
export function lineRoom(font: ExcelFont): number {
  return (faceOf(font).rowHeight * font.height) / 15
}

export interface Line {
  width: number
  /** The line's largest. */
  font: ExcelFont
}

/** Breaks text into lines as the browser will: between words, and inside a word that is too long by itself. */
export function wrapLines(runs: readonly TextRun[], room: number): Line[] {
  const lines: Line[] = []
  const startLine = (font: ExcelFont): Line => {
    const line = { width: 0, font }
    lines.push(line)
    return line
  }
  for (const { text, font } of runs) {
    let line = lines.at(-1) ?? startLine(font)
    for (const [index, paragraph] of text.split('\n').entries()) {
      if (index > 0) line = startLine(font)
      for (const word of paragraph.match(WORDS) ?? []) {
        const width = textWidth(word.trimEnd(), font)
        if (width > 0 && line.width > 0 && line.width + width > room) line = startLine(font)
        for (const piece of width > room ? word : [word]) {
          const advance = textWidth(piece, font)
          if (width > room && piece !== ' ' && line.width > 0 && line.width + advance > room) line = startLine(font)
          line.width += advance
          if (piece && font.height > line.font.height) line.font = font
        }
      }
    }
  }
  return lines
}
