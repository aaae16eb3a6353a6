import { copyFormula, transposeFormula } from '../../formula/tokens/shift.ts'
import type { ArrayFormula, CellFormula } from '../../model/cell-formula.ts'
import { type CellAddress, intersection, isSingleCell } from '../../model/range.ts'
import { assertRepeatable, cellXfs, eraseCell, ownFormula } from '../cells/cells.ts'
import { assertWritable, blockOf } from '../cells/guards.ts'
import { coveringMerges, partOfMerge } from '../cells/merge.ts'
import type { Placement } from './placement.ts'
import { tileCount } from './tiling.ts'

interface ContentOptions {
  /** Otherwise a formula gives its result. */
  readonly formulas: boolean
  readonly richText: boolean
  readonly skipBlanks: boolean
}

/** Gives the area the clip's values and formulas, and leaves its formats alone. */
export function placeContents(placement: Placement, { formulas, richText, skipBlanks }: ContentOptions): void {
  const { clip, sheet, area, size } = placement
  assertWritable(sheet, area)
  if (tileCount(size, area) > 1) assertRepeatable(tileCount(size, area) * clip.contentCount)
  sheet.cells.forEach(area, (row, col) => {
    const source = placement.sourceOf(row, col)
    if (clip.cells.hasContent(source.row, source.col) || !sheet.cells.hasContent(row, col)) return
    if (!skipBlanks || blockOf(sheet.cells.formulaAt(row, col))) eraseCell(sheet, row, col)
  })
  if (clip.contentCount === 0) return

  const cellXf = cellXfs(sheet)
  const coveredBy = coveringMerges(sheet.parts.merges, area)
  const wasCovered = coveringMerges(clip.merges, clip.range)
  for (const corner of placement.corners()) {
    const arrays = new Map<ArrayFormula, ArrayFormula | undefined>()
    clip.cells.forEach(placement.sourcesAt(corner), (sourceRow, sourceCol) => {
      const to = placement.landing(corner, sourceRow, sourceCol)
      const cell = clip.cells.hasContent(sourceRow, sourceCol) && clip.cells.get(sourceRow, sourceCol)
      if (!cell) return
      const merge = coveredBy(to.row, to.col)
      if (merge && isSingleCell(clip.range)) return
      if (merge && !wasCovered(sourceRow, sourceCol)) throw partOfMerge(merge)
      const from = { row: sourceRow, col: sourceCol }
      let formula = formulas && cell.formula ? ownFormula(cell.formula, sourceRow, sourceCol) : undefined
      if (formula?.kind === 'array') {
        if (!arrays.has(formula)) arrays.set(formula, landedArray(placement, corner, formula, from, to))
        formula = arrays.get(formula)
      } else formula = formula && landedFormula(placement, formula, from, to)
      const xf = cellXf(sheet.xfAt(to.row, to.col))
      sheet.setCell(to.row, to.col, {
        value: cell.value,
        xf,
        formula,
        stringIndex: richText ? cell.stringIndex : undefined,
      })
    })
  }
}

/** A what-if table cannot be copied, so its cells give their values. */
export function landedFormula<Formula extends CellFormula>(
  { transposed }: Placement,
  formula: Formula,
  from: CellAddress,
  to: CellAddress,
): Formula | undefined {
  if (formula.kind === 'table') return undefined
  const code = transposed
    ? transposeFormula(formula.code, from, to)
    : copyFormula(formula.code, to.row - from.row, to.col - from.col)
  return { ...formula, code }
}

/** What is copied of an array becomes an array of its own. Turned on its side it would compute otherwise, so it gives values. */
function landedArray(
  placement: Placement,
  corner: CellAddress,
  array: ArrayFormula,
  from: CellAddress,
  to: CellAddress,
): ArrayFormula | undefined {
  const copied = intersection(array.range, placement.clip.range)
  const range = copied && intersection(placement.landingRange(corner, copied), placement.area)
  if (!range || (placement.transposed && !isSingleCell(range))) return undefined
  return landedFormula(placement, { ...array, range }, from, to)
}
