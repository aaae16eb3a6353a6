/** '#RRGGBB', or 'auto' for the system's colour: black for text and lines, white for backgrounds. */
export type Color = `#${string}` | 'auto'

/** The basic colours. All are in the default palette. */
export const Colors = {
  automatic: 'auto',
  black: '#000000',
  white: '#FFFFFF',
  red: '#FF0000',
  green: '#00FF00',
  blue: '#0000FF',
  yellow: '#FFFF00',
  magenta: '#FF00FF',
  cyan: '#00FFFF',
  darkRed: '#800000',
  darkGreen: '#008000',
  darkBlue: '#000080',
  olive: '#808000',
  purple: '#800080',
  teal: '#008080',
  silver: '#C0C0C0',
  gray: '#808080',
} as const satisfies Record<string, Color>

export function rgbColor(rgb: number): Color {
  return `#${rgb.toString(16).toUpperCase().padStart(6, '0')}`
}

export function channelsOf(color: Color): [red: number, green: number, blue: number] {
  const rgb = Number.parseInt(color.slice(1), 16) || 0
  return [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff]
}

/** Palette indexes 8 to 63 of a workbook that has no palette of its own ([MS-XLS] 2.5.161). */
export const DEFAULT_PALETTE: readonly Color[] = `
  000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 800000 008000 000080 808000 800080 008080
  C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF
  800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF 33CCCC
  99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`
  .trim()
  .split(/\s+/)
  .map((hex): Color => `#${hex}`)

/** The colours of Office 2007's theme, by the number that cells refer to them by. A file need not store it. */
export const OFFICE_THEME: Readonly<Record<string, Color>> = {
  lt1: '#FFFFFF',
  dk1: '#000000',
  lt2: '#EEECE1',
  dk2: '#1F497D',
  accent1: '#4F81BD',
  accent2: '#C0504D',
  accent3: '#9BBB59',
  accent4: '#8064A2',
  accent5: '#4BACC6',
  accent6: '#F79646',
  hlink: '#0000FF',
  folHlink: '#800080',
}

/** The position in `palette` of the colour that looks most like `color`. */
export function nearestColor(palette: readonly Color[], color: Color): number {
  const [red, green, blue] = channelsOf(color)
  const distances = palette
    .map(channelsOf)
    .map(([r, g, b]) => 3 * (r - red) ** 2 + 4 * (g - green) ** 2 + 2 * (b - blue) ** 2)
  return distances.indexOf(Math.min(...distances))
}

/** What a program that knows only the palette shows for a colour that has no entry of its own. */
export function nearestPaletteColor(palette: readonly Color[], color: Color): Color {
  return color === 'auto' ? color : (palette[nearestColor(palette, color)] ?? color)
}

/** Moves a colour's lightness towards black (-1) or white (1), keeping hue and saturation. */
export function tinted(color: Color, tint: number): Color {
  if (tint === 0 || color === 'auto') return color
  const channels = channelsOf(color).map((channel) => channel / 255)
  const lightness = (Math.max(...channels) + Math.min(...channels)) / 2
  const target = tint < 0 ? lightness * (1 + tint) : lightness + (1 - lightness) * tint
  const reach = (level: number): number => Math.min(level, 1 - level)
  const scale = reach(lightness) === 0 ? 0 : reach(target) / reach(lightness)
  return rgbColor(
    channels.reduce((rgb, channel) => rgb * 256 + Math.round(255 * (target + (channel - lightness) * scale)), 0),
  )
}
