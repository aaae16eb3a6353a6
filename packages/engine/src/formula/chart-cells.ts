import type { FormulaCode } from '../model/cell-formula.ts'
import { MAX_CHART_POINTS } from '../model/chart.ts'
import { FormatStrings } from '../model/format.ts'
import { NO_SHEET } from '../model/links.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { type CellValue, ERRORS } from '../model/value.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { Workspace } from './evaluation/workspace.ts'
import { spanFor } from './links.ts'
import { evaluateRule } from './rules/evaluate-rule.ts'
import { compileFormula } from './syntax/compile.ts'
import { type Corner, decodeTokens, encodeTokens, type Token } from './tokens/index.ts'
import { memoFor } from './tokens/memos.ts'
import { Area, areasOf, type Grid, Matrix, toGrid } from './values/operand.ts'

const MAX_LEVELS = 16

/** What a chart's formula comes to. */
export interface ChartCells {
  /** One list of values, or for categories one for each level, from the inside out. */
  readonly levels: readonly (readonly CellValue[])[]
  /** Each value's number format, for the first level. */
  readonly formats: readonly string[]
  /** None if the cells were deleted. */
  readonly grids: readonly Grid[]
}

export interface ChartCellOptions {
  readonly skipsHidden: boolean
  /** For categories: which way their points run if they fill several rows and columns. */
  readonly pointsRun?: 'down' | 'across'
}

/** Undefined if the formula leads out of the workbook, or cannot be computed. */
export function readChartCells(
  code: FormulaCode,
  sheet: SheetModel,
  { skipsHidden, pointsRun }: ChartCellOptions,
): ChartCells | undefined {
  const operand = evaluateRule(new Workspace(sheet.book), code, sheet, 0, 0)
  if (operand === undefined) return undefined
  const grids = operand === ERRORS.ref ? [] : (areasOf(operand) ?? [toGrid(operand)])
  const levels: CellValue[][] = [[]]
  const formats: string[] = []
  for (const grid of grids) {
    const room = MAX_CHART_POINTS - formats.length
    const area = grid instanceof Area ? grid : undefined
    const shown = (count: number, isHidden: (place: number) => boolean | undefined): number[] =>
      Array.from({ length: count }, (_, place) => place).filter((place) => !(skipsHidden && isHidden(place)))
    const rows = shown(grid.height, (row) => area?.sheet.row(area.range.top + row).hidden)
    const columns = shown(grid.width, (col) => area?.sheet.column(area.range.left + col).hidden)
    const isAcross = pointsRun === 'across'
    const hasLevels = pointsRun !== undefined && grid.height > 1 && grid.width > 1
    const [points, depths] = isAcross ? [columns, rows] : [rows, columns]
    const count = hasLevels ? (depths.length > 0 ? points.length : 0) : rows.length * columns.length
    const depthCount = hasLevels ? Math.min(depths.length, MAX_LEVELS) : 1
    for (let point = 0; point < Math.min(count, room); point++) {
      const place = formats.length
      for (let level = 0; level < depthCount; level++) {
        const [along, deep] = [points[point], depths.at(-1 - level)]
        const row = (hasLevels ? (isAcross ? deep : along) : rows[Math.floor(point / columns.length)]) as number
        const col = (hasLevels ? (isAcross ? along : deep) : columns[point % columns.length]) as number
        const values = levels[level] ?? []
        levels[level] = values
        values[place] = grid.at(row, col)
        if (level === 0) formats.push(formatAt(area, row, col))
      }
    }
  }
  return { levels: levels.map((level) => Array.from(formats, (_, place) => level[place] ?? null)), formats, grids }
}

function formatAt(area: Area | undefined, row: number, col: number): string {
  if (!area) return FormatStrings.general
  const { sheet, range } = area
  return sheet.book.formats.get(sheet.xfAt(range.top + row, range.left + col)).formatString
}

/** A chart's formula names its sheets and never moves with a cell ([MS-XLS] 2.5.198.5). */
export function compileChartReference(text: string, sheet: SheetModel): FormulaCode {
  const { book } = sheet
  const refuse = (): never => {
    throw new WorkbookError('invalid-argument', `"${text}" is neither a range of cells nor a name that stands for one.`)
  }
  const fixed = (corner: Corner): Corner => ({ ...corner, rowRelative: false, colRelative: false })
  const tokens = decodeTokens(compileFormula(text, { book, sheet, row: 0, col: 0 }, 'name')).flatMap(
    (token): Token[] => {
      if (token.kind === 'reference')
        return [{ ...token, first: fixed(token.first), last: token.last && fixed(token.last) }]
      if (token.kind === 'name') return [{ ...token, span: token.span ?? spanFor(book, NO_SHEET) }]
      if (token.kind === 'space' || token.kind === 'parentheses' || token.kind === 'memo') return []
      return token.kind === 'binary' && token.operator === ',' ? [token] : refuse()
    },
  )
  const code = encodeTokens(tokens.length > 1 ? [memoFor(tokens, false), ...tokens, { kind: 'parentheses' }] : tokens)
  const operand = evaluateRule(new Workspace(book), code, sheet, 0, 0)
  if (operand === undefined) return code
  const isOnWorksheets = areasOf(operand)?.every((area) => area.sheet.kind === 'worksheet')
  return isOnWorksheets || operand instanceof Matrix ? code : refuse()
}
