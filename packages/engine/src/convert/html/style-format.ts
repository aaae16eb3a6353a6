import type { Color } from '../../model/color.ts'
import {
  type Border,
  type BorderSide,
  FILL_PATTERNS,
  type FontPatch,
  type FormatPatch,
  HORIZONTAL_ALIGNMENTS,
  type HorizontalAlignment,
  type LineStyle,
  type Underline,
  VERTICAL_ALIGNMENTS,
} from '../../model/format.ts'
import { PATTERN_NAMES, resolveFormatName } from '../named-formats.ts'
import type { ElementStyle } from './cascade.ts'
import { parseLength, unquote, wordsOf } from './css.ts'
import { parseColor } from './css-color.ts'

type Loose<T> = { [K in keyof T]: T[K] | undefined }

/** Leaves out what is undefined, and is itself undefined when nothing is left. */
function stated<T extends object>(values: Loose<T>): T | undefined {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined)
  return entries.length > 0 ? (Object.fromEntries(entries) as T) : undefined
}

const colorIn = (value: string): Color | undefined => wordsOf(value).map(parseColor).findLast(Boolean)

const SIZE_KEYWORDS = new Map([
  ['xx-small', 7],
  ['x-small', 10],
  ['small', 12],
  ['large', 18],
  ['x-large', 24],
])

function fontHeight(size: string): number | undefined {
  const points = SIZE_KEYWORDS.get(size) ?? (parseLength(size) ?? 0) * 0.75
  return points >= 1 && points <= 409 ? Math.round(points * 2) * 10 : undefined
}

function fontName(families: string): string | undefined {
  const name = unquote(families.split(',')[0]?.trim() ?? '').replace(/^docs-/, '')
  return /^(?:|serif|sans-serif|monospace|system-ui|-.*|var\(.*)$/.test(name) ? undefined : name.slice(0, 31)
}

function underlineOf(style: ElementStyle): Underline | undefined {
  if (!style.word('text-decoration').includes('underline')) return undefined
  const kind = style.word('text-underline-style') + style.word('text-decoration')
  return `${kind.includes('double') ? 'double' : 'single'}${kind.includes('accounting') ? 'Accounting' : ''}`
}

/** What a style says of the font. The on-or-off properties are left out when off. */
export function fontOf(style: ElementStyle): FontPatch {
  const weight = style.word('font-weight')
  const position = style.word('vertical-align')
  const color = parseColor(style.get('color'))
  return (
    stated<FontPatch>({
      name: fontName(style.get('font-family') ?? ''),
      height: fontHeight(style.word('font-size')),
      weight: weight.startsWith('bold') || Number(weight) >= 600 ? 700 : undefined,
      color: style.word('color') === 'black' ? 'auto' : color,
      underline: underlineOf(style),
      escapement: position === 'super' ? 'superscript' : position === 'sub' ? 'subscript' : undefined,
      options: stated({
        italic: /italic|oblique/.test(style.word('font-style')) || undefined,
        struckOut: style.word('text-decoration').includes('line-through') || undefined,
      }),
    }) ?? {}
  )
}

// For each CSS line, Excel's thin, medium and thick one.
const LINES = new Map<string, readonly LineStyle[]>([
  ['solid', ['thin', 'medium', 'thick']],
  ['inset', ['thin', 'medium', 'thick']],
  ['outset', ['thin', 'medium', 'thick']],
  ['dashed', ['dashed', 'mediumDashed']],
  ['dotted', ['dotted']],
  ['double', ['double']],
  ['hairline', ['hair']],
  ['dot-dash', ['dashDot', 'mediumDashDot']],
  ['dot-dot-dash', ['dashDotDot', 'mediumDashDotDot']],
  ['dot-dash-slanted', ['slantDashDot']],
  ['none', []],
  ['hidden', []],
])

/** Excel writes .5pt, 1pt and 1.5pt for its three weights, and others 1px, 2px and 3px. */
function borderOf(value: string): Border | undefined {
  const words = wordsOf(value)
  const lines = LINES.get(words.findLast((word) => LINES.has(word)) ?? 'none') ?? []
  const width = words.findLast((word) => /^(?:medium|thick)$/.test(word) || parseLength(word) !== undefined) ?? '1'
  const pixels = width === 'medium' ? 2 : width === 'thick' ? 3 : (parseLength(width) ?? 1)
  const weight = Math.ceil(width.endsWith('pt') ? pixels * 1.5 - 0.01 : pixels)
  const style = lines[Math.min(weight, lines.length) - 1]
  return style && { style, color: colorIn(value) ?? 'auto' }
}

function bordersOf(style: ElementStyle): FormatPatch['borders'] {
  const ruled = style.get('table-border') !== undefined && Number.parseInt(style.word('table-border'), 10) !== 0
  const edge = (side: string): Border | undefined => borderOf(style.word(`border-${side}`) || (ruled ? 'solid' : ''))
  return stated<Partial<Record<BorderSide, Border>>>({
    left: edge('left'),
    right: edge('right'),
    top: edge('top'),
    bottom: edge('bottom'),
    diagonalDown: borderOf(style.word('mso-diagonal-down')),
    diagonalUp: borderOf(style.word('mso-diagonal-up')),
  })
}

function fillOf(style: ElementStyle): FormatPatch['fill'] {
  const background = colorIn(style.word('background'))
  const hatching = style.word('mso-pattern')
  const pattern = FILL_PATTERNS[PATTERN_NAMES.indexOf(wordsOf(hatching).at(-1)?.replaceAll('-', '') ?? '')]
  if (pattern && pattern !== 'none' && pattern !== 'solid')
    return { pattern, color: colorIn(hatching) ?? 'auto', backgroundColor: background ?? 'auto' }
  return background && background !== 'auto' ? { pattern: 'solid', color: background } : undefined
}

export function horizontalAlignmentOf(style: ElementStyle): HorizontalAlignment | undefined {
  const name = style.word('text-align').replace('-across', 'Across').replace('middle', 'center')
  return HORIZONTAL_ALIGNMENTS.find((known) => known === name && known !== 'general')
}

function numberFormatOf(style: ElementStyle): string | undefined {
  const format = style.get('mso-number-format') ?? style.get('vnd.ms-excel.numberformat')
  const resolved = resolveFormatName(unquote(format ?? ''))
  return resolved === 'General' ? undefined : resolved
}

/** What a style says of a cell, other than its font. */
export function cellFormatOf(style: ElementStyle): FormatPatch {
  const clamp = (property: string, least: number, most: number): number | undefined =>
    Math.min(most, Math.max(least, Number.parseInt(style.word(property), 10))) || undefined
  const vertical = style.word('vertical-align').replace('middle', 'center')
  const protection = style.word('mso-protection')
  return (
    stated<FormatPatch>({
      formatString: numberFormatOf(style),
      horizontalAlignment: horizontalAlignmentOf(style),
      verticalAlignment: VERTICAL_ALIGNMENTS.find((known) => known === vertical),
      wrap: /^(?:normal|pre-wrap)$/.test(style.word('white-space')) || undefined,
      rotation: style.word('layout-flow') === 'vertical' ? 'stacked' : clamp('mso-rotate', -90, 90),
      indent: clamp('mso-char-indent-count', 0, 15),
      shrinkToFit: style.word('mso-text-control') === 'shrinktofit' || undefined,
      readingOrder: style.word('direction') === 'rtl' ? 'rightToLeft' : undefined,
      borders: bordersOf(style),
      fill: fillOf(style),
      locked: protection.includes('unlocked') ? false : undefined,
      hidden: protection.includes('hidden') || undefined,
    }) ?? {}
  )
}
