import type { Color } from '../../model/color.ts'
import {
  type Border,
  type CellFormat,
  type ExcelFont,
  FILL_PATTERNS,
  type Fill,
  FormatStrings,
  type LineStyle,
} from '../../model/format.ts'
import { PATTERN_NAMES } from '../named-formats.ts'

type Declaration = string | false

/** Pixels, which Excel, LibreOffice and Google Sheets all take for the three weights. Dash-dot lines are Excel's own. */
const LINES: Readonly<Record<LineStyle, string>> = {
  none: 'none',
  thin: '1px solid',
  medium: '2px solid',
  thick: '3px solid',
  dashed: '1px dashed',
  mediumDashed: '2px dashed',
  dotted: '1px dotted',
  double: '3px double',
  hair: '1px hairline',
  dashDot: '1px dot-dash',
  mediumDashDot: '2px dot-dash',
  dashDotDot: '1px dot-dot-dash',
  mediumDashDotDot: '2px dot-dot-dash',
  slantDashDot: '2px dot-dash-slanted',
}

const css = (declarations: readonly Declaration[]): string => declarations.filter(Boolean).join(';')

/** A CSS string in which no character can end the declaration. */
function quoted(text: string): string {
  const escaped = (character: string): string => `\\${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `"${text.replace(/["\p{Cc}]|[^\p{L}\p{N} ]/gu, (mark) => (/["\p{Cc}]/u.test(mark) ? `${escaped(mark)} ` : `\\${mark}`))}"`
}

const ink = (color: Color): string => (color === 'auto' ? 'black' : color)

export function fontCss({ name, height, weight, options, color, underline }: ExcelFont): string {
  const lines = [underline !== 'none' && 'underline', options.struckOut && 'line-through'].filter(Boolean)
  return css([
    `font-family:${quoted(name)}`,
    `font-size:${height / 20}pt`,
    `font-weight:${weight >= 600 ? 'bold' : 'normal'}`,
    `font-style:${options.italic ? 'italic' : 'normal'}`,
    `color:${ink(color)}`,
    lines.length > 0 && `text-decoration:${lines.join(' ')}`,
    underline !== 'none' && `text-underline-style:${underline.replace('Accounting', '-accounting')}`,
  ])
}

/** The colour that stands for a fill where patterns are not known. */
export function fillColor({ pattern, color, backgroundColor }: Fill): Color | undefined {
  const shown = pattern === 'solid' ? color : backgroundColor
  return pattern === 'none' || shown === 'auto' ? undefined : shown
}

/** A cell's format in the CSS that Excel writes and reads. */
export function cellCss(format: CellFormat): string {
  const { borders, fill, formatString, horizontalAlignment, verticalAlignment, rotation } = format
  const line = (property: string, { style, color }: Border): Declaration =>
    style !== 'none' && `${property}:${LINES[style]} ${ink(color)}`
  const hatching = PATTERN_NAMES[FILL_PATTERNS.indexOf(fill.pattern)]?.replace(
    /thin|thick|reverse|diag|horz|vert|gray/g,
    '$&-',
  )
  const background = fillColor(fill)
  return css([
    fontCss(format.font),
    formatString !== FormatStrings.general &&
      `mso-number-format:${quoted(formatString === FormatStrings.date ? 'Short Date' : formatString)}`,
    horizontalAlignment !== 'general' && `text-align:${horizontalAlignment.replace('Across', '-across')}`,
    `vertical-align:${verticalAlignment === 'center' ? 'middle' : verticalAlignment}`,
    `white-space:${format.wrap ? 'normal' : 'nowrap'}`,
    rotation !== 0 && (rotation === 'stacked' ? 'layout-flow:vertical' : `mso-rotate:${rotation}`),
    format.indent > 0 && `mso-char-indent-count:${format.indent};padding-left:${format.indent * 9}px`,
    format.shrinkToFit && 'mso-text-control:shrinktofit',
    format.readingOrder === 'rightToLeft' && 'direction:rtl',
    background !== undefined && `background:${background}`,
    fill.pattern !== 'none' && fill.pattern !== 'solid' && `mso-pattern:${ink(fill.color)} ${hatching}`,
    ...(['top', 'right', 'bottom', 'left'] as const).map((side) => line(`border-${side}`, borders[side])),
    line('mso-diagonal-down', borders.diagonalDown),
    line('mso-diagonal-up', borders.diagonalUp),
    (!format.locked || format.hidden) &&
      `mso-protection:${format.locked ? 'locked' : 'unlocked'} ${format.hidden ? 'hidden' : 'visible'}`,
  ])
}
