import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u8, u16 } from '../../binary/bytes.ts'
import { readText, writeText } from '../../binary/text.ts'
import type { Color } from '../../model/color.ts'
import {
  type Border,
  FILL_PATTERNS,
  type FontPatch,
  type FormatPatch,
  type FormatTable,
  LINE_STYLES,
  UNDERLINES,
  type Underline,
} from '../../model/format.ts'
import { mendFormatString } from '../../model/format-string.ts'
import { checkedChoice, checkedColor, checkedInteger } from '../formats/checks.ts'
import { AUTO } from '../formats/palette.ts'
import {
  Extended,
  extendedColor,
  extendedColorBytes,
  readProperties,
  writeProperties,
} from '../formats/xf-extension.ts'

// A differential format ([MS-XLS] 2.5.95) says which blocks follow, and which of their properties it leaves alone.
const HEADER = bitLayout({
  all: [0, 0, 22],
  keepsLeft: [0, 10, 1],
  keepsRight: [0, 11, 1],
  keepsTop: [0, 12, 1],
  keepsBottom: [0, 13, 1],
  keepsPattern: [0, 16, 1],
  keepsInk: [0, 17, 1],
  keepsBackground: [0, 18, 1],
  keepsNumber: [0, 19, 1],
  hasNumber: [0, 25, 1],
  hasFont: [0, 26, 1],
  hasAlignment: [0, 27, 1],
  hasBorders: [0, 28, 1],
  hasFill: [0, 29, 1],
  hasProtection: [0, 30, 1],
  spellsNumber: [4, 0, 1],
  reserved: [4, 1, 1],
})
const FONT = bitLayout({
  height: [64, 0, 32],
  italic: [68, 1, 1],
  struckOut: [68, 7, 1],
  weight: [72, 0, 16],
  underline: [76, 0, 8],
  color: [80, 0, 32],
  keepsItalic: [88, 1, 1],
  keepsEffects: [88, 3, 2],
  keepsStruckOut: [88, 7, 1],
  keepsEscapement: [92, 0, 32],
  keepsUnderline: [96, 0, 32],
  keepsWeight: [100, 0, 32],
  characterCount: [112, 0, 32],
  index: [116, 0, 16],
})
const BORDERS = bitLayout({
  left: [0, 0, 4],
  right: [0, 4, 4],
  top: [0, 8, 4],
  bottom: [0, 12, 4],
  leftColor: [0, 16, 7],
  rightColor: [0, 23, 7],
  topColor: [4, 0, 7],
  bottomColor: [4, 7, 7],
})
const FILL = bitLayout({ pattern: [0, 10, 6], ink: [2, 0, 7], background: [2, 7, 7] })
const SIZE = { header: 6, font: 118, alignment: 8, borders: 8, fill: 4, protection: 2 } as const
const SIDES = { left: 'keepsLeft', right: 'keepsRight', top: 'keepsTop', bottom: 'keepsBottom' } as const
const UNSET = 0xffff_ffff

/** Unlike a cell's or a filter's, a rule's solid fill has its colour in the background's place. */
type SolidColorPlace = 'background' | 'ink'
type Side = keyof typeof SIDES
type ColorOf = (property: number, index: number) => Color

/** Where each block starts. */
function blocksOf(bytes: Uint8Array): Record<'font' | 'borders' | 'fill' | 'end', number> {
  const flags = HEADER.read(bytes)
  const font = SIZE.header + flags.hasNumber * (flags.spellsNumber ? u16(bytes, SIZE.header) : 2)
  const borders = font + flags.hasFont * SIZE.font + flags.hasAlignment * SIZE.alignment
  const fill = borders + flags.hasBorders * SIZE.borders
  return { font, borders, fill, end: fill + flags.hasFill * SIZE.fill + flags.hasProtection * SIZE.protection }
}

export const differentialFormatSize = (bytes: Uint8Array): number => blocksOf(bytes).end

function readFont(bytes: Uint8Array, colorOf: ColorOf): FontPatch {
  const font = FONT.read(bytes)
  const underline = (Object.keys(UNDERLINES) as Underline[]).find((name) => UNDERLINES[name] === font.underline)
  const options = {
    ...(!font.keepsItalic && { italic: font.italic === 1 }),
    ...(!font.keepsStruckOut && { struckOut: font.struckOut === 1 }),
  }
  return {
    ...(!font.keepsWeight && font.weight >= 100 && font.weight <= 1000 && { weight: font.weight }),
    ...(!font.keepsUnderline && underline && { underline }),
    ...(font.color !== UNSET && { color: colorOf(Extended.text, font.color) }),
    ...(Object.keys(options).length > 0 && { options }),
  }
}

function readFill(
  bytes: Uint8Array,
  flags: ReturnType<typeof HEADER.read>,
  colorOf: ColorOf,
  solidColorIn: SolidColorPlace,
): FormatPatch['fill'] {
  const fill = FILL.read(bytes)
  const pattern = flags.keepsPattern ? 'solid' : (FILL_PATTERNS[fill.pattern] ?? 'solid')
  const backgroundColor = flags.keepsBackground ? 'auto' : colorOf(Extended.fillBackground, fill.background)
  if (pattern !== 'solid' || solidColorIn === 'ink')
    return { pattern, backgroundColor, color: flags.keepsInk ? 'auto' : colorOf(Extended.fill, fill.ink) }
  if (backgroundColor !== 'auto') return { pattern, color: backgroundColor }
  return flags.keepsBackground ? undefined : { pattern: 'none' }
}

