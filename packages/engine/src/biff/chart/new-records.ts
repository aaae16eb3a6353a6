// The parts of a chart as Excel 2003 writes them.
import { ByteWriter, setU32, words } from '../../binary/bytes.ts'
import { writeShortText } from '../../binary/text.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import type { LegendPosition } from '../../model/chart.ts'
import { type Color, channelsOf } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { serializeArt } from '../drawing/art.ts'
import { Property, propertyTable } from '../drawing/art-properties.ts'
import { Id } from '../records/ids.ts'
import {
  AREA_FORMAT,
  ChartColor,
  HAIRLINE,
  LEGEND,
  LEGEND_POSITIONS,
  LINE_FORMAT,
  LINK,
  LINK_FORMULA_AT,
  MARKER_FORMAT,
  NO_LINE,
  Role,
  Source,
  TEXT,
} from './layouts.ts'
import { paletteColor } from './paint.ts'
import type { ChartNode } from './tree.ts'

export const node = (id: number, data: Uint8Array, children?: readonly ChartNode[]): ChartNode =>
  children ? { id, data, children } : { id, data }

/** A body of this size that begins with the RGB values of these palette colours. */
function withRgb(size: number, formats: FormatTable, ...indexes: number[]): Uint8Array {
  const data = new Uint8Array(size)
  for (const [at, index] of indexes.entries()) data.set(channelsOf(paletteColor(formats, index)), 4 * at)
  return data
}

type Ink = Color | 'none'

const inkIndex = (formats: FormatTable, ink: Ink, automatic: number): number =>
  ink === 'none' || ink === 'auto' ? automatic : formats.colorIndex(ink)

/** `fields` override what the colour implies. */
export function lineFormat(
  formats: FormatTable,
  ink: Ink,
  fields: Parameters<typeof LINE_FORMAT.write>[1] = {},
): ChartNode {
  const color = inkIndex(formats, ink, ChartColor.ink)
  const data = LINE_FORMAT.write(withRgb(12, formats, color), {
    pattern: ink === 'none' ? NO_LINE : 0,
    weight: HAIRLINE,
    isAutomatic: ink === 'auto',
    hasAutomaticColor: color === ChartColor.ink,
    color,
    ...fields,
  })
  return node(Id.chartLineFormat, data)
}

export function areaFormat(formats: FormatTable, ink: Ink, invertsIfNegative = 0): ChartNode {
  const [color, background] = [inkIndex(formats, ink, ChartColor.paper), ChartColor.ink]
  const fields = { pattern: Number(ink !== 'none'), isAutomatic: ink === 'auto', invertsIfNegative, color, background }
  return node(Id.chartAreaFormat, AREA_FORMAT.write(withRgb(16, formats, color, background), fields))
}

/** Holds a fill's colour exactly, where the palette lacks it. */
export function exactFill(color: Color): ChartNode {
  const [red, green, blue] = channelsOf(color)
  const table = propertyTable([
    [Property.fillType, 0],
    [Property.fillColor, 0x02000000 | (blue << 16) | (green << 8) | red],
    [Property.fillOpacity, 0x10000],
    [Property.fillBackColor, 0x02ffffff],
    [Property.fillFlags, 0x001f001c],
  ])
  const tertiary = { ...propertyTable([[Property.fillFlags, 0x00600000]]), type: 0xf122 }
  return node(Id.chartGelFrame, new ByteWriter().bytes(serializeArt(table)).bytes(serializeArt(tertiary)).finish())
}

/** A shape of 0 is no marker. */
export function markerFormat(formats: FormatTable, ink: Color, shape: number, size = 120): ChartNode {
  const color = inkIndex(formats, ink, ChartColor.ink)
  const fields = { shape, isAutomatic: ink === 'auto' && shape > 0, lineColor: color, fillColor: color, size }
  return node(Id.chartMarkerFormat, MARKER_FORMAT.write(withRgb(20, formats, color, color), fields))
}

export const frame = (formats: FormatTable, line: Ink, fill: Ink, flags: number): ChartNode =>
  node(Id.chartFrame, words(0, flags), [lineFormat(formats, line), areaFormat(formats, fill)])

/** [MS-XLS] 2.4.201. The first two say what the numbers are measured in. */
export const position = (cornerMode: number, sizeMode: number, ...numbers: number[]): ChartNode =>
  node(Id.chartPos, words(cornerMode, sizeMode, ...[0, 1, 2, 3].flatMap((at) => [numbers[at] ?? 0, 0])))

/** A link to cells, or to nothing. One that replaces `old` keeps its number format. */
export function link(role: number, source: FormulaCode | 'literal' | 'automatic', old?: ChartNode): ChartNode {
  const tokens = typeof source === 'string' ? NO_BYTES : source.tokens
  const head = LINK.write(old?.data.subarray(0, LINK_FORMULA_AT) ?? LINK_FORMULA_AT, {
    role,
    source: typeof source === 'string' ? Source[source] : Source.cells,
  })
  return node(Id.chartBrai, new ByteWriter().bytes(head).u16(tokens.length).bytes(tokens).finish())
}

export const MAX_CHART_TEXT = 255

export const seriesText = (text: string): ChartNode =>
  node(Id.chartSeriesText, writeShortText(new ByteWriter().u16(0), text.slice(0, MAX_CHART_TEXT), true).finish())

/** Without a font it has the chart's. */
export function text(fields: Parameters<typeof TEXT.write>[1], font?: number, ...more: ChartNode[]): ChartNode {
  const usual = { horizontal: 2, vertical: 2, background: 1, color: ChartColor.ink }
  const data = TEXT.write(32, { ...usual, hasAutomaticColor: true, hasAutomaticBackground: true, ...fields })
  const fonts = font === undefined ? [] : [node(Id.chartFontX, words(font))]
  return node(Id.chartText, data, [position(2, 2), ...fonts, link(Role.name, 'literal'), ...more])
}

export const GENERATED = { hasAutomaticText: true, isGenerated: true } as const

export const objectLink = (target: number, series = 0, point = 0): ChartNode =>
  node(Id.chartObjectLink, words(target, series, point))

/** A Legend record's body, docked to a side and with no place of its own. */
export function dockedLegend(side: LegendPosition, old: Uint8Array = new Uint8Array(20)): Uint8Array {
  const data = LEGEND.write(old, {
    position: LEGEND_POSITIONS.indexOf(side),
    spacing: 1,
    isDocked: true,
    hasAutomaticSeries: true,
    hasAutomaticX: true,
    hasAutomaticY: true,
    isVertical: side !== 'top' && side !== 'bottom',
  })
  for (let at = 0; at < 16; at += 4) setU32(data, at, 0)
  return data
}

export const legend = (formats: FormatTable, side: LegendPosition): ChartNode =>
  node(Id.chartLegend, dockedLegend(side), [position(5, 2), text(GENERATED), frame(formats, 'none', 'none', 3)])

/** A font like the one at `base`, or that one itself if the workbook has room for no more. */
export function chartFont(formats: FormatTable, base: number, points: number, isBold: boolean): number {
  try {
    return formats.deriveFont(base, { height: points * 20, weight: isBold ? 700 : 400, color: '#000000' })
  } catch (error) {
    if (error instanceof WorkbookError && error.code === 'table-full') return base
    throw error
  }
}
