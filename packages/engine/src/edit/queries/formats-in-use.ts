import { isFilteredOut } from '../../formula/filter-range.ts'
import type { Border, BorderSide, CellFormat, RangeEdge } from '../../model/format.ts'
import { type CellRange, containsCell, overlaps, WHOLE_SHEET } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { FontRun } from '../../model/strings.ts'
import { unfilteredNeighbour } from './visible.ts'

/** What the cells of a range look like. More than one entry in a list means that they differ. */
export interface FormatsInUse {
  /** Each format once. Rich text counts as its cell's format in each of its fonts. */
  readonly formats: readonly CellFormat[]
  /** The lines along each edge that the range has, whichever of the two cells beside it draws them. */
  readonly borders: { readonly [Edge in RangeEdge]?: readonly Border[] }
}

/** The rows or columns from `first` to `last`, without those that store no cell and are just like both neighbours. */
function tellingLines(first: number, last: number, lastStored: number, xfOf: (index: number) => unknown): number[] {
  const lines: number[] = []
  for (let index = first; index <= last; index++) {
    const isPlain = index > lastStored + 1 && xfOf(index - 1) === xfOf(index) && xfOf(index + 1) === xfOf(index)
    if (!isPlain || index <= first + 1 || index === last) lines.push(index)
  }
  return lines
}

/** More than the formats that a workbook can have. */
const XF_SPAN = 0x2000

const OPPOSITE = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const

/** Passes over the rows that a filter hides and the inside of merged cells. */
export function formatsInUse(sheet: SheetModel, range: CellRange): FormatsInUse {
  const { formats, strings } = sheet.book
  const { cells } = sheet
  const extent = cells.extent()
  const isOut = isFilteredOut(sheet)
  const rowBeside = unfilteredNeighbour(sheet)
  const rows = tellingLines(range.top, range.bottom, extent.bottom, (row) => sheet.rows[row]?.xf).filter(
    (row) => !isOut?.(row),
  )
  const columns = tellingLines(range.left, range.right, extent.right, (col) => sheet.parts.columns[col]?.xf)
  const found = new Set<CellFormat>()
  const seenRuns = new Set<string>()
  const lines = new Map<RangeEdge, Set<Border>>()

  const addLine = (edge: RangeEdge, line: Border): void =>
    void lines.set(edge, (lines.get(edge) ?? new Set()).add(line))

  function addEdge(edge: RangeEdge, format: CellFormat, side: keyof typeof OPPOSITE, row: number, col: number): void {
    const own = format.borders[side]
    const other = containsCell(WHOLE_SHEET, row, col) ? formats.get(sheet.xfAt(row, col)).borders[OPPOSITE[side]] : own
    if (own.style !== 'none' || other.style === 'none') addLine(edge, own)
    if (other.style !== 'none') addLine(edge, other)
  }

  function runsAt(row: number, col: number): readonly FontRun[] | undefined {
    const index = cells.stringIndexAt(row, col)
    return index === undefined ? undefined : strings.runs(index)
  }

  function addFonts(xf: number, format: CellFormat, row: number, col: number): void {
    const runs = runsAt(row, col)
    if (runs?.[0]?.start !== 0) found.add(format)
    for (const { start, font } of runs ?? []) {
      if (start >= String(cells.valueAt(row, col)).length || seenRuns.has(`${xf} ${font}`)) continue
      seenRuns.add(`${xf} ${font}`)
      found.add({ ...format, font: formats.font(font) })
    }
  }

  const merges = sheet.parts.merges.filter((merge) => overlaps(merge, range)).sort((a, b) => b.top - a.top)
  let open: CellRange[] = []
  /** By column, the formats of the last cell and of its neighbours. Most cells just repeat the one above. */
  const lastLooks: number[] = []
  for (const row of rows) {
    while ((merges.at(-1)?.top ?? Number.POSITIVE_INFINITY) <= row) open.push(merges.pop() as CellRange)
    open = open.filter(({ bottom }) => bottom >= row)
    const below = rowBeside(row, 1)
    for (const col of columns) {
      const merge = open.find(({ left, right }) => col >= left && col <= right)
      const xf = sheet.xfAt(row, col)
      const isInner = !merge && row !== rows[0] && below <= range.bottom
      const before = col === range.left && col > 0 ? sheet.xfAt(row, col - 1) : 0
      const look = isInner
        ? ((xf * XF_SPAN + sheet.xfAt(below, col)) * XF_SPAN + sheet.xfAt(row, col + 1)) * XF_SPAN + before
        : -1
      const isPlain = runsAt(row, col) === undefined
      if (isInner && isPlain && look === lastLooks[col]) continue
      lastLooks[col] = isPlain ? look : -1
      const format = formats.get(xf)
      if (!merge || (merge.top === row && merge.left === col)) addFonts(xf, format, row, col)
      if (row === rows[0]) addEdge('top', format, 'top', rowBeside(row, -1), col)
      if (col === range.left) addEdge('left', format, 'left', row, col - 1)
      if (below > range.bottom) addEdge('bottom', format, 'bottom', below, col)
      else if (!merge || below > merge.bottom) addEdge('insideHorizontal', format, 'bottom', below, col)
      if (col === range.right) addEdge('right', format, 'right', row, col + 1)
      else if (!merge || col === merge.right) addEdge('insideVertical', format, 'right', row, col + 1)
    }
  }
  for (const format of found)
    for (const side of ['diagonalDown', 'diagonalUp'] satisfies BorderSide[]) addLine(side, format.borders[side])
  return { formats: [...found], borders: Object.fromEntries([...lines].map(([edge, all]) => [edge, distinct(all)])) }
}

const distinct = (lines: Iterable<Border>): Border[] => [
  ...new Map([...lines].map((line) => [line.style + line.color, line])).values(),
]
