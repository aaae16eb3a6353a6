import { type Cell, type FormatChange, formatCategory } from '@keepsheet/engine'
import { stepDecimals } from '../../protocol/formatting/decimals.ts'
import type { TargetCells } from '../document/target.ts'

const isGeneral = (formatString: string): boolean => formatCategory(formatString) === 'general'

/** The number that the user is looking at: in the active cell, or else the first. Cells in General follow it. */
function leadingNumber({ sheet, active, ranges }: TargetCells): Cell | 'none' | 'unfit' {
  let result: 'none' | 'unfit' = 'none'
  for (const { row, col } of [active, ...ranges.flatMap((range) => sheet.range(range).sampleNumbers())]) {
    const cell = sheet.cell(row, col)
    if (typeof cell.value !== 'number') continue
    if (['general', 'number'].includes(formatCategory(cell.format.formatString))) return cell
    result = 'unfit'
  }
  return result
}

/** Each format gains or loses a decimal and stays what it is, so that amounts, percentages and dates can be mixed. */
export function decimalsChange(cells: TargetCells, step: 1 | -1): FormatChange {
  const lead = leadingNumber(cells)
  const forGeneral =
    typeof lead === 'object'
      ? stepDecimals(lead.format.formatString, lead.text, step)
      : lead === 'none'
        ? stepDecimals('General', '', step)
        : undefined
  return ({ formatString }) => ({
    formatString: isGeneral(formatString) ? forGeneral : stepDecimals(formatString, '', step),
  })
}
