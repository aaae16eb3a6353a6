import type { Cell, CellFormat, ExcelFont, FontFamily } from '@keepsheet/engine'

const FAMILIES: Readonly<Record<string, FontFamily>> = {
  Arial: 'swiss',
  'Arial Black': 'swiss',
  'Arial Narrow': 'swiss',
  Calibri: 'swiss',
  Cambria: 'roman',
  'Century Gothic': 'swiss',
  'Comic Sans MS': 'script',
  Consolas: 'modern',
  'Courier New': 'modern',
  Garamond: 'roman',
  Georgia: 'roman',
  Helvetica: 'swiss',
  'Segoe UI': 'swiss',
  Tahoma: 'swiss',
  'Times New Roman': 'roman',
  'Trebuchet MS': 'swiss',
  Verdana: 'swiss',
}

export const FONT_NAMES: readonly string[] = Object.keys(FAMILIES)
export const FONT_SIZES: readonly number[] = [6, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 24, 26, 28, 36, 48, 72]
export const LARGEST_FONT_SIZE = 409
export const LONGEST_FONT_NAME = 31
export const TWIPS_PER_POINT = 20

/** A font's name with the family and character set that go with it: a symbol set left behind would garble the text. */
export function fontNamed(name: string): Pick<ExcelFont, 'name' | 'family' | 'characterSet'> {
  const isSymbols = /^(symbol|webdings|wingdings)/i.test(name)
  const family = Object.hasOwn(FAMILIES, name) ? FAMILIES[name] : undefined
  return { name, family: family ?? 'none', characterSet: isSymbols ? 'symbol' : family ? 'ansi' : 'default' }
}

/** The East Asian fonts whose digits are half as wide as an ideograph, with and without serifs. */
export const HALF_WIDTH_FONTS = {
  serif:
    /^(n?simsun|新?宋体|(fangsong|kaiti|仿宋|楷体)(_gb2312)?|p?mingliu|新?細明體|dfkai-sb|標楷體|ms p?mincho|ｍｓ ｐ?明朝|(batang|gungsuh)che|바탕체|궁서체)$/i,
  sans: /^(simhei|黑体|ms (p|ui )?gothic|ｍｓ ｐ?ゴシック|(gulim|dotum)che|굴림체|돋움체)$/i,
} as const

/** The unit of column widths in such a font, whether the system has it or not. Windows rounds the half pixel up. */
export function halfWidthDigit({ name, height }: ExcelFont): number | undefined {
  const isHalfWidth = Object.values(HALF_WIDTH_FONTS).some((names) => names.test(name))
  return isHalfWidth ? Math.max(1, Math.ceil(Math.round(height / 15) / 2)) : undefined
}

/** The next height up or down the list of usual sizes. */
export function stepFontHeight(height: number, step: 1 | -1): number {
  const heights = FONT_SIZES.map((size) => size * TWIPS_PER_POINT)
  return (step > 0 ? heights.find((next) => next > height) : heights.findLast((next) => next < height)) ?? height
}

/** A cell's format with the font of its first character, which is what Excel's controls go by. */
export function leadingFormat({ format, runs }: Pick<Cell, 'format' | 'runs'>): CellFormat {
  return runs?.[0]?.start === 0 ? { ...format, font: runs[0].font } : format
}
