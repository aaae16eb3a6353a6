import { sortFormula } from '../../formula/tokens/shift.ts'
import type { CellFormula } from '../../model/cell-formula.ts'
import { partEdits } from '../../model/part-edits.ts'
import {
  type CellRange,
  cellRange,
  columnName,
  containsRange,
  heightOf,
  intersection,
  isSingleCell,
  overlaps,
  rangeName,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { ownFormula } from '../cells/cells.ts'
import { assertWritable } from '../cells/guards.ts'
import { Clip } from '../copy/clip.ts'
import { rankValues } from './order.ts'

/** A column to sort by. */
export interface SortKey {
  /** The column's index on the sheet, not within the range. */
  readonly col: number
  readonly descending?: boolean
}

/** How rows are sorted, besides their keys. */
export interface SortOptions {
  /** The first row stays where it is. */
  readonly header?: boolean
  /** Small letters come before capitals, rather than counting as the same. */
  readonly matchCase?: boolean
  /** Whose alphabet to follow; English by default. */
  readonly language?: string
}

/** Rows that compare as equal keep their order, and hidden rows keep their places. */
export function sortRange(sheet: SheetModel, range: CellRange, keys: readonly SortKey[], options: SortOptions): void {
  const { header = false, matchCase = false, language = 'en' } = options
  const outside = keys.find(({ col }) => !Number.isInteger(col) || col < range.left || col > range.right)
  if (keys.length === 0 || outside) {
    const columns = `${columnName(range.left)} to ${columnName(range.right)}`
    throw new WorkbookError('invalid-argument', `Sorting needs at least one key, and all in the columns ${columns}.`)
  }
  const area = recordsIn(sheet, range, header)
  if (!area) return
  const rows = Array.from({ length: heightOf(area) }, (_, index) => area.top + index).filter(
    (row) => !sheet.row(row).hidden,
  )
  const ranks = keys.map(({ col, descending = false }) =>
    rankValues(
      rows.map((row) => sheet.cells.valueAt(row, col)),
      { descending, matchCase, language },
    ),
  )
  const order = Array.from(rows.keys()).sort((a, b) => {
    for (const rank of ranks) if (rank[a] !== rank[b]) return (rank[a] as number) - (rank[b] as number)
    return a - b
  })
  reorderRows(sheet, area, new Map(order.map((from, to) => [rows[from] as number, rows[to] as number])))
}

/** A list's rows below any header, as far as they hold something. */
export function recordsIn(sheet: SheetModel, range: CellRange, header: boolean): CellRange | undefined {
  const body = intersection({ ...range, top: range.top + Number(header) }, sheet.cells.extent())
  const filled = body && body.top <= body.bottom && sheet.cells.bounds(body, true)
  return filled ? { ...body, bottom: filled.bottom } : undefined
}

/** Lets rows trade places within an area, with their notes and links. */
export function reorderRows(sheet: SheetModel, area: CellRange, newRows: ReadonlyMap<number, number>): void {
  assertWritable(sheet, area)
  assertAlikeMerges(sheet, area)
  moveRows(sheet, area, newRows)
  for (const sort of partEdits(sheet.book, 'sort')) sort(sheet, area, (row) => newRows.get(row) ?? row)
}

/** Cells take their formats along, but for borders, which belong to the place. */
function moveRows(sheet: SheetModel, area: CellRange, newRows: ReadonlyMap<number, number>): void {
  const { formats } = sheet.book
  const clip = new Clip(sheet, area)
  const combined = new Map<number, number>()
  const withBorders = (xf: number, placeXf: number): number => {
    if (xf === placeXf) return xf
    const key = xf * 0x10000 + placeXf
    const known = combined.get(key) ?? formats.derive(xf, { borders: formats.get(placeXf).borders })
    combined.set(key, known)
    return known
  }
  for (const [from, to] of newRows) {
    for (let col = area.left; from !== to && col <= area.right; col++) {
      const cell = clip.cells.get(from, col)
      const xf = withBorders(clip.xfAt(from, col), clip.xfAt(to, col))
      const formula = cell?.formula && movedFormula(cell.formula, from, to, col)
      if (!cell && xf === sheet.inheritedXf(to, col)) sheet.setCell(to, col, undefined)
      else sheet.setCell(to, col, { value: cell?.value ?? null, xf, formula, stringIndex: cell?.stringIndex })
    }
  }
}

/** A formula is adjusted as if copied to its new row, except for references that name a sheet. */
function movedFormula(original: CellFormula, from: number, to: number, col: number): CellFormula {
  const formula = ownFormula(original, from, col)
  if (formula.kind === 'table' || (formula.kind === 'array' && !isSingleCell(formula.range))) {
    throw new WorkbookError('part-of-array', `The array in ${rangeName(formula.range)} cannot be sorted.`)
  }
  const code = sortFormula(formula.code, to - from, 0)
  return formula.kind === 'array' ? { ...formula, code, range: cellRange(to, col) } : { ...formula, code }
}

function assertAlikeMerges(sheet: SheetModel, area: CellRange): void {
  const merges = sheet.parts.merges.filter((merge) => overlaps(merge, area))
  const spanOf = ({ left, right }: CellRange): number => left * 256 + right
  const counts = new Map<number, number>()
  for (const merge of merges) counts.set(spanOf(merge), (counts.get(spanOf(merge)) ?? 0) + 1)
  const odd = merges.find((merge) => !containsRange(area, merge) || counts.get(spanOf(merge)) !== heightOf(area))
  if (!odd) return
  // Where most rows have such a merge, the row that lacks it is the one to mend.
  const rows = new Set(merges.filter((merge) => spanOf(merge) === spanOf(odd)).map(({ top }) => top))
  let lacking = area.top
  while (rows.has(lacking)) lacking++
  const remedy =
    containsRange(area, odd) && rows.size * 2 > heightOf(area)
      ? `Merge ${rangeName({ ...odd, top: lacking, bottom: lacking })} too, or unmerge the others.`
      : `Unmerge ${rangeName(odd)} first.`
  throw new WorkbookError(
    'merged-cells',
    `Rows can be sorted or closed up only if they are all merged alike. ${remedy}`,
  )
}
