import type { Color } from '@keepsheet/engine'

/** Palette positions in the order of Excel's colour picker: five rows of general colours, then two meant for charts. */
const PICKER_ORDER = [
  [0, 52, 51, 50, 48, 10, 54, 55],
  [8, 45, 11, 9, 13, 4, 46, 15],
  [2, 44, 42, 49, 41, 40, 12, 47],
  [6, 43, 5, 3, 7, 32, 53, 14],
  [37, 39, 35, 34, 33, 36, 38, 1],
  [16, 17, 18, 19, 20, 21, 22, 23],
  [24, 25, 26, 27, 28, 29, 30, 31],
].flat()

const NEUTRALS =
  'FFFFFF Paper,F2F2F2 Mist,E0E3E6 Cloud,C4C9CE Pebble,8F979F Stone,5F6872 Slate,39414A Graphite,14171A Ink'

/** Each hue from its palest, which suits a fill, to its deepest, which suits text. */
const HUES = {
  cherry: 'FBE5E3 F5AEB0 DC2B26 8A1815',
  apricot: 'FDE9D9 F7C59B E07F2E 97490F',
  honey: 'FDF4D3 F8E88E DDB02A 806209',
  fern: 'E3F2E1 B8E6B4 479A52 17702B',
  lagoon: 'DDF2F0 9FD8D3 26968F 135E5A',
  cobalt: 'E1ECFA A9C8F0 3A78C9 1D4684',
  iris: 'EBE7F9 C5BAEC 7A62C9 483687',
  berry: 'F9E4EF ECB1CF C24C88 7F2654',
}
const SHADES = ['Pale', 'Soft', 'Clear', 'Deep']

const namesIn = (list: string): [Color, string][] =>
  list.split(/,\s*/).map((entry) => [`#${entry.slice(0, 6)}`, entry.slice(7)])

/** The colours that the picker leads with, and their names, in rows of eight. */
export const STANDARD_COLORS: ReadonlyMap<Color, string> = new Map([
  ...namesIn(NEUTRALS),
  ...SHADES.flatMap((shade, index) =>
    Object.entries(HUES).map(([hue, colors]): [Color, string] => [`#${colors.split(' ')[index]}`, `${shade} ${hue}`]),
  ),
])

const PALETTE_NAMES: ReadonlyMap<Color, string> = new Map(
  namesIn(`000000 Black,993300 Brown,333300 Olive green,003300 Dark green,003366 Dark teal,000080 Dark blue,333399 Indigo,
  333333 Charcoal,800000 Dark red,FF6600 Orange,808000 Dark yellow,008000 Green,008080 Teal,0000FF Blue,
  666699 Blue-grey,808080 Dark grey,FF0000 Red,FF9900 Light orange,99CC00 Lime,339966 Sea green,33CCCC Aqua,
  3366FF Light blue,800080 Violet,969696 Grey,FF00FF Pink,FFCC00 Gold,FFFF00 Yellow,00FF00 Bright green,
  00FFFF Turquoise,00CCFF Sky blue,993366 Plum,C0C0C0 Silver,FF99CC Rose,FFCC99 Tan,FFFF99 Light yellow,
  CCFFCC Light green,CCFFFF Light turquoise,99CCFF Pale blue,CC99FF Lavender,FFFFFF White,9999FF Periwinkle,
  FFFFCC Ivory,660066 Dark purple,FF8080 Coral,0066CC Ocean blue,CCCCFF Ice blue`),
)

/** A workbook's palette as the picker shows it, without repeats. */
export const pickerColors = (palette: readonly Color[]): Color[] => [
  ...new Set(PICKER_ORDER.flatMap((position) => palette[position] ?? [])),
]

export const colorName = (color: Color): string => PALETTE_NAMES.get(color) ?? STANDARD_COLORS.get(color) ?? color

/** Reads '#1a2b3c', '1A2B3C' or '#abc'. */
export function parseColor(text: string): Color | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text.trim())?.[1]?.toUpperCase()
  return digits === undefined ? undefined : `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`
}
