import { sheetPrefix } from '../../formula/syntax/typing.ts'
import { type ChartType, hasXValues, MAX_CHART_POINTS, MAX_CHART_SERIES } from '../../model/chart.ts'
import type { NewChartSeries } from '../../model/chart-edits.ts'
import { formatCategory } from '../../model/display/number-format.ts'
import { type CellRange, intersection, isWholeColumns, isWholeRows, rangeName } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** The rows and columns that some ranges cover, as one table with the gaps closed. */
interface Table {
  readonly rows: readonly number[]
  readonly columns: readonly number[]
}

function tableOf(sheet: SheetModel, ranges: readonly CellRange[]): Table {
  const used = sheet.cells.bounds()
  const [rows, columns] = [new Set<number>(), new Set<number>()]
  for (const range of ranges) {
    const part = isWholeColumns(range) || isWholeRows(range) ? used && intersection(range, used) : range
    if (!part) continue
    for (let row = part.top; row <= part.bottom; row++) rows.add(row)
    for (let col = part.left; col <= part.right; col++) columns.add(col)
  }
  const sorted = (lines: Set<number>): number[] => [...lines].sort((a, b) => a - b)
  return { rows: sorted(rows), columns: sorted(columns) }
}

/** How many rows and columns are headings: those beside an empty corner, or else those of text and dates. */
function countHeadings(sheet: SheetModel, { rows, columns }: Table): { top: number; left: number } {
  const { cells, book } = sheet
  const isEmpty = (row: number, col: number): boolean => cells.valueAt(row, col) === null
  const isNumber = (row: number, col: number): boolean => typeof cells.valueAt(row, col) === 'number'
  const isAmount = (row: number, col: number): boolean =>
    isNumber(row, col) && formatCategory(book.formats.get(sheet.xfAt(row, col)).formatString) !== 'date'
  const holds = (test: typeof isNumber): { top: number; left: number } => {
    const top = rows.findIndex((row) => columns.some((col) => test(row, col)))
    return { top, left: columns.findIndex((col) => rows.slice(top).some((row) => test(row, col))) }
  }
  const amounts = holds(isAmount)
  const found = amounts.top >= 0 ? amounts : holds(isNumber)
  const top = Math.max(0, found.top)
  // A series that has no numbers yet is no heading.
  const labelled = columns.findLastIndex(
    (col, at) => at < found.left && rows.slice(top).some((row) => !isEmpty(row, col)),
  )
  const [firstRow = 0, firstColumn = 0] = [rows[0], columns[0]]
  const hasCorner = rows.length > 1 && columns.length > 1 && isEmpty(firstRow, firstColumn)
  const filled = rows.findLastIndex((row, at) => at < top && columns.some((col) => !isEmpty(row, col)))
  return { top: Math.max(filled + 1, Number(hasCorner)), left: Math.max(labelled + 1, Number(hasCorner)) }
}

function runsOf(lines: readonly number[]): [first: number, last: number][] {
  const runs: [number, number][] = []
  for (const line of lines) {
    const run = runs.at(-1)
    if (run?.[1] === line - 1) run[1] = line
    else runs.push([line, line])
  }
  return runs
}

/** The series in a block of cells, with their names and categories, as Excel finds them. */
export function findSeries(
  sheet: SheetModel,
  ranges: readonly CellRange[],
  type: ChartType,
  seriesIn: 'columns' | 'rows' | undefined,
): NewChartSeries[] {
  const table = tableOf(sheet, ranges)
  if (table.rows.length === 0) throw new WorkbookError('invalid-argument', 'These cells hold nothing to plot.')
  const { top, left } = countHeadings(sheet, table)
  const [height, width] = [table.rows.length - top, table.columns.length - left]
  const isPairs = hasXValues(type) && height === 2 && width === 2
  const isDown = seriesIn ? seriesIn === 'columns' : height > width || isPairs
  const [along, across] = isDown ? [table.rows, table.columns] : [table.columns, table.rows]
  const [nameCount, labelCount] = isDown ? [top, left] : [left, top]
  const [names, points] = [along.slice(0, nameCount), along.slice(nameCount)]
  let [labels, lines] = [across.slice(0, labelCount), across.slice(labelCount)]
  const takesX = type === 'bubble' ? lines.length % 2 === 1 && lines.length > 1 : type === 'scatter' && lines.length > 1
  if (takesX && labels.length === 0) [labels, lines] = [lines.slice(0, 1), lines.slice(1)]
  if (lines.length > MAX_CHART_SERIES || points.length > MAX_CHART_POINTS)
    throw new WorkbookError('limit-exceeded', 'A chart can have at most 255 series of 32,000 points each.')

  const reference = (places: readonly number[], of: readonly number[]): string => {
    const [rows, columns] = isDown ? [places, of] : [of, places]
    const areas = runsOf(rows).flatMap(([top, bottom]) =>
      runsOf(columns).map(([left, right]) => sheetPrefix(sheet.name) + rangeName({ top, left, bottom, right })),
    )
    return areas.join(',')
  }
  const step = type === 'bubble' ? 2 : 1
  return lines.flatMap((line, at) => {
    const name = reference(names, [line])
    const series = {
      name: name && `=${name}`,
      categories: reference(points, labels),
      values: reference(points, [line]),
    }
    if (at % step !== 0) return []
    return type === 'bubble' ? { ...series, sizes: reference(points, lines.slice(at + 1, at + 2)) } : series
  })
}
