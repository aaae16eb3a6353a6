import type { Border, BorderSide, RangeEdge } from '../../model/format.ts'
import {
  type CellRange,
  containsCell,
  containsRange,
  isWholeColumns,
  isWholeRows,
  offsetRange,
  overlaps,
  subtractRange,
  WHOLE_SHEET,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { unfilteredBands, unfilteredNeighbour } from '../queries/visible.ts'
import { mapFormats, setFormat } from './formats.ts'

/** Lines to draw around and inside a range. Those left out stay as they are, and `{ style: 'none' }` erases one. */
export type RangeBorders = { readonly [Edge in RangeEdge]?: Partial<Border> }

interface Strip {
  readonly first: number
  readonly last: number
  readonly before: Partial<Border> | undefined
  readonly after: Partial<Border> | undefined
}

type Line = Partial<Border> | undefined

/** Cuts a run of rows or columns into the first, the middle and the last, each with the lines on its two sides. */
function stripsOf(first: number, last: number, isWhole: boolean, start: Line, inside: Line, end: Line): Strip[] {
  if (first === last) return [{ first, last, before: start, after: end }]
  // Whole lines take the inside border as their own format. Their far end is out of sight, and is left open.
  if (isWhole)
    return [
      { first, last, before: inside, after: inside },
      { first, last: first, before: start, after: undefined },
    ]
  return [
    { first, last: first, before: start, after: inside },
    { first: first + 1, last: last - 1, before: inside, after: inside },
    { first: last, last, before: inside, after: end },
  ].filter((strip) => strip.first <= strip.last)
}

export function setBorders(sheet: SheetModel, range: CellRange, borders: RangeBorders): void {
  drawBands(sheet, [range], borders, (row, step) => row + step, [])
}

/** Draws as if the rows that a filter hides were not there, and spares merged cells that only reach into the range. */
export function setVisibleBorders(sheet: SheetModel, range: CellRange, borders: RangeBorders): void {
  const spared = sheet.parts.merges.filter(
    (merge) => overlaps(merge, range) && !containsCell(range, merge.top, merge.left),
  )
  drawBands(sheet, unfilteredBands(sheet, range), borders, unfilteredNeighbour(sheet), spared)
}

function drawBands(
  sheet: SheetModel,
  bands: readonly CellRange[],
  borders: RangeBorders,
  rowBeside: (row: number, step: 1 | -1) => number,
  spared: readonly CellRange[],
): void {
  const piecesOf = (zone: CellRange): CellRange[] =>
    spared.reduce((pieces, merge) => pieces.flatMap((piece) => subtractRange(piece, merge)), [zone])
  const clear = (neighbours: CellRange, side: BorderSide): void => {
    for (const piece of piecesOf(neighbours)) yieldEdge(sheet, piece, side)
  }
  const { top, bottom, left, right, insideHorizontal, insideVertical, ...diagonals } = borders
  for (const [index, band] of bands.entries()) {
    const [isFirst, isLast] = [index === 0, index === bands.length - 1]
    const [above, below] = [isFirst ? top : insideHorizontal, isLast ? bottom : insideHorizontal]
    for (const rows of stripsOf(band.top, band.bottom, isWholeColumns(band), above, insideHorizontal, below)) {
      for (const columns of stripsOf(band.left, band.right, isWholeRows(band), left, insideVertical, right)) {
        const zone = { top: rows.first, bottom: rows.last, left: columns.first, right: columns.last }
        const lines = { ...diagonals, top: rows.before, bottom: rows.after, left: columns.before, right: columns.after }
        for (const piece of piecesOf(zone)) setFormat(sheet, piece, { borders: lines })
      }
    }
    const rowAt = (row: number): CellRange => ({ ...band, top: row, bottom: row })
    if (top && isFirst) clear(rowAt(rowBeside(band.top, -1)), 'bottom')
    if (bottom && isLast) clear(rowAt(rowBeside(band.bottom, 1)), 'top')
    if (left) clear(offsetRange({ ...band, right: band.left }, 0, -1), 'right')
    if (right) clear(offsetRange({ ...band, left: band.right }, 0, 1), 'left')
  }
}

/** Erases the neighbours' side of an edge, which would otherwise show through. */
function yieldEdge(sheet: SheetModel, neighbours: CellRange, side: BorderSide): void {
  if (!containsRange(WHOLE_SHEET, neighbours)) return
  const { formats } = sheet.book
  mapFormats(sheet, neighbours, (xf) =>
    formats.get(xf).borders[side].style === 'none'
      ? xf
      : formats.derive(xf, { borders: { [side]: { style: 'none' } } }),
  )
}
