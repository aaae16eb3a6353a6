import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter } from '../../binary/bytes.ts'
import { readShortText, writeShortText } from '../../binary/text.ts'
import { type Color, DEFAULT_PALETTE } from '../../model/color.ts'
import {
  CHARACTER_SETS,
  ESCAPEMENTS,
  type ExcelFont,
  FONT_FAMILIES,
  type FontPatch,
  UNDERLINES,
} from '../../model/format.ts'
import { checkedChoice, checkedColor, checkedInteger, checkedText } from './checks.ts'
import { AUTO, colorAt, indexFor } from './palette.ts'

const NAME_AT = 14

/** [MS-XLS] 2.4.122. Excel still sets the two flags of older versions that `weight` and `underline` replaced. */
const FONT = bitLayout({
  height: [0, 0, 16],
  oldBold: [2, 0, 1],
  italic: [2, 1, 1],
  oldUnderline: [2, 2, 1],
  struckOut: [2, 3, 1],
  outline: [2, 4, 1],
  shadow: [2, 5, 1],
  color: [4, 0, 16],
  weight: [6, 0, 16],
  escapement: [8, 0, 16],
  underline: [10, 0, 8],
  family: [11, 0, 8],
  characterSet: [12, 0, 8],
})

const nameIn = (data: Uint8Array): string => readShortText(data, NAME_AT).text.replace(/\0+$/, '')

function keyWith<Name extends string>(numbers: Readonly<Record<Name, number>>, number: number): Name | undefined {
  return (Object.keys(numbers) as Name[]).find((name) => numbers[name] === number)
}

export function readFont(data: Uint8Array, palette: readonly Color[]): ExcelFont {
  const bits = FONT.read(data)
  return Object.freeze({
    name: nameIn(data) || 'Arial',
    height: Math.min(Math.max(bits.height || 200, 20), 8191),
    weight: Math.min(Math.max(bits.weight || 400, 100), 1000),
    options: Object.freeze({
      italic: bits.italic === 1,
      struckOut: bits.struckOut === 1,
      outline: bits.outline === 1,
      shadow: bits.shadow === 1,
    }),
    color: colorAt(palette, bits.color),
    escapement: ESCAPEMENTS[bits.escapement] ?? 'none',
    underline: keyWith(UNDERLINES, bits.underline) ?? 'none',
    family: FONT_FAMILIES[bits.family] ?? 'none',
    characterSet: keyWith(CHARACTER_SETS, bits.characterSet) ?? 'default',
  })
}

export const fontColorIndex = (data: Uint8Array): number => FONT.field(data, 'color')

/** `colorIndex` gives the palette index for a colour. By default it is the nearest of the default palette. */
export function patchFont(
  data: Uint8Array,
  patch: FontPatch,
  colorIndex: (color: Color) => number = (color) => indexFor(DEFAULT_PALETTE, color, AUTO.font),
): Uint8Array {
  const name = patch.name === undefined ? nameIn(data) : checkedText('A font name', patch.name, 31)
  const weight = checkedInteger('A font weight', patch.weight, 100, 1000)
  const underline = checkedChoice('An underline', patch.underline, UNDERLINES)
  const head = new Uint8Array(NAME_AT)
  head.set(data.subarray(0, NAME_AT))
  // A symbol font's character set would make Excel draw any other font as symbols.
  const leavesSymbols = name !== nameIn(data) && FONT.read(head).characterSet === CHARACTER_SETS.symbol
  const fields = FONT.write(head, {
    ...patch.options,
    height: checkedInteger('A font height, in twentieths of a point,', patch.height, 20, 8191),
    weight,
    oldBold: weight === undefined ? undefined : weight >= 700,
    underline,
    oldUnderline: underline === undefined ? undefined : underline > 0,
    color: patch.color === undefined ? undefined : colorIndex(checkedColor(patch.color)),
    escapement: checkedChoice('An escapement', patch.escapement, ESCAPEMENTS),
    family: checkedChoice('A font family', patch.family, FONT_FAMILIES),
    characterSet: checkedChoice(
      'A character set',
      patch.characterSet ?? (leavesSymbols ? 'ansi' : undefined),
      CHARACTER_SETS,
    ),
  })
  return writeShortText(new ByteWriter().bytes(fields), name, true).finish()
}

/** Equal for fonts that look the same. */
export function fontKey(data: Uint8Array): string {
  return FONT.write(data.subarray(0, NAME_AT - 1), { oldBold: 0, oldUnderline: 0 }).join() + nameIn(data)
}

export const DEFAULT_FONT: Uint8Array = patchFont(new Uint8Array(0), {
  name: 'Arial',
  height: 200,
  weight: 400,
  color: 'auto',
  family: 'swiss',
})
