import type { PartPaste, PartPasteOptions } from '../../model/part-edits.ts'
import { reviseList } from '../../model/parts.ts'
import {
  type CellAddress,
  type CellRange,
  containsRange,
  heightOf,
  intersection,
  isSingleCell,
  offsetRange,
  overlaps,
  rangeName,
} from '../../model/range.ts'
import type { Relocation } from '../../model/relocation.ts'
import { relocateWithin } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { mapFormats } from '../format/formats.ts'
import { withWholeMerges } from '../queries/region.ts'
import { eraseContents, ownFormula } from './cells.ts'
import { assertWritable, blockOf } from './guards.ts'

/** The areas that merging makes: one, or with `across` one for each row. */
function areasOf(sheet: SheetModel, range: CellRange, across: boolean): CellRange[] {
  const whole = withWholeMerges(sheet, range)
  const rowAt = (_: unknown, index: number): CellRange => ({
    ...whole,
    top: whole.top + index,
    bottom: whole.top + index,
  })
  return (across ? Array.from({ length: heightOf(whole) }, rowAt) : [whole]).filter((area) => !isSingleCell(area))
}

/** The first two cells with content, which is all that merging needs to know. */
function firstFilled({ cells }: SheetModel, area: CellRange): CellAddress[] {
  const found: CellAddress[] = []
  cells.forEach(area, (row, col) => !cells.hasContent(row, col) || found.push({ row, col }) < 2)
  return found
}

export function mergeDropsValues(sheet: SheetModel, range: CellRange, across: boolean): boolean {
  return areasOf(sheet, range, across).some((area) => firstFilled(sheet, area).length > 1)
}

/** The first value, row by row, moves to the corner and gives its format to the whole area. The others are dropped. */
export function mergeCells(sheet: SheetModel, range: CellRange, across: boolean): void {
  const areas = areasOf(sheet, range, across)
  if (areas.length === 0) return
  const whole = withWholeMerges(sheet, range)
  assertWritable(sheet, whole)
  sheet.cells.forEach(whole, (row, col) => {
    const block = blockOf(sheet.cells.formulaAt(row, col))
    if (block) throw new WorkbookError('part-of-array', `The array in ${rangeName(block)} cannot be merged.`)
  })
  const { formats } = sheet.book
  for (const area of areas) {
    const { row, col } = firstFilled(sheet, area)[0] ?? { row: area.top, col: area.left }
    const kept = sheet.cells.get(row, col)
    const xf = sheet.xfAt(row, col)
    mapFormats(sheet, area, (own) => formats.derive(xf, { borders: formats.get(own).borders }))
    if (!kept || !sheet.cells.hasContent(row, col)) continue
    eraseContents(sheet, area)
    const formula = kept.formula && ownFormula(kept.formula, row, col)
    sheet.setCell(area.top, area.left, { ...kept, formula, xf: sheet.xfAt(area.top, area.left) })
  }
  replaceMerges(sheet, whole, areas)
}

/** Takes apart every merged cell that touches `range`, and adds `added`. */
export function replaceMerges(sheet: SheetModel, range: CellRange, added: readonly CellRange[] = []): void {
  const kept = reviseList(sheet.parts.merges, (merge) => (overlaps(merge, range) ? undefined : merge))
  sheet.update({ merges: added.length === 0 ? kept : [...kept, ...added] })
}

export function assertWholeMerges(sheet: SheetModel, range: CellRange): void {
  const [cut] = mergesCutBy(sheet, range)
  if (cut) throw partOfMerge(cut)
}

export function partOfMerge(merge: CellRange): WorkbookError {
  return new WorkbookError(
    'merged-cells',
    `That would change part of the merged cells ${rangeName(merge)}. Unmerge them first.`,
  )
}

/** Finds the merged cell that hides a cell of `range`. A merged cell's own corner is not hidden. */
export function coveringMerges(
  merges: readonly CellRange[],
  range: CellRange,
): (row: number, col: number) => CellRange | undefined {
  const byRow = new Map<number, CellRange[]>()
  for (const merge of merges) {
    const { top = 0, bottom = -1 } = intersection(merge, range) ?? {}
    for (let row = top; row <= bottom; row++) byRow.get(row)?.push(merge) ?? byRow.set(row, [merge])
  }
  return (row, col) => {
    const merge = byRow.get(row)?.find(({ left, right }) => col >= left && col <= right)
    return merge?.top === row && merge.left === col ? undefined : merge
  }
}

/** The merged cells that lie partly in `range`. */
export const mergesCutBy = (sheet: SheetModel, range: CellRange): CellRange[] =>
  sheet.parts.merges.filter((merge) => overlaps(merge, range) && !containsRange(range, merge))

/**
 * Puts the copied merged cells in the place of the area's. One that the area's edge would cut is left unmerged. The
 * format painter passes over those that reach out of the area, as a title does that spans the painted column.
 */
export function pasteMerges(paste: PartPaste, { keepsMerges, skipBlanks, what, exact }: PartPasteOptions): void {
  const { clip, sheet, area } = paste
  const copied = clip.parts.merges.filter((merge) => containsRange(clip.range, merge))
  if (keepsMerges || (skipBlanks && copied.length === 0)) return
  if (what !== 'formats' || !exact) assertWholeMerges(sheet, area)
  const passed = mergesCutBy(sheet, area)
  const corners = copied.length === 0 ? [] : [...paste.corners()]
  const landed = corners
    .flatMap((corner) => copied.map((merge) => paste.landingRange(corner, merge)))
    .filter((merge) => containsRange(area, merge) && !passed.some((other) => overlaps(merge, other)))
  const kept = reviseList(sheet.parts.merges, (merge) => (containsRange(area, merge) ? undefined : merge))
  sheet.update({ merges: landed.length === 0 ? kept : [...kept, ...landed] })
}

export function adjustMerges(sheet: SheetModel, change: Relocation): void {
  if (sheet.index !== change.sheet) return
  if (change.kind === 'move') {
    const { range, rows, columns } = change
    const moved = sheet.parts.merges.flatMap((merge) =>
      containsRange(range, merge) ? offsetRange(merge, rows, columns) : [],
    )
    replaceMerges(sheet, range)
    replaceMerges(sheet.book.sheets[change.toSheet] as SheetModel, offsetRange(range, rows, columns), moved)
    return
  }
  const merges = reviseList(sheet.parts.merges, (merge) => {
    const shifted = relocateWithin(change.sheet, merge, change)
    return shifted && !isSingleCell(shifted) ? shifted : undefined
  })
  sheet.update({ merges })
}
