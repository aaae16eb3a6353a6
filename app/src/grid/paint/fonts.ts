import subsetRanges from '@fontsource/carlito/unicode.json'
import type { ExcelFont, FontFamily } from '@keepsheet/engine'
import { HALF_WIDTH_FONTS } from '../../protocol/formatting/fonts.ts'

/** Free fonts whose letters are exactly as wide as those of the usual Office fonts. */
const STAND_INS: readonly [names: RegExp, standIn: string][] = [
  [/^(calibri|aptos)/i, 'Carlito'],
  [/^cambria/i, 'Caladea'],
  [/^arial narrow/i, 'Liberation Sans Narrow'],
  [/^(arial|helv|liberation sans|(ms|microsoft) sans|geneva)/i, 'Arimo'],
  [/^(times|tms rmn|liberation serif|ms serif)/i, 'Tinos'],
  [/^(courier|liberation mono)/i, 'Cousine'],
  // Of these only the digits match, which keeps numbers inside their columns.
  [HALF_WIDTH_FONTS.serif, 'Tinos'],
  [HALF_WIDTH_FONTS.sans, 'Carlito'],
]

const GENERIC: Record<FontFamily, string> = {
  none: 'Arial,Arimo,sans-serif',
  swiss: 'Arial,Arimo,sans-serif',
  roman: '"Times New Roman",Tinos,serif',
  modern: '"Courier New",Cousine,monospace',
  script: 'cursive',
  decorative: 'Arial,Arimo,sans-serif',
}

const FONT_FILES = import.meta.glob<string>(
  '../../../node_modules/@fontsource/*/files/*-{latin,latin-ext,cyrillic,greek}-{400,700}-{normal,italic}.woff2',
  { query: '?url&no-inline', import: 'default', eager: true, exhaustive: true },
)

/** Declares the stand-ins. The browser fetches one only when a letter is found in no font that comes before it. */
export function declareStandInFonts(): void {
  for (const [path, url] of Object.entries(FONT_FILES)) {
    const [, family, subset, weight, style] = /\/([a-z]+)-([a-z-]+)-(\d+)-(\w+)\.woff2$/.exec(path) ?? []
    const unicodeRange = subsetRanges[subset as keyof typeof subsetRanges]
    if (family)
      document.fonts.add(new FontFace(family, `url("${url}")`, { weight, style, unicodeRange, display: 'swap' }))
  }
}

export function isStandIn({ family }: FontFace): boolean {
  return STAND_INS.some(([, standIn]) => standIn.toLowerCase() === family)
}

const quoted = (name: string): string =>
  `"${name.replace(/[^\p{L}\p{N} -]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`

/** A CSS font list that starts with the font itself. */
export function fontFamilies({
  name,
  family,
  characterSet,
}: Pick<ExcelFont, 'name' | 'family' | 'characterSet'>): string {
  const standIn = STAND_INS.find(([names]) => names.test(name))?.[1]
  if (standIn) return `${quoted(name)},"${standIn}",${GENERIC.none}`
  // East Asian fonts call themselves 'modern' although their Latin letters look nothing like a typewriter's.
  const typewriter = characterSet === 'ansi' && /^[ -~]*$/.test(name)
  return `${quoted(name)},${GENERIC[family === 'modern' && !typewriter ? 'none' : family]}`
}

/** Excel rounds a font to whole pixels. Rounding only down keeps text inside the cells that were sized for it. */
export function fontPixels(font: ExcelFont): number {
  const exact = Math.max(font.height, 20) / 15
  return Math.min(exact, Math.round(exact))
}

/** The CSS `font` shorthand. */
export function cssFont(font: ExcelFont, pixels: number, lineHeight = ''): string {
  const weight = font.weight >= 600 ? 700 : 400
  return `${font.options.italic ? 'italic ' : ''}${weight} ${pixels}px${lineHeight && `/${lineHeight}`} ${fontFamilies(font)}`
}
