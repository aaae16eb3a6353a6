import {
  type Border,
  type BorderSide,
  FILL_PATTERNS,
  FONT_FAMILIES,
  type FontPatch,
  type FormatPatch,
  HORIZONTAL_ALIGNMENTS,
  type LineStyle,
  READING_ORDERS,
  UNDERLINES,
  type Underline,
  VERTICAL_ALIGNMENTS,
} from '../../model/format.ts'
import { parseColor } from '../html/css-color.ts'
import type { Attributes } from '../markup.ts'
import { PATTERN_NAMES, resolveFormatName } from '../named-formats.ts'
import type { TextRun } from '../spilling-sheet.ts'
import { child, children, isOn, numberIn, type XmlElement } from './elements.ts'

const named = <Name extends string>(names: readonly Name[], text: string | undefined): Name | undefined =>
  names.find((name) => name.toLowerCase() === text?.toLowerCase())

const heightOf = (points: string | undefined): number | undefined => {
  const size = numberIn(points, 1, 409)
  return size && Math.round(size * 20)
}

function fontOf(attributes: Attributes): FontPatch {
  return {
    name: attributes.fontname?.slice(0, 31) || 'Arial',
    height: heightOf(attributes.size) ?? 200,
    weight: isOn(attributes.bold) ? 700 : 400,
    color: parseColor(attributes.color) ?? 'auto',
    underline: named(Object.keys(UNDERLINES) as Underline[], attributes.underline) ?? 'none',
    escapement: named(['superscript', 'subscript'], attributes.verticalalign) ?? 'none',
    family: named(FONT_FAMILIES, attributes.family) ?? 'none',
    options: {
      italic: isOn(attributes.italic),
      struckOut: isOn(attributes.strikethrough),
      outline: isOn(attributes.outline),
      shadow: isOn(attributes.shadow),
    },
  }
}

function alignmentOf(attributes: Attributes): FormatPatch {
  return {
    horizontalAlignment:
      named(HORIZONTAL_ALIGNMENTS, attributes.horizontal?.replace(/Selection$|^Justify(?=D)/, '')) ?? 'general',
    verticalAlignment: named(VERTICAL_ALIGNMENTS, attributes.vertical) ?? 'bottom',
    readingOrder: named(READING_ORDERS, attributes.readingorder) ?? 'context',
    rotation: isOn(attributes.verticaltext) ? 'stacked' : Math.round(numberIn(attributes.rotate, -90, 90) ?? 0),
    indent: Math.min(15, Math.round(numberIn(attributes.indent, 0, 250) ?? 0)),
    wrap: isOn(attributes.wraptext),
    shrinkToFit: isOn(attributes.shrinktofit),
  }
}

// For each line, Excel's style at the weights from 0 up.
const LINES = new Map<string, readonly LineStyle[]>([
  ['continuous', ['hair', 'thin', 'medium', 'thick']],
  ['dash', ['dashed', 'dashed', 'mediumDashed']],
  ['dot', ['dotted']],
  ['dashdot', ['dashDot', 'dashDot', 'mediumDashDot']],
  ['dashdotdot', ['dashDotDot', 'dashDotDot', 'mediumDashDotDot']],
  ['slantdashdot', ['slantDashDot']],
  ['double', ['double']],
])

function bordersOf(element: XmlElement): FormatPatch {
  const borders: Partial<Record<BorderSide, Border>> = {}
  for (const { attributes } of children(element, 'border')) {
    const position = attributes.position?.replace('lLeft', 'lDown').replace('lRight', 'lUp')
    const side = named(['left', 'right', 'top', 'bottom', 'diagonalDown', 'diagonalUp'], position)
    const lines = LINES.get(attributes.linestyle?.toLowerCase() ?? '') ?? []
    const style = lines[Math.round(numberIn(attributes.weight, 0, 3) ?? 0)] ?? lines.at(-1)
    if (side && style) borders[side] = { style, color: parseColor(attributes.color) ?? 'auto' }
  }
  return { borders }
}

function fillOf(attributes: Attributes): FormatPatch {
  const pattern = FILL_PATTERNS[PATTERN_NAMES.indexOf(attributes.pattern?.toLowerCase() ?? '')] ?? 'none'
  const color = parseColor(attributes.color) ?? 'auto'
  if (pattern === 'none' || (pattern === 'solid' && color === 'auto')) return { fill: {} }
  if (pattern === 'solid') return { fill: { pattern, color } }
  return { fill: { pattern, color: parseColor(attributes.patterncolor) ?? 'auto', backgroundColor: color } }
}

/** Each element of a style replaces all that the parent style said on its subject. */
const ASPECTS = Object.entries<(element: XmlElement) => FormatPatch>({
  font: ({ attributes }) => ({ font: fontOf(attributes) }),
  alignment: ({ attributes }) => alignmentOf(attributes),
  borders: bordersOf,
  interior: ({ attributes }) => fillOf(attributes),
  numberformat: ({ attributes }) => ({ formatString: resolveFormatName(attributes.format ?? '') }),
  protection: ({ attributes }) => ({ locked: isOn(attributes.protected ?? '1'), hidden: isOn(attributes.hideformula) }),
})

export const DEFAULT_STYLE = 'Default'

/** Styles by id. A parent must come before its children, as it must for Excel. */
export function readStyles(element: XmlElement | undefined): Map<string, FormatPatch> {
  const styles = new Map<string, FormatPatch>()
  for (const style of children(element, 'style')) {
    const format = { ...(styles.get(style.attributes.parent ?? '') ?? styles.get(DEFAULT_STYLE)) }
    for (const [name, read] of ASPECTS) {
      const aspect = child(style, name)
      if (aspect) Object.assign(format, read(aspect))
    }
    styles.set(style.attributes.id ?? '', format)
  }
  return styles
}

const PLAIN_RUN: FontPatch = {
  weight: 400,
  underline: 'none',
  escapement: 'none',
  options: { italic: false, struckOut: false },
}

function runFont(outer: FontPatch, { name, attributes }: XmlElement): FontPatch {
  const [height, color, style = ''] = [heightOf(attributes.size), parseColor(attributes.color), attributes.style]
  const line =
    `${style.includes('double') ? 'double' : 'single'}${style.includes('accounting') ? 'Accounting' : ''}` as const
  return {
    ...outer,
    ...(height && { height }),
    ...(color && { color }),
    ...(attributes.face && { name: attributes.face.slice(0, 31) }),
    ...(name === 'b' && { weight: 700 }),
    ...(name === 'u' && { underline: line }),
    ...((name === 'sub' || name === 'sup') && { escapement: name === 'sub' ? 'subscript' : 'superscript' }),
    options: {
      ...outer.options,
      ...(name === 'i' && { italic: true }),
      ...(name === 's' && { struckOut: true }),
      ...(style.includes('outline') && { outline: true }),
      ...(style.includes('shadow') && { shadow: true }),
    },
  }
}

/** The runs of text that is marked up with HTML's font tags; undefined for plain text. */
export function readRuns(data: XmlElement): TextRun[] | undefined {
  if (data.content.every((item) => typeof item === 'string')) return undefined
  const runs: TextRun[] = []
  let length = 0
  const visit = (element: XmlElement, font: FontPatch): void => {
    for (const item of element.content) {
      if (typeof item !== 'string') visit(item, runFont(font, item))
      else {
        if (runs.at(-1)?.font !== font) runs.push({ start: length, font })
        length += item.length
      }
    }
  }
  visit(data, PLAIN_RUN)
  return runs
}
