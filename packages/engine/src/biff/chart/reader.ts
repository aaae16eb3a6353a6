import { i32, u16 } from '../../binary/bytes.ts'
import { readShortText } from '../../binary/text.ts'
import { type ChartCellOptions, type ChartCells, readChartCells } from '../../formula/chart-cells.ts'
import { printFormula } from '../../formula/syntax/print.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { displayText } from '../../model/display/index.ts'
import type { Edges } from '../../model/drawing.ts'
import type { ExcelFont, FormatTable } from '../../model/format.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { backingOf } from '../book-backing.ts'
import { readFont } from '../formats/font.ts'
import { Id } from '../records/ids.ts'
import { CHART_MARGIN, CHART_UNITS, LINK, LINK_FORMULA_AT, Role, SHEET_PROPERTIES } from './layouts.ts'
import { readStoredValues, type StoredValues } from './stored-values.ts'
import { bodyOf, type ChartNode, childOf, childrenOf, damagedChart } from './tree.ts'

export const linkOf = (node: ChartNode | undefined, role: number): ChartNode | undefined =>
  childrenOf(node, Id.chartBrai).find(({ data }) => LINK.field(data, 'role') === role)

export function formulaOf(link: ChartNode | undefined): FormulaCode | undefined {
  const data = link?.data ?? NO_BYTES
  const tokens = data.subarray(LINK_FORMULA_AT + 2, LINK_FORMULA_AT + 2 + u16(data, LINK_FORMULA_AT))
  return tokens.length > 0 ? { tokens, extra: NO_BYTES } : undefined
}

export function storedText(node: ChartNode | undefined): string | undefined {
  const record = childOf(node, Id.chartSeriesText)
  return record && readShortText(record.data, 2).text
}

/** What every part of one chart is read with: its units, its fonts and its cells. */
export class ChartReader {
  readonly sheet: SheetModel
  readonly formats: FormatTable
  readonly root: ChartNode
  readonly chart: ChartNode
  /** In points. */
  readonly width: number
  readonly height: number
  readonly skipsHidden: boolean
  private storedValues: StoredValues | undefined
  private readonly known = new Map<string, ChartCells | undefined>()

  constructor(root: ChartNode, sheet: SheetModel) {
    const chart = childOf(root, Id.chart)
    if (!chart?.children) throw damagedChart('it has no Chart record')
    this.sheet = sheet
    this.formats = sheet.book.formats
    this.root = root
    this.chart = chart
    const size = (at: number, usual: number): number => {
      const points = i32(chart.data, at) / 0x10000
      return points > 4 * CHART_MARGIN ? points : usual
    }
    this.width = size(8, 360)
    this.height = size(12, 216)
    this.skipsHidden = SHEET_PROPERTIES.field(bodyOf(chart, Id.chartShtProps), 'skipsHidden') === 1
  }

  get stored(): StoredValues {
    this.storedValues ??= readStoredValues(this.root)
    return this.storedValues
  }

  /** Edges in chart units, as shares of the chart's width and height. */
  shares({ top, left, bottom, right }: Edges): Edges {
    const share = (units: number, size: number): number =>
      (CHART_MARGIN + (units / CHART_UNITS) * (size - 2 * CHART_MARGIN)) / size
    const { width, height } = this
    return {
      top: share(top, height),
      left: share(left, width),
      bottom: share(bottom, height),
      right: share(right, width),
    }
  }

  /** A corner and a size. Undefined if it is empty, or far off the chart. */
  frame(data: Uint8Array, at: number): Edges | undefined {
    const [left = 0, top = 0, width = 0, height = 0] = [0, 4, 8, 12].map((offset) => i32(data, at + offset))
    const fits = (start: number, size: number): boolean =>
      size > 0 && start > -CHART_UNITS / 8 && start + size < CHART_UNITS * 1.125
    const isSound = fits(left, width) && fits(top, height)
    return isSound ? this.shares({ top, left, bottom: top + height, right: left + width }) : undefined
  }

  /** A chart may bring fonts of its own, which are numbered after those that the workbook came with. */
  font(index: number): ExcelFont {
    const own = childrenOf(this.root, Id.font)
    const data = own.length > 0 && own[index - 1 - backingOf(this.sheet.book).globals.all(Id.font).length]?.data
    return data ? readFont(data, this.formats.palette) : this.formats.font(index)
  }

  reference(link: ChartNode | undefined): string | undefined {
    const code = formulaOf(link)
    const { sheet } = this
    return code && printFormula(code, { book: sheet.book, sheet, row: 0, col: 0 })
  }

  /** Undefined where the chart has to do with its stored values. */
  cells(link: ChartNode | undefined, options: ChartCellOptions): ChartCells | undefined {
    const code = formulaOf(link)
    if (!code) return undefined
    const key = `${code.tokens.join()} ${options.skipsHidden} ${options.pointsRun}`
    if (!this.known.has(key)) this.known.set(key, readChartCells(code, this.sheet, options))
    return this.known.get(key)
  }

  /** The cells of a series' values, categories or sizes. */
  seriesCells(series: ChartNode, role: number): ChartCells | undefined {
    const { skipsHidden } = this
    if (role !== Role.categories) return this.cells(linkOf(series, role), { skipsHidden })
    const isAcross = (this.seriesCells(series, Role.values)?.grids[0]?.width ?? 1) > 1
    return this.cells(linkOf(series, role), { skipsHidden, pointsRun: isAcross ? 'across' : 'down' })
  }

  /** What the cells of a title or a series' name show. */
  linkedText(node: ChartNode | undefined): string | undefined {
    const cells = this.cells(linkOf(node, Role.name), { skipsHidden: false })
    if (cells?.grids.length === 0) return '#REF!'
    const { date1904 } = this.sheet.book.parts
    return cells?.levels[0]
      ?.slice(0, 255)
      .map((value, index) => displayText(value, cells.formats[index] as string, date1904))
      .filter((text) => text !== '')
      .join(' ')
  }

  text(node: ChartNode | undefined): string | undefined {
    return this.linkedText(node) ?? storedText(node)
  }
}
