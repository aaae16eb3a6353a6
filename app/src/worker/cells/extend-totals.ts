import {
  type Cell,
  type CellRange,
  COLUMN_COUNT,
  columnName,
  containsCell,
  type FormulaWord,
  formatCategory,
  intersection,
  ROW_COUNT,
  type Sheet,
  scanFormula,
} from '@keepsheet/engine'
import { isFilteredOut } from '../document/filtered-rows.ts'

/** How far a total may stand from the new number, and that from the numbers before it. */
const REACH = 20
/** More cells than this are no addition to a list, and would take long to look through. */
const MOST_WATCHED = 25_000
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

type Way = (typeof WAYS)[number]

const isFilled = ({ value, formula }: Cell): boolean => value !== null || formula !== null
const cellCount = ({ top, left, bottom, right }: CellRange): number => (bottom - top + 1) * (right - left + 1)

/** A formula over its own column may be a subtotal, which would count twice, or a share of the total itself. */
function isAmount(sheet: Sheet, cell: Cell, { across, sides: [low, high] }: Way): boolean {
  if (/date/.test(formatCategory(cell.format.formatString))) return false
  if (cell.formula === null) return typeof cell.value === 'number'
  return !scanFormula(cell.formula).some(
    ({ range, sheet: name = sheet.name }) =>
      range && name === sheet.name && range[low] <= cell[across] && range[high] >= cell[across],
  )
}

/** Extends the totals that follow `last`, over it and the new cells that lead up to it. */
function extendPast(sheet: Sheet, last: Cell, way: Way, isNew: (cell: Cell) => boolean): void {
  const { along, across, count, end, sides, lastLine, name } = way
  const at = (line: number): Cell => (along === 'row' ? sheet.cell(line, last.col) : sheet.cell(last.row, line))
  const nextFilled = (from: number, step: number): number => {
    let line = from + step
    while (line >= 0 && line < count && Math.abs(line - from) < REACH && !isFilled(at(line))) line += step
    return line
  }
  const own = last[along]
  const after = nextFilled(own, 1)
  if (after >= count || at(after).formula === null || !isAmount(sheet, last, way)) return
  let [first, before] = [own, nextFilled(own, -1)]
  for (; before >= 0 && isNew(at(before)); [first, before] = [before, nextFilled(before, -1)])
    if (at(before).formula !== null && !isAmount(sheet, at(before), way)) return
  const endsBefore = ({ range, sheet: other }: FormulaWord): boolean =>
    range !== undefined &&
    other === undefined &&
    sides.every((side) => range[side] === last[across]) &&
    range[end] >= before &&
    range[end] < first
  for (let line = after; line < Math.min(count, own + 2 * REACH); line++) {
    const { row, col, formula, format } = at(line)
    if (!formula?.startsWith('=')) break
    const words = scanFormula(formula)
    const isLocked = sheet.protection.enabled && format.locked
    if (
      isLocked ||
      isFilteredOut(sheet, row) ||
      words.some(({ type, text }) => type === 'name' && !TOTALLING.test(text))
    )
      continue
    const extended = words
      .map((word) => (endsBefore(word) ? word.text.replace(lastLine, name(own)) : word.text))
      .join('')
    if (extended !== formula) sheet.setFormula(row, col, extended)
  }
}

/**
 * Excel's "Extend data range formulas": amounts that `write` puts into empty cells of `reach`, between a run of numbers
 * and their total, join the run. It is what makes a row that is inserted just above a total count. A range whose end is
 * absolute stays as it is.
 */
export function extendingTotals<T>(sheet: Sheet, reach: CellRange, write: () => T): T {
  const watched = cellCount(reach) <= MOST_WATCHED ? reach : intersection(reach, sheet.usedRange ?? reach)
  if (!watched || cellCount(watched) > MOST_WATCHED) return write()
  const keyOf = ({ row, col }: Cell): number => row * COLUMN_COUNT + col
  const old = new Set([...sheet.cells(watched)].filter(isFilled).map(keyOf))
  const result = write()
  const isNew = (cell: Cell): boolean =>
    isFilled(cell) && containsCell(watched, cell.row, cell.col) && !old.has(keyOf(cell))
  const added = [...sheet.cells(watched)].filter(isNew)
  for (const way of WAYS)
    for (const last of new Map(added.map((cell) => [cell[way.across], cell])).values())
      extendPast(sheet, last, way, isNew)
  return result
}

/** What to watch for a paste, whose size is not known before it is made. */
export const reachOfPaste = ({ top, left }: CellRange): CellRange => ({
  top,
  left,
  bottom: Math.min(top + 500, ROW_COUNT) - 1,
  right: Math.min(left + 50, COLUMN_COUNT) - 1,
})
