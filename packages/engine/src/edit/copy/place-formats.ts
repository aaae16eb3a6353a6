import {
  type CellRange,
  containsCell,
  heightOf,
  intersection,
  isSingleCell,
  isWholeColumns,
  isWholeRows,
  widthOf,
} from '../../model/range.ts'
import { assertRepeatable, cellXfs } from '../cells/cells.ts'
import { mergesCutBy } from '../cells/merge.ts'
import { mapFormats } from '../format/formats.ts'
import { putRuns, richCellsIn } from '../format/rich-text.ts'
import { Clip } from './clip.ts'
import { Placement } from './placement.ts'
import { cornerOf, tileCount } from './tiling.ts'

/**
 * Gives the area the clip's cell formats. Whole rows and columns bring their sizes too. Merged cells that begin outside
 * the area keep their look.
 */
export function placeFormats(placement: Placement, skipBlanks: boolean): void {
  const { sheet, area } = placement
  const passed = mergesCutBy(sheet, area)
    .filter(({ top, left }) => !containsCell(area, top, left))
    .flatMap((merge) => intersection(merge, area) ?? [])
    .map((range) => new Clip(sheet, range))
  coverWithFormats(placement, skipBlanks)
  for (const clip of passed) coverWithFormats(new Placement(clip, sheet, clip.range, cornerOf(clip.range)), false)
}

function coverWithFormats(placement: Placement, skipBlanks: boolean): void {
  const { clip, sheet, area, size } = placement
  const xfFor = (row: number, col: number): number => {
    const source = placement.sourceOf(row, col)
    return clip.xfAt(source.row, source.col)
  }
  if (!skipBlanks && (isSingleCell(clip.range) || (size.height === 1 && isWholeColumns(area)))) {
    const strips = size.width === 1 ? [area] : columnsOf(area)
    for (const strip of strips) mapFormats(sheet, strip, () => xfFor(strip.top, strip.left))
    return
  }
  const copiesColumns = !skipBlanks && placeColumns(placement)
  const copiesRows = !skipBlanks && placeRows(placement)
  if (!copiesColumns && !copiesRows && tileCount(size, area) > 1) assertRepeatable(heightOf(area) * widthOf(area))
  // Below the last row that anything is known of, the columns' own formats say it all.
  const lastKnown = Math.max(...[clip.sheet, sheet].flatMap(({ cells, rows }) => [cells.extent().bottom, rows.length]))
  const bottom = copiesColumns ? Math.min(area.bottom, lastKnown) : area.bottom
  const cellXf = cellXfs(sheet)
  sheet.restyle({ ...area, bottom }, false, (present, row, col) => {
    const source = placement.sourceOf(row, col)
    if (skipBlanks && !clip.cells.hasContent(source.row, source.col)) return undefined
    const xf = clip.xfAt(source.row, source.col)
    return xf === (present ?? sheet.inheritedXf(row, col)) ? undefined : cellXf(xf)
  })
}

function columnsOf(area: CellRange): CellRange[] {
  return Array.from({ length: widthOf(area) }, (_, index) => ({
    ...area,
    left: area.left + index,
    right: area.left + index,
  }))
}

/** Whole columns take the width and format of whole columns. Tells whether that is the case. */
export function placeColumns(placement: Placement): boolean {
  const { clip, sheet, area } = placement
  if (placement.transposed || !isWholeColumns(clip.range) || !isWholeColumns(area)) return false
  const columns = [...sheet.parts.columns]
  for (let col = area.left; col <= area.right; col++) {
    const source = placement.sourceOf(area.top, col).col
    const { width, hidden, xf } = clip.column(source) ?? {
      width: clip.sheet.parts.defaultColumnWidth,
      hidden: false,
      xf: undefined,
    }
    const own = sheet.column(col)
    if (own.width !== width || own.hidden !== hidden || own.xf !== xf) columns[col] = { ...own, width, hidden, xf }
  }
  if (columns.some((layout, col) => layout !== sheet.parts.columns[col])) sheet.update({ columns: Array.from(columns) })
  return true
}

export function placeRows(placement: Placement): boolean {
  const { clip, sheet, area } = placement
  if (placement.transposed || !isWholeRows(clip.range) || !isWholeRows(area)) return false
  for (let row = area.top; row <= area.bottom; row++) {
    const source = clip.row(placement.sourceOf(row, area.left).row) ?? clip.sheet.parts.defaultRow
    const { height, customHeight, hidden, xf } = source
    const own = sheet.row(row)
    if (own.height === height && own.customHeight === customHeight && own.hidden === hidden && own.xf === xf) continue
    sheet.setRow(row, { ...own, height, customHeight, hidden, xf, otherFlags: source.otherFlags })
  }
  return true
}

/** Pasted formats bring a whole font, which takes the place of every run. A cell that lands on itself keeps them. */
export function flattenRichText(placement: Placement, skipBlanks: boolean): void {
  const { clip, sheet, area } = placement
  for (const { row, col } of richCellsIn(sheet, area)) {
    const source = placement.sourceOf(row, col)
    const isItself = clip.sheet === sheet && source.row === row && source.col === col
    if (!isItself && (!skipBlanks || clip.cells.hasContent(source.row, source.col))) putRuns(sheet, row, col, [])
  }
}
