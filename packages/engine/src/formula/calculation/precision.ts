import { displayText } from '../../model/display/index.ts'
import { formatCategory, numberFormat } from '../../model/display/number-format.ts'
import { sectionFor } from '../../model/display/sections.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { withoutLiterals } from '../functions/cell-information.ts'
import { roundTo } from '../values/rounding.ts'

/** The value of the fraction that a format such as `# ?/8` shows. */
function shownFraction(number: number, codes: string): number {
  const denominator = /\/ *([\d#?]+)/.exec(codes)?.[1] ?? '?'
  const [above, below] = displayText(Math.abs(number) % 1, `0/${denominator}`, false)
    .split('/')
    .map(Number)
  return Math.sign(number) * (Math.floor(Math.abs(number)) + (above && below ? above / below : 0))
}

/** A number rounded as its cell shows it, for workbooks that are set to "precision as displayed". */
export function asDisplayed(number: number, sheet: SheetModel, row: number, col: number): number {
  const { formatString } = sheet.book.formats.get(sheet.xfAt(row, col))
  const section = sectionFor(numberFormat(formatString).sections, number)?.pattern ?? ''
  const category = formatCategory(section)
  const codes = withoutLiterals(section)
  // A section without digits, such as "n/a", hides the number and does not round it.
  if (number === 0 || !/[0#?]/.test(codes)) return number
  if (category === 'fraction') return shownFraction(number, codes)
  if (!['number', 'currency', 'percent', 'scientific'].includes(category)) return number
  const decimals = /\.([0#?]*)/.exec(codes)?.[1]?.length ?? 0
  if (category === 'scientific') {
    // In ##0.0E+0 the exponent is a multiple of three.
    const step = /[0#?]+/.exec(codes)?.[0].length ?? 1
    return roundTo(number, decimals - step * Math.floor(Math.log10(Math.abs(number)) / step))
  }
  const thousands = /[0#?](,+)(?![,0#?])/.exec(codes)?.[1]?.length ?? 0
  return roundTo(number, decimals + (category === 'percent' ? 2 : 0) - 3 * thousands)
}
