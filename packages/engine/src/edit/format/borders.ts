import type { Border, BorderSide } from '../../model/format.ts'
import {
  type CellRange,
  containsRange,
  isWholeColumns,
  isWholeRows,
  offsetRange,
  WHOLE_SHEET,
} from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { mapFormats, setFormat } from './formats.ts'

/** Lines to draw around and inside a range. Those left out stay as they are, and `{ style: 'none' }` erases one. */
export type RangeBorders = { readonly [Edge in BorderSide | 'insideHorizontal' | 'insideVertical']?: Partial<Border> }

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
  const { top, bottom, left, right, insideHorizontal, insideVertical, ...diagonals } = borders
  for (const rows of stripsOf(range.top, range.bottom, isWholeColumns(range), top, insideHorizontal, bottom)) {
    for (const columns of stripsOf(range.left, range.right, isWholeRows(range), left, insideVertical, right)) {
      const zone = { top: rows.first, bottom: rows.last, left: columns.first, right: columns.last }
      setFormat(sheet, zone, {
        borders: { ...diagonals, top: rows.before, bottom: rows.after, left: columns.before, right: columns.after },
      })
    }
  }
  if (top) yieldEdge(sheet, offsetRange({ ...range, bottom: range.top }, -1, 0), 'bottom')
  if (bottom) yieldEdge(sheet, offsetRange({ ...range, top: range.bottom }, 1, 0), 'top')
  if (left) yieldEdge(sheet, offsetRange({ ...range, right: range.left }, 0, -1), 'right')
  if (right) yieldEdge(sheet, offsetRange({ ...range, left: range.right }, 0, 1), 'left')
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
