import {
  type CellFormat,
  type CellRange,
  displayValue,
  type ExcelFont,
  type Locale,
  type Sheet,
  type Workbook,
} from '@keepsheet/engine'
import { HALF_WIDTH_FONTS, halfWidthDigit } from '../../protocol/formatting/fonts.ts'

const WIDEST_COLUMN = 0xff00
const TWIPS_PER_PIXEL = 15
/** What the grid keeps free beside a number, and beside each step of an indent. */
const PADDING = 4
const INDENT = 9

/** A digit's width in font sizes, regular and bold. The worker has no fonts to measure; others count as Arial. */
const DIGIT_WIDTHS: readonly [names: RegExp, regular: number, bold: number][] = [
  [/^(calibri|aptos|carlito)/i, 0.507, 0.507],
  [/^(times|garamond|liberation serif)/i, 0.5, 0.5],
  [HALF_WIDTH_FONTS.serif, 0.5, 0.5],
  [HALF_WIDTH_FONTS.sans, 0.507, 0.507],
  [/^arial narrow/i, 0.456, 0.456],
  [/^arial black/i, 0.667, 0.667],
  [/^(verdana|dejavu)/i, 0.636, 0.711],
  [/^(georgia|comic)/i, 0.614, 0.701],
  [/^(tahoma|segoe|cambria|trebuchet)/i, 0.556, 0.637],
]
const FIXED_WIDTH = /^(courier|consolas|lucida console)|mono/i

function digitPixels({ name, weight, height }: ExcelFont): number {
  const [, regular = 0.556, bold = 0.556] = DIGIT_WIDTHS.find(([names]) => names.test(name)) ?? []
  const size = Math.min(height / TWIPS_PER_PIXEL, Math.round(height / TWIPS_PER_PIXEL))
  return size * (FIXED_WIDTH.test(name) ? 0.6 : weight >= 600 ? bold : regular)
}

function widthInDigits(character: string): number {
  if (/[\s.,:/']/.test(character)) return 0.52
  if (/[-()]/.test(character)) return 0.62
  if (/[%MWmw]/.test(character)) return 1.65
  if (/\p{Lu}/u.test(character)) return 1.35
  return character >= '\u2e80' ? 2 : 1
}

function textPixels(text: string, { font, indent }: CellFormat): number {
  const isFixed = FIXED_WIDTH.test(font.name)
  const digits = [...text].reduce((sum, character) => sum + (isFixed ? 1 : widthInDigits(character)), 0)
  return digits * digitPixels(font) + indent * INDENT + PADDING
}

/** As Excel does, widens the columns that nobody has sized for the dates and formatted numbers that would show as ####. */
export function makeRoom(book: Workbook, sheet: Sheet, ranges: readonly CellRange[], locale: Locale): void {
  if (sheet.protection.enabled) return
  const needs = new Map<number, number>()
  for (const { row, col } of ranges.flatMap((range) => sheet.range(range).sampleNumbers())) {
    if (!sheet.columns.isAutomatic(col)) continue
    const { value, format } = sheet.cell(row, col)
    const { text, general, pieces } = displayValue(value, format.formatString, { date1904: book.date1904, locale })
    if (general || pieces?.[0]?.text === '#' || format.shrinkToFit || format.rotation !== 0) continue
    needs.set(col, Math.max(needs.get(col) ?? 0, textPixels(text, format)))
  }
  const unit = (halfWidthDigit(book.defaultFont) ?? Math.max(1, Math.round(digitPixels(book.defaultFont)))) / 256
  for (const [col, needed] of needs) {
    const { width, hidden } = sheet.columns.layout(col)
    if (hidden || needed <= Math.round(width * unit)) continue
    sheet.columns.setWidth(col, 1, Math.min(Math.ceil(needed + 3) / unit, WIDEST_COLUMN), { automatic: true })
  }
}
