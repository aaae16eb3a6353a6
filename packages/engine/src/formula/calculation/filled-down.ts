import type { FormulaCode } from '../../model/cell-formula.ts'
import { baseId, Ptg, readCorner, tokenSize } from '../tokens/token-layout.ts'

/** Where the rows of each reference token start, and how many it has. Their columns follow them. */
const ROW_FIELDS = new Map<number, { readonly at: number; readonly count: number }>([
  [Ptg.cell, { at: 1, count: 1 }],
  [Ptg.area, { at: 1, count: 2 }],
  [Ptg.cell3d, { at: 3, count: 1 }],
  [Ptg.area3d, { at: 3, count: 2 }],
])

/** Whether `below` is what filling `above` one row down gives. Most formulas are, and then need no tree of their own. */
export function isFilledDown(above: FormulaCode, below: FormulaCode): boolean {
  const a = above.tokens
  const b = below.tokens
  if (a.length !== b.length || above.extra.length + below.extra.length > 0) return false
  for (let at = 0; at < a.length; ) {
    const end = at + tokenSize(a, at)
    if (end === at) return false
    const rows = ROW_FIELDS.get(baseId(a[at] as number))
    const rowsStart = rows ? at + rows.at : end
    const rowsSize = 2 * (rows?.count ?? 0)
    for (; at < rowsStart; at++) if (a[at] !== b[at]) return false
    for (; at < rowsStart + rowsSize; at += 2) {
      const { row, rowRelative } = readCorner(a, at, at + rowsSize)
      if (readCorner(b, at, at + rowsSize).row !== row + (rowRelative ? 1 : 0)) return false
    }
    for (; at < end; at++) if (a[at] !== b[at]) return false
  }
  return true
}
