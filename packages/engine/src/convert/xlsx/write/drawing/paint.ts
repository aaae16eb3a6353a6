// Colours, fills, lines and text in DrawingML (ECMA-376 part 1, 20.1.8 and 21.1.2).
import type { ChartFill } from '../../../../model/chart.ts'
import type { Color } from '../../../../model/color.ts'
import type { ExcelFont, FillPattern } from '../../../../model/format.ts'
import { EMU } from '../../vocabulary/sizes.ts'
import { type Attributes, element, type Markup, plainText, setting, unless, within, wrap } from '../base/xml.ts'
import { isBold, splitRuns } from '../book/fonts.ts'

/** What a share of 1 is written as. */
export const WHOLE = 100_000
export const DEGREE = 60_000
const MAX_LINE_WIDTH = 20_116_800

const PATTERNS: Readonly<Partial<Record<FillPattern, string>>> = {
  gray50: 'pct50',
  gray75: 'pct75',
  gray25: 'pct25',
  horizontal: 'dkHorz',
  vertical: 'dkVert',
  diagonalDown: 'dkDnDiag',
  diagonalUp: 'dkUpDiag',
  checker: 'smCheck',
  trellis: 'trellis',
  thinHorizontal: 'ltHorz',
  thinVertical: 'ltVert',
  thinDiagonalDown: 'ltDnDiag',
  thinDiagonalUp: 'ltUpDiag',
  thinGrid: 'smGrid',
  thinTrellis: 'pct30',
  gray12: 'pct10',
  gray6: 'pct5',
}

export const angleOf = (degrees: number): number =>
  Math.round((((degrees % 360) + 360) % 360) * DEGREE) % (360 * DEGREE)

function colorElement(color: Color, opacity: number, automatic: string): string {
  const alpha = setting('a:alpha', unless(within(opacity * WHOLE, 0, WHOLE), WHOLE))
  return element('a:srgbClr', { val: color === 'auto' ? automatic : color.slice(1) }, alpha)
}

const inkElement = (color: Color, opacity = 1): string => colorElement(color, opacity, '000000')
const paperElement = (color: Color, opacity = 1): string => colorElement(color, opacity, 'FFFFFF')

export function fillElement(fill: ChartFill | undefined): string {
  if (!fill) return '<a:noFill/>'
  const { color, opacity, gradient, pattern } = fill
  if (gradient && gradient.stops.length > 1) {
    const stops = gradient.stops.map((stop) =>
      element('a:gs', { pos: within(stop.offset * WHOLE, 0, WHOLE) }, paperElement(stop.color, opacity)),
    )
    const middle = { l: WHOLE / 2, t: WHOLE / 2, r: WHOLE / 2, b: WHOLE / 2 }
    const course =
      gradient.angle === undefined
        ? element('a:path', { path: 'rect' }, element('a:fillToRect', middle))
        : element('a:lin', { ang: angleOf(gradient.angle - 90), scaled: true })
    return wrap('a:gradFill', wrap('a:gsLst', stops), course)
  }
  const prst = pattern && PATTERNS[pattern.name]
  if (!pattern || !prst) return wrap('a:solidFill', paperElement(color, opacity))
  return element(
    'a:pattFill',
    { prst },
    wrap('a:fgClr', inkElement(color)),
    wrap('a:bgClr', paperElement(pattern.background)),
  )
}

interface Stroke {
  readonly color: Color
  readonly width: number
  readonly opacity?: number
}

export function lineElement(line: Stroke | undefined, dash?: string, ends?: Markup): string {
  if (!line) return wrap('a:ln', '<a:noFill/>')
  const w = within(line.width * EMU.point, 0, MAX_LINE_WIDTH)
  return element(
    'a:ln',
    { w },
    wrap('a:solidFill', inkElement(line.color, line.opacity)),
    setting('a:prstDash', dash),
    ends,
  )
}

/** `paint` stands in place of the font's colour. */
function fontElement(name: string, font: ExcelFont, paint?: string): string {
  const attributes = {
    sz: within(font.height * 5, 100, 400_000),
    b: isBold(font.weight),
    i: font.options.italic,
    u: font.underline === 'none' ? 'none' : font.underline.startsWith('double') ? 'dbl' : 'sng',
    strike: font.options.struckOut ? 'sngStrike' : 'noStrike',
    baseline: { none: 0, superscript: 30_000, subscript: -25_000 }[font.escapement],
  }
  const faces = ['a:latin', 'a:ea', 'a:cs'].map((script) => element(script, { typeface: font.name }))
  return element(name, attributes, paint ?? wrap('a:solidFill', inkElement(font.color)), faces)
}

/** Text with the fonts of its runs. Before the first run it is in `font`. */
export interface StyledText {
  readonly text: string
  readonly font: ExcelFont
  readonly runs?: readonly { readonly start: number; readonly font: ExcelFont }[]
}

/** The content of a text body: a paragraph for each line. */
export function textBody(
  { text, font, runs = [] }: StyledText,
  body: Attributes,
  paragraph: Attributes = {},
  paint?: string,
): string {
  const lines = [{ font, runs: [] as string[] }]
  for (const piece of splitRuns(text, runs)) {
    const own = piece.run?.font ?? font
    for (const [index, words] of piece.text
      .replace(/\r$/, '')
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) lines.push({ font: own, runs: [] })
      if (words) lines.at(-1)?.runs.push(wrap('a:r', fontElement('a:rPr', own, paint), wrap('a:t', plainText(words))))
    }
  }
  const properties = element('a:pPr', paragraph, fontElement('a:defRPr', font))
  const paragraphs = lines.map((line) =>
    wrap('a:p', properties, line.runs.length > 0 ? line.runs : fontElement('a:endParaRPr', line.font)),
  )
  return `${element('a:bodyPr', body)}<a:lstStyle/>${paragraphs.join('')}`
}
