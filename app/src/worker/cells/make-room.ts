import {
  type CellFormat,
  type CellRange,
  displayValue,
  type ExcelFont,
  type Locale,
  type Sheet,
  type Workbook,
} from '@keepsheet/engine'
import { MergeIndex } from '../../protocol/merge-index.ts'

const WIDEST_COLUMN = 0xff00
const TWIPS_PER_PIXEL = 15
/** What the grid keeps free beside a number, and beside each step of an indent. */
const PADDING = 4
const INDENT = 9
/** Names of months and days differ in length, so the largest number need not be the longest text. */
const SAMPLES = 60

/** A digit's width in font sizes, regular and bold. The worker has no fonts to measure; others count as Arial. */
const DIGIT_WIDTHS: readonly [names: RegExp, regular: number, bold: number][] = [
  [/^(calibri|aptos|carlito)/i, 0.507, 0.507],
  [/^(times|garamond|liberation serif)/i, 0.5, 0.5],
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

interface Numbers {
  least: number
  most: number
  readonly samples: number[]
}

/** The numbers that may be the longest in a column, by format. */
function numbersIn(
  sheet: Sheet,
  ranges: readonly CellRange[],
  col: number,
  merges: MergeIndex,
): Map<CellFormat, Numbers> {
  const found = new Map<CellFormat, Numbers>()
  for (const range of ranges) {
    if (col < range.left || col > range.right) continue
    for (const { row, value, format } of sheet.cells({ ...range, left: col, right: col })) {
      if (typeof value !== 'number' || format.shrinkToFit || format.rotation !== 0 || merges.at(row, col)) continue
      const numbers = found.get(format) ?? { least: value, most: value, samples: [] }
      found.set(format, numbers)
      numbers.least = Math.min(numbers.least, value)
      numbers.most = Math.max(numbers.most, value)
      if (numbers.samples.length < SAMPLES) numbers.samples.push(value)
    }
  }
  return found
}

/** As Excel does, widens the columns that nobody has sized for the dates and formatted numbers that would show as ####. */
export function makeRoom(book: Workbook, sheet: Sheet, ranges: readonly CellRange[], locale: Locale): void {
  if (sheet.protection.enabled) return
  const unit = Math.max(1, Math.round(digitPixels(book.defaultFont))) / 256
  const merges = new MergeIndex(sheet.merges.filter(({ left, right }) => left !== right))
  const columns = new Set<number>()
  for (const { left, right } of ranges) for (let col = left; col <= right; col++) columns.add(col)
  for (const col of columns) {
    const { width, hidden } = sheet.columns.layout(col)
    if (hidden || !sheet.columns.isAutomatic(col)) continue
    let needed = 0
    for (const [format, { least, most, samples }] of numbersIn(sheet, ranges, col, merges)) {
      for (const value of [least, most, ...samples]) {
        const { text, general, pieces } = displayValue(value, format.formatString, { date1904: book.date1904, locale })
        if (!general && pieces?.[0]?.text !== '#') needed = Math.max(needed, textPixels(text, format))
      }
    }
    if (needed <= Math.round(width * unit)) continue
    sheet.columns.setWidth(col, 1, Math.min(Math.ceil(needed + 3) / unit, WIDEST_COLUMN), { automatic: true })
  }
}
