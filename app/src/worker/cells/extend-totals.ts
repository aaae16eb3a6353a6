import {
  type CellAddress,
  COLUMN_COUNT,
  columnName,
  type FormulaWord,
  formatCategory,
  ROW_COUNT,
  type Sheet,
  scanFormula,
} from '@keepsheet/engine'
import { isFilteredOut } from '../document/filtered-rows.ts'

/** How far a total may stand from the new number, and that from the numbers before it. */
const REACH = 20
/** Functions to which one more number can be given without the other arguments having to grow with it. */
const TOTALLING = /^(SUM|SUBTOTAL|AVERAGE|COUNT|COUNTA|MIN|MAX|MEDIAN|PRODUCT|STDEVP?|VARP?|ROUND)$/

const WAYS = [
  {
    along: 'row',
    across: 'col',
    count: ROW_COUNT,
    end: 'bottom',
    sides: ['left', 'right'],
    lastLine: /(?<=:\$?[A-Z]+)\d+$/,
    name: (row: number) => String(row + 1),
  },
  {
    along: 'col',
    across: 'row',
    count: COLUMN_COUNT,
    end: 'right',
    sides: ['top', 'bottom'],
    lastLine: /(?<=:)[A-Z]+(?=\$?\d+$)/,
    name: columnName,
  },
] as const

/**
 * Excel's "Extend data range formulas": a number typed between a run of numbers and their total joins the run. It is
 * what makes a row that is inserted just above a total count. A range whose end is absolute stays as it is.
 */
export function extendTotals(sheet: Sheet, cell: CellAddress): void {
  const { value, formula, format } = sheet.cell(cell.row, cell.col)
  if (typeof value !== 'number' || formula !== null || /date/.test(formatCategory(format.formatString))) return
  for (const { along, across, count, end, sides, lastLine, name } of WAYS) {
    const own = cell[along]
    const at = (line: number): CellAddress => ({ ...cell, [along]: line })
    const nextFilled = (step: number): number => {
      let line = own + step
      const isEmpty = ({ row, col }: CellAddress): boolean => sheet.cell(row, col).value === null
      while (line >= 0 && line < count && Math.abs(line - own) < REACH && isEmpty(at(line))) line += step
      return line
    }
    const before = nextFilled(-1)
    const endsBefore = ({ range, sheet: other }: FormulaWord): boolean =>
      range !== undefined &&
      other === undefined &&
      sides.every((side) => range[side] === cell[across]) &&
      range[end] >= before &&
      range[end] < own
    for (let line = nextFilled(1); line < Math.min(count, own + 2 * REACH); line++) {
      const { row, col } = at(line)
      const total = sheet.cell(row, col)
      if (!total.formula?.startsWith('=')) break
      const words = scanFormula(total.formula)
      const isLocked = sheet.protection.enabled && total.format.locked
      if (
        isLocked ||
        isFilteredOut(sheet, row) ||
        words.some(({ type, text }) => type === 'name' && !TOTALLING.test(text))
      )
        continue
      const extended = words
        .map((word) => (endsBefore(word) ? word.text.replace(lastLine, name(own)) : word.text))
        .join('')
      if (extended !== total.formula) sheet.setFormula(row, col, extended)
    }
  }
}
