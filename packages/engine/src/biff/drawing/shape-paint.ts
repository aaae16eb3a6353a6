import { type Color, channelsOf, rgbColor } from '../../model/color.ts'
import type { ShapeFill, ShapeLine } from '../../model/drawing.ts'
import type { FormatTable } from '../../model/format.ts'
import { Flags, Property, type ShapeProperties } from './art-properties.ts'

export const EMU_PER_POINT = 12_700

const FROM_PALETTE = 0x08000000
const FROM_SYSTEM = 0x10000000
const WHITE = 0xffffff
/** Excel's palette indexes past 63 that are not dark: window, button face, chart background and tool tip. */
const SYSTEM_PALETTE: Readonly<Record<number, Color>> = {
  65: '#FFFFFF',
  67: '#F0F0F0',
  78: '#FFFFFF',
  80: '#FFFFE1',
}
/** The system's colours that are not black, by their Windows numbers: window, button face and shadow, grey text, tool tip. */
const SYSTEM_COLORS: Readonly<Record<number, Color>> = {
  1: '#FFFFFF',
  5: '#FFFFFF',
  15: '#F0F0F0',
  16: '#A0A0A0',
  17: '#FFFFFF',
  24: '#FFFFE1',
}
const SAME_AS_FILL = 0xf0
const [DARKEN, LIGHTEN] = [1, 2]

/** An OfficeArtCOLORREF ([MS-ODRAW] 2.2.2). It can be a shade of the fill's colour. */
export function colorOf(value: number, formats: FormatTable, fill: Color = '#FFFFFF'): Color {
  const [low, middle, high] = [value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff]
  if (value & FROM_SYSTEM) {
    const base = low === SAME_AS_FILL ? fill : (SYSTEM_COLORS[low] ?? '#000000')
    const shade = (channel: number): number => {
      if ((middle & 0xf) === DARKEN) return (channel * high) / 255
      return (middle & 0xf) === LIGHTEN ? 255 - ((255 - channel) * high) / 255 : channel
    }
    return rgbColor(channelsOf(base).reduce((rgb, channel) => rgb * 256 + Math.round(shade(channel)), 0))
  }
  if (!(value & FROM_PALETTE)) return rgbColor((low << 16) | (middle << 8) | high)
  return low < 64 ? formats.color(low) : (SYSTEM_PALETTE[low] ?? '#000000')
}

const FillType = { pattern: 1, texture: 2, picture: 3, firstShade: 4, lastShade: 8 } as const

export function readFill(properties: ShapeProperties, formats: FormatTable): ShapeFill | undefined {
  if (!properties.flag(Flags.filled, true)) return undefined
  const color = colorOf(properties.number(Property.fillColor, WHITE), formats)
  const opacity = Math.max(0, Math.min(1, properties.fixed(Property.fillOpacity, 1)))
  const type = properties.number(Property.fillType)
  if (type === FillType.pattern) return { color, opacity: opacity / 2 }
  if (type === FillType.texture || type === FillType.picture)
    return { color, opacity, picture: properties.number(Property.fillPicture) }
  if (type < FillType.firstShade || type > FillType.lastShade) return { color, opacity }

  const back = colorOf(properties.number(Property.fillBackColor, WHITE), formats, color)
  const focus = properties.number(Property.fillFocus)
  const angle = properties.fixed(Property.fillAngle)
  const [first, second] = focus > 0 ? [color, back] : [back, color]
  const colors = Math.abs(Math.abs(focus) - 50) < 25 ? [first, second, first] : [first, second]
  return { color, opacity, gradient: { angle: angle < 0 ? -angle : 180 - angle, colors } }
}

/** By MSOLINEDASHING ([MS-ODRAW] 2.4.15). */
const DASHES: readonly (readonly number[])[] = [
  [],
  [3, 1],
  [1, 1],
  [3, 1, 1, 1],
  [3, 1, 1, 1, 1, 1],
  [1, 3],
  [4, 3],
  [8, 3],
  [4, 3, 1, 3],
  [8, 3, 1, 3],
  [8, 3, 1, 3, 1, 3],
]

export function readLine(properties: ShapeProperties, formats: FormatTable, byDefault: boolean): ShapeLine | undefined {
  if (!properties.flag(Flags.stroked, byDefault)) return undefined
  return {
    color: colorOf(properties.number(Property.lineColor), formats),
    width: Math.max(0, properties.number(Property.lineWidth, 0.75 * EMU_PER_POINT)) / EMU_PER_POINT,
    dashes: DASHES[properties.number(Property.lineDashing)] ?? [],
    startArrow: properties.number(Property.lineStartArrow) > 0,
    endArrow: properties.number(Property.lineEndArrow) > 0,
  }
}
