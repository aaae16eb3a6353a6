import { i32, u32 } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import type { ChartFill, ChartLine, ChartMarker, ChartPaint } from '../../model/chart.ts'
import type { Color } from '../../model/color.ts'
import { FILL_PATTERNS, type FormatTable } from '../../model/format.ts'
import { container, parseArt } from '../drawing/art.ts'
import { Property, ShapeProperties } from '../drawing/art-properties.ts'
import { colorOf, readFill } from '../drawing/shape-paint.ts'
import { Id } from '../records/ids.ts'
import { wholeBody } from '../records/record.ts'
import { AREA_FORMAT, ChartColor, HAIRLINE, LINE_FORMAT, MARKER_FORMAT, NO_LINE } from './layouts.ts'
import { type ChartNode, childOf } from './tree.ts'
import { readTrueColors, type TrueColors } from './true-colors.ts'

export const solid = (color: Color): ChartFill => ({ color, opacity: 1 })
export const plainLine = (color: Color, width = 0.25): ChartLine => ({ color, width, dash: 'solid', opacity: 1 })

export const AUTOMATIC_LINE: ChartLine = plainLine('#000000')
export const AUTOMATIC_PAINT: ChartPaint = { fill: solid('#FFFFFF'), line: AUTOMATIC_LINE }
export const NO_PAINT: ChartPaint = { fill: undefined, line: undefined }

export function paletteColor(formats: FormatTable, index: number): Color {
  const color = formats.color(index)
  if (color !== 'auto') return color
  return index === ChartColor.paper || index === 0x41 ? '#FFFFFF' : '#000000'
}

/** Series take the palette's colours in turn: fills from its 17th, lines from its 25th. */
export const automaticColorIndex = (order: number, of: 'fill' | 'line'): number =>
  8 + ((order + (of === 'fill' ? 16 : 24)) % 56)

export const DASHES = ['solid', 'dash', 'dot', 'dashDot', 'dashDotDot'] as const
/** The three patterns after NO_LINE are shades of grey. */
const OPACITIES: Readonly<Record<number, number>> = { 6: 0.75, 7: 0.5, 8: 0.25 }

/** The line that a node's children describe. */
export function readLine(
  node: ChartNode | undefined,
  formats: FormatTable,
  automatic: ChartLine | undefined,
  exact: TrueColors | null = readTrueColors(node, formats),
): ChartLine | undefined {
  const record = childOf(node, Id.chartLineFormat)
  const { pattern, weight, isAutomatic, color } = LINE_FORMAT.read(record?.data ?? NO_BYTES)
  if (!record || isAutomatic) return automatic
  if (pattern === NO_LINE) return undefined
  return {
    color: exact?.line ?? paletteColor(formats, color),
    width: exact?.lineWidth ?? (weight === HAIRLINE ? 0.25 : Math.min(weight, 2) + 1),
    dash: DASHES[pattern] ?? 'solid',
    opacity: OPACITIES[pattern] ?? 1,
  }
}

export function readArea(
  node: ChartNode | undefined,
  formats: FormatTable,
  automatic: ChartFill | undefined,
  exact: TrueColors | null = readTrueColors(node, formats),
): ChartFill | undefined {
  const record = childOf(node, Id.chartAreaFormat)
  const { pattern, isAutomatic, color, background } = AREA_FORMAT.read(record?.data ?? NO_BYTES)
  if (!record || isAutomatic) return automatic
  if (pattern === 0) return undefined
  const fill = solid(paletteColor(formats, color))
  const name = FILL_PATTERNS[pattern]
  if (name && name !== 'solid') return { ...fill, pattern: { name, background: paletteColor(formats, background) } }
  const effect = readEffect(node, formats, fill) ?? fill
  return effect.gradient ? effect : { ...effect, color: exact?.fill ?? effect.color }
}

export function readPaint(node: ChartNode | undefined, formats: FormatTable, automatic: ChartPaint): ChartPaint {
  return { fill: readArea(node, formats, automatic.fill), line: readLine(node, formats, automatic.line) }
}

const FillType = { solid: 0, pattern: 1, fromCenter: 5, fromShape: 6 } as const
const SHADE_COLORS = 0x197

/** A GelFrame ([MS-XLS] 2.4.131) holds a fill as shapes do. A picture or texture reads as the plain colour. */
export function readEffect(node: ChartNode | undefined, formats: FormatTable, plain: ChartFill): ChartFill | undefined {
  const record = childOf(node, Id.chartGelFrame)
  if (!record) return undefined
  const properties = new ShapeProperties(container(0, parseArt(wholeBody(record))))
  const fill = readFill(properties, formats)
  const type = properties.number(Property.fillType)
  if (!fill || fill.picture !== undefined) return plain
  const { color, opacity, gradient } = fill
  if (type === FillType.pattern) {
    const background = colorOf(properties.number(Property.fillBackColor, 0xffffff), formats, color)
    return { color, opacity: 1, pattern: { name: 'gray50', background } }
  }
  if (!gradient) return { color, opacity }
  const shades = properties
    .items(SHADE_COLORS)
    .map((item) => ({ offset: i32(item, 4) / 0x10000, color: colorOf(u32(item, 0), formats, color) }))
  const even = gradient.colors.map((stop, index, all) => ({ offset: index / (all.length - 1), color: stop }))
  const turned = shades.map((stop) => ({ ...stop, offset: 1 - stop.offset })).toReversed()
  const listed = properties.number(Property.fillFocus) > 0 ? shades : turned
  const isRound = type === FillType.fromCenter || type === FillType.fromShape
  const stops = shades.length > 1 && even.length === 2 ? listed : even
  return { color, opacity, gradient: { angle: isRound ? undefined : gradient.angle, stops } }
}

export const SHAPES = [
  undefined,
  'square',
  'diamond',
  'triangle',
  'x',
  'star',
  'dot',
  'dash',
  'circle',
  'plus',
] as const
const AUTOMATIC_SHAPES = ['diamond', 'square', 'triangle', 'x', 'star', 'circle', 'plus', 'dot', 'dash'] as const

export function automaticMarker(order: number, color: Color, lineWidth: number): ChartMarker {
  const shape = AUTOMATIC_SHAPES[order % AUTOMATIC_SHAPES.length] ?? 'diamond'
  const isStrokes = shape === 'x' || shape === 'star' || shape === 'plus'
  return { shape, size: 3 + 2 * Math.round(lineWidth), fill: isStrokes ? undefined : color, line: color }
}

export function readMarker(
  node: ChartNode | undefined,
  formats: FormatTable,
  automatic: ChartMarker | undefined,
  accent?: Color,
): ChartMarker | undefined {
  const record = childOf(node, Id.chartMarkerFormat)
  const fields = MARKER_FORMAT.read(record?.data ?? NO_BYTES)
  if (!record || fields.isAutomatic) return automatic
  const shape = SHAPES[fields.shape]
  const exact = readTrueColors(node, formats, 1)
  const inherited = exact ? accent : undefined
  return (
    shape && {
      shape,
      size: Math.min(72, Math.max(2, fields.size / 20 || 5)),
      fill: fields.hasNoFill ? undefined : (exact?.fill ?? inherited ?? paletteColor(formats, fields.fillColor)),
      line: fields.hasNoLine ? undefined : (exact?.line ?? inherited ?? paletteColor(formats, fields.lineColor)),
    }
  )
}