/** Reads a format, and the true colours that Excel 2007 puts after it if `bytes` goes on that far. */
export function readDifferentialFormat(
  bytes: Uint8Array,
  formats: FormatTable,
  solidColorIn: SolidColorPlace = 'background',
): FormatPatch {
  const flags = HEADER.read(bytes)
  const at = blocksOf(bytes)
  const extension = readProperties(bytes, at.end + 6)
  const colorOf: ColorOf = (property, index) => extendedColor(extension.get(property), formats) ?? formats.color(index)
  const lines = BORDERS.read(bytes.subarray(at.borders))
  const borders = (Object.keys(SIDES) as Side[])
    .filter((side) => flags.hasBorders && !flags[SIDES[side]])
    .map((side): [Side, Border] => [
      side,
      { style: LINE_STYLES[lines[side]] ?? 'thin', color: colorOf(Extended[side], lines[`${side}Color`]) },
    ])
  const fill = flags.hasFill ? readFill(bytes.subarray(at.fill), flags, colorOf, solidColorIn) : undefined
  const formatString = (): string =>
    flags.spellsNumber ? readText(bytes, SIZE.header + 2).text : formats.formatString(u8(bytes, SIZE.header + 1))
  return {
    ...(flags.hasNumber && !flags.keepsNumber && { formatString: formatString() }),
    ...(flags.hasFont && { font: readFont(bytes.subarray(at.font), colorOf) }),
    ...(borders.length > 0 && { borders: Object.fromEntries(borders) }),
    ...(fill && { fill }),
  }
}

const isInBackground = ({ pattern = 'solid' }: NonNullable<FormatPatch['fill']>, place: SolidColorPlace): boolean =>
  pattern === 'solid' && place === 'background'

/** Colours become entries of the palette. */
export function differentialFormatBytes(
  { formatString, font, borders, fill }: FormatPatch,
  formats: Pick<FormatTable, 'colorIndex'>,
  solidColorIn: SolidColorPlace = 'background',
): Uint8Array {
  const indexOf = (color: Color = 'auto', auto: number = AUTO.foreground): number =>
    formats.colorIndex(checkedColor(color), auto)
  const isSolid = !fill || isInBackground(fill, solidColorIn)
  const sides = Object.keys(SIDES) as Side[]
  const out = new ByteWriter().bytes(
    HEADER.write(SIZE.header, {
      all: UNSET,
      ...Object.fromEntries(sides.map((side) => [SIDES[side], !borders?.[side]])),
      keepsPattern: isSolid,
      keepsInk: isSolid,
      keepsBackground: !fill,
      keepsNumber: !formatString,
      hasNumber: Boolean(formatString),
      hasFont: Boolean(font),
      hasBorders: Boolean(borders),
      hasFill: Boolean(fill),
      spellsNumber: Boolean(formatString),
      reserved: 1,
    }),
  )
  if (formatString) {
    const text = writeText(new ByteWriter(), mendFormatString(formatString)).finish()
    out.u16(text.length + 2).bytes(text)
  }
  if (font) out.bytes(fontBytes(font, font.color && indexOf(font.color, AUTO.font)))
  if (borders) {
    const fields = sides.flatMap((side) => [
      [side, checkedChoice('A line style', borders[side] && (borders[side].style ?? 'thin'), LINE_STYLES)],
      [`${side}Color`, borders[side] && indexOf(borders[side].color)],
    ])
    out.bytes(BORDERS.write(SIZE.borders, Object.fromEntries(fields)))
  }
  if (fill) {
    const pattern = isSolid ? 0 : checkedChoice('A fill pattern', fill.pattern, FILL_PATTERNS)
    const background = indexOf(isSolid ? fill.color : fill.backgroundColor, AUTO.background)
    out.bytes(FILL.write(SIZE.fill, { pattern, ink: indexOf(isSolid ? 'auto' : fill.color), background }))
  }
  return out.finish()
}

/** What Excel 2007 puts after a format: its true colours ([MS-XLS] 2.5.281). */
export function trueColorBytes(
  { font, borders, fill }: FormatPatch,
  solidColorIn: SolidColorPlace = 'background',
): Uint8Array {
  const isSolid = fill && isInBackground(fill, solidColorIn)
  const colors: [number, Color | undefined][] = [
    [Extended.fill, isSolid ? undefined : fill?.color],
    [Extended.fillBackground, isSolid ? fill.color : fill?.backgroundColor],
    ...(Object.keys(SIDES) as Side[]).map((side): [number, Color | undefined] => [
      Extended[side],
      borders?.[side]?.color,
    ]),
    [Extended.text, font?.color],
  ]
  const properties = new Map<number, Uint8Array>()
  for (const [type, color] of colors.sort(([a], [b]) => a - b))
    if (color && color !== 'auto') properties.set(type, extendedColorBytes(checkedColor(color)))
  return writeProperties(new ByteWriter().u16(0).u16(0xffff).u16(0), properties).finish()
}

function fontBytes({ weight, underline, options }: FontPatch, color: number = UNSET): Uint8Array {
  return FONT.write(SIZE.font, {
    height: UNSET,
    italic: options?.italic,
    struckOut: options?.struckOut,
    weight: checkedInteger('A font weight', weight, 100, 1000),
    underline: checkedChoice('An underline', underline, UNDERLINES),
    color,
    keepsItalic: options?.italic === undefined,
    keepsEffects: 3,
    keepsStruckOut: options?.struckOut === undefined,
    keepsEscapement: 1,
    keepsUnderline: underline === undefined,
    keepsWeight: weight === undefined,
    characterCount: 0x7fff_ffff,
    index: 1,
  })
}
