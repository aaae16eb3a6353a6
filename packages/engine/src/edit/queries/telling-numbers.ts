import { KIND_MASK, Kind, XF_SHIFT } from '../../model/cell-store.ts'
import { type CellAddress, type CellRange, cellKey } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Names of months and days differ in length, so the largest number need not be the longest text. */
const FIRST_FEW = 24

interface Group {
  readonly rows: number[]
  least: { row: number; value: number }
  most: { row: number; value: number }
}

/** For each column and format: the first few numbers, the least and the greatest. Cells merged across columns are left out. */
export function tellingNumbers(sheet: SheetModel, range: CellRange): CellAddress[] {
  const byColumn = new Map<number, Map<number, Group>>()
  const merges = sheet.parts.merges.filter((merge) => merge.left !== merge.right)
  const wideCells = new Set(merges.map(({ top, left }) => cellKey(top, left)))
  sheet.cells.forEach(range, (row, col, tile, slot) => {
    const tag = tile.tags[slot] as number
    if ((tag & KIND_MASK) !== Kind.number || wideCells.has(cellKey(row, col))) return
    const value = tile.numbers[slot] as number
    const groups = byColumn.get(col) ?? byColumn.set(col, new Map()).get(col)
    const group = groups?.get(tag >>> XF_SHIFT)
    if (!group) groups?.set(tag >>> XF_SHIFT, { rows: [row], least: { row, value }, most: { row, value } })
    else if (group.rows.length < FIRST_FEW) group.rows.push(row)
    else if (value < group.least.value) group.least = { row, value }
    else if (value > group.most.value) group.most = { row, value }
  })
  return [...byColumn]
    .flatMap(([col, groups]) =>
      [...groups.values()].flatMap(({ rows, least, most }) =>
        [...new Set([...rows, least.row, most.row])].map((row) => ({ row, col })),
      ),
    )
    .sort((a, b) => a.row - b.row || a.col - b.col)
}
