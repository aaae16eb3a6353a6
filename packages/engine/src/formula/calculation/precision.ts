import { formatCategory } from '../../model/display/number-format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { withoutLiterals } from '../functions/cell-information.ts'
import { roundTo } from '../values/rounding.ts'

/** A number rounded as its cell shows it, for workbooks that are set to "precision as displayed". */
export function asDisplayed(number: number, sheet: SheetModel, row: number, col: number): number {
  const { formatString } = sheet.book.formats.get(sheet.xfAt(row, col))
  const category = formatCategory(formatString)
  if (number === 0 || !['number', 'currency', 'percent', 'scientific'].includes(category)) return number
  const sections = withoutLiterals(formatString).split(';')
  const section = (number < 0 ? sections[1] : undefined) || sections[0] || ''
  const decimals = /\.([0#?]*)/.exec(section)?.[1]?.length ?? 0
  if (category === 'scientific') return roundTo(number, decimals - Math.floor(Math.log10(Math.abs(number))))
  const thousands = /[0#?](,+)(?![,0#?])/.exec(section)?.[1]?.length ?? 0
  return roundTo(number, decimals + (category === 'percent' ? 2 : 0) - 3 * thousands)
}
