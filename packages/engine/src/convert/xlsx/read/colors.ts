import { type Color, DEFAULT_PALETTE, OFFICE_THEME, tinted } from '../../../model/color.ts'
import { parseColor } from '../../html/css-color.ts'
import { THEME_SLOTS } from '../vocabulary/formats.ts'
import { clamp, type XmlElement } from './xml.ts'

const FIRST_INDEX = 8
const SLOT_ALIASES = new Map(Object.entries({ bg1: 'lt1', tx1: 'dk1', bg2: 'lt2', tx2: 'dk2' }))

/** What stands before the last six digits is an opacity, which Excel passes over. */
function hexColor(text: string | undefined): Color | undefined {
  const hex = /^#?(?:[\da-f]{2})?([\da-f]{6})$/i.exec(text ?? '')?.[1]
  return hex ? `#${hex.toUpperCase()}` : undefined
}

/** A share in thousandths of a percent, or in a strict file with a percent sign. */
export function shareOf(text: string | undefined): number | undefined {
  const number = Number.parseFloat(text ?? '') / (text?.endsWith('%') ? 100 : 100_000)
  return Number.isFinite(number) ? number : undefined
}

/** Works out the colours that a workbook gives by theme or by index. */
export class BookColors {
  /** Undefined if it is the usual one. */
  readonly palette: readonly Color[] | undefined
  /** The typeface of text in shapes. */
  readonly bodyFont: string
  /** Those of the theme's outlines, in EMU. Shapes count them from 1. */
  readonly lineWidths: readonly (number | undefined)[]
  private readonly theme: readonly Color[]

  constructor(theme: XmlElement, styles: XmlElement) {
    const scheme = theme.child('themeElements', 'clrScheme')
    this.theme = THEME_SLOTS.map((slot, index) => {
      const [color] = scheme.child(slot).children
      return hexColor(color?.get('lastClr') ?? color?.get('val')) ?? (Object.values(OFFICE_THEME)[index] as Color)
    })
    this.bodyFont = theme.child('themeElements', 'fontScheme', 'minorFont', 'latin').get('typeface') || 'Calibri'
    this.lineWidths = theme.child('themeElements', 'fmtScheme', 'lnStyleLst').children.map((line) => line.number('w'))
    const listed = styles.child('colors', 'indexedColors').children.slice(FIRST_INDEX)
    if (listed.length > 0) this.palette = DEFAULT_PALETTE.map((usual, at) => hexColor(listed[at]?.get('rgb')) ?? usual)
  }

  /** A colour of a cell, a rule or a tab. */
  of(element: XmlElement): Color {
    const color =
      this.theme[element.number('theme') ?? -1] ??
      hexColor(element.get('rgb')) ??
      this.indexed(element.number('indexed'))
    return tinted(color, clamp(element.number('tint') ?? 0, -1, 1))
  }

  indexed(index = -1): Color {
    return (
      (index < FIRST_INDEX ? DEFAULT_PALETTE[index] : (this.palette ?? DEFAULT_PALETTE)[index - FIRST_INDEX]) ?? 'auto'
    )
  }

  /** The colour of the series or slice with this number. After six, the accents come again in other shades. */
  accent(index: number): Color {
    const tint = [0, -0.4, 0.2, -0.2, 0.4, -0.5][Math.floor(index / 6) % 6] ?? 0
    return tinted(this.theme[4 + (index % 6)] ?? 'auto', tint)
  }

  /** The DrawingML colour inside `holder`, such as a solidFill. */
  inside(holder: XmlElement): Color | undefined {
    const element = holder.children.find(({ name }) => name.endsWith('Clr'))
    if (!element) return undefined
    const name = element.get('val') ?? ''
    const color =
      element.name === 'schemeClr'
        ? this.theme[THEME_SLOTS.indexOf(SLOT_ALIASES.get(name) ?? name)]
        : (hexColor(element.get('lastClr') ?? name) ?? parseColor(name === 'window' ? 'white' : name))
    const share = (child: string): number | undefined => shareOf(element.value(child))
    const lighter = share('lumOff') || 1 - (share('tint') ?? 1)
    const darker = (share('lumMod') ?? 1) * (share('shade') ?? 1) - 1
    return color && tinted(color, clamp(lighter || darker, -1, 1))
  }

  /** The one colour that stands for the fill among `properties`; undefined where they say nothing. */
  fill(properties: XmlElement): Color | 'none' | undefined {
    if (properties.child('noFill').exists) return 'none'
    const stops = properties.child('gradFill', 'gsLst').children
    return (
      this.inside(stops[stops.length >> 1] ?? properties.child('solidFill')) ??
      this.inside(properties.child('pattFill', 'fgClr'))
    )
  }
}
