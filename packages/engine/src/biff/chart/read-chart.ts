import { i16, i32, u16 } from '../../binary/bytes.ts'
import { fitTrendline } from '../../formula/chart-trend.ts'
import type { Chart, ChartAxis, ChartDataTable, ChartLegend, ChartSeries, ChartText } from '../../model/chart.ts'
import { NEW_CHART_TYPES } from '../../model/chart-edits.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { Art, child, isShapeOrGroup, ownShape } from '../drawing/art.ts'
import { readDrawing } from '../drawing/drawing-records.ts'
import { readShape } from '../drawing/shape-content.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import {
  DefaultText,
  LAYOUT_12,
  LEGEND,
  LEGEND_POSITIONS,
  PLOT_LAYOUT_12,
  Role,
  SHEET_PROPERTIES,
  Target,
} from './layouts.ts'
import { AUTOMATIC_LINE, AUTOMATIC_PAINT, NO_PAINT, readLine, readPaint } from './paint.ts'
import { readAxes } from './read-axes.ts'
import { readGroup, readView3d, typeOfGroup } from './read-groups.ts'
import { allSeries, plottedSeries, readAllSeries } from './read-series.ts'
import { isDeleted, readChartFont, readChartText, textColor, textFor } from './read-text.ts'
import { ChartReader, formulaOf, linkOf, storedText } from './reader.ts'
import { bodyOf, type ChartNode, childOf, childrenOf, damagedChart, parseChart, unwrapped } from './tree.ts'

/** The chart in a substream's records ([MS-XLS] 2.1.7.20.1). Throws 'corrupt' if there is none to be made out. */
export function readChart(records: readonly BiffRecord[], sheet: SheetModel): Chart {
  const reader = new ChartReader(parseChart(records.map(unwrapped)), sheet)
  const { chart, formats, width, height } = reader
  const parents = childrenOf(chart, Id.chartAxisParent).slice(0, 2)
  const groups = parents.flatMap((parent) =>
    childrenOf(parent, Id.chartGroup).map((node) => ({
      node,
      group: readGroup(reader, node, u16(parent.data, 0) !== 0),
    })),
  )
  const [[primary], [first]] = [parents, groups]
  if (!primary || !first) throw damagedChart('it has no group of series')
  const series = readAllSeries(reader, groups)
  const axes = parents.flatMap((parent) => {
    const lead = series.find(({ group }) => groups[group]?.group.isSecondary === (u16(parent.data, 0) !== 0))
    return readAxes(reader, parent, lead, groups[lead?.group ?? -1]?.group)
  })
  const titleText = readTitle(reader, series)
  const [background, plot] = [childOf(chart, Id.chartFrame), childOf(primary, Id.chartFrame)]
  const legend = groups.map(({ node }) => childOf(node, Id.chartLegend)).find(Boolean)
  const { emptyCells } = SHEET_PROPERTIES.read(bodyOf(chart, Id.chartShtProps))
  return {
    title: titleText?.text ?? '',
    titleText,
    type: first.group.type,
    isPlain: isPlain(chart),
    series: series.map((one) => withFits(one, axes, groups[one.group]?.group.isSecondary)),
    groups: groups.map(({ group }) => group),
    axes,
    legend: legend && readLegend(reader, legend),
    dataTable: readDataTable(reader),
    view3d: readView3d(reader, primary, first.node),
    area: { ...(background ? readPaint(background, formats, AUTOMATIC_PAINT) : NO_PAINT), width, height },
    plotArea: {
      ...(plot ? readPaint(plot, formats, AUTOMATIC_PAINT) : NO_PAINT),
      frame: reader.frame(primary.data, 2),
      isPlacedByHand: isPlotPlacedByHand(chart),
    },
    emptyCells: (['gap', 'zero', 'span'] as const)[emptyCells] ?? 'gap',
    plotsHiddenCells: !reader.skipsHidden,
    shapes: readShapes(reader, records),
    date1904: sheet.book.parts.date1904,
  }
}

/** Trendlines take the points as numbered from 1, unless the axis is one of numbers or dates. */
function withFits(series: ChartSeries, axes: readonly ChartAxis[], isSecondary: boolean | undefined): ChartSeries {
  if (series.trendlines.length === 0) return series
  const { categories, values } = series
  const axis = axes.find((one) => one.dimension === 'x' && one.isSecondary === isSecondary) ?? axes[0]
  const isNumeric = categories.length > 0 && !categories.some((value) => typeof value === 'string')
  const xs = isNumeric && axis?.scale !== 'category' ? categories : values.map((_, at) => at + 1)
  return { ...series, trendlines: series.trendlines.map((line) => ({ ...line, fit: fitTrendline(line, xs, values) })) }
}

function isPlain(chart: ChartNode): boolean {
  const [group, ...others] = childrenOf(chart, Id.chartAxisParent).flatMap((node) => childrenOf(node, Id.chartGroup))
  if (!group || others.length > 0 || childOf(group, Id.chart3d) || childOf(chart, Id.chartDat)) return false
  const type = typeOfGroup(group)
  return NEW_CHART_TYPES.some((known) => known === type) && allSeries(chart).length === plottedSeries(chart).length
}

export function isPlotPlacedByHand(chart: ChartNode): boolean {
  const layout = childOf(chart, Id.chartLayout12A)
  if (layout) return PLOT_LAYOUT_12.field(layout.data, 'xMode') !== 0
  return SHEET_PROPERTIES.field(bodyOf(chart, Id.chartShtProps), 'usesPlotPlace') === 1
}

/** A chart of one named series has that name as its title, until the title is deleted. */
function readTitle(reader: ChartReader, series: readonly ChartSeries[]): ChartText | undefined {
  const node = textFor(reader.chart, Target.chart)
  const [only] = plottedSeries(reader.chart)
  const isNamed = formulaOf(linkOf(only?.node, Role.name)) ?? storedText(only?.node)
  const [first] = series
  const standsAlone = series.length === 1 || series.every(({ type }) => type === 'pie')
  const name = first && isNamed && standsAlone ? first.name : ''
  if (node ? isDeleted(node) : name === '') return undefined
  return readChartText(reader, node, name || 'Chart Title')
}

function legendPlace(legend: ChartNode): Pick<ChartLegend, 'position' | 'isPlacedByHand'> {
  const docked = LEGEND_POSITIONS[LEGEND.field(legend.data, 'position')]
  const record = childOf(legend, Id.chartLayout12)
  const layout = record && LAYOUT_12.read(record.data)
  return {
    position: docked ?? LEGEND_POSITIONS[layout?.legendPosition ?? -1] ?? 'right',
    isPlacedByHand: layout ? layout.xMode !== 0 : docked === undefined,
  }
}

function readLegend(reader: ChartReader, legend: ChartNode): ChartLegend {
  const text = childOf(legend, Id.chartText)
  return {
    ...readPaint(childOf(legend, Id.chartFrame), reader.formats, AUTOMATIC_PAINT),
    ...legendPlace(legend),
    frame: reader.frame(legend.data, 0),
    font: readChartFont(reader, text, textColor(text)),
  }
}

/** [MS-XLS] 2.4.73. Its looks are stored as those of a legend. */
function readDataTable(reader: ChartReader): ChartDataTable | undefined {
  const table = childOf(reader.chart, Id.chartDat)
  if (!table) return undefined
  const looks = childOf(table, Id.chartLegend)
  const text = childOf(looks, Id.chartText)
  const has = (bit: number): boolean => (i16(table.data, 0) & bit) !== 0
  return {
    hasHorizontalLines: has(1),
    hasVerticalLines: has(2),
    hasOutline: has(4),
    showsKeys: has(8),
    font: readChartFont(reader, text, textColor(text), DefaultText.axes),
    line: readLine(childOf(looks, Id.chartFrame), reader.formats, AUTOMATIC_LINE),
  }
}

/** Damaged shapes must not cost the user the chart. */
function readShapes(reader: ChartReader, records: readonly BiffRecord[]): Chart['shapes'] {
  try {
    const shapes = child(readDrawing(records), Art.group)?.children.slice(1).filter(isShapeOrGroup) ?? []
    return shapes.flatMap((shape) => {
      const anchor = child(ownShape(shape), Art.clientAnchor)?.body
      if (!anchor) return []
      const [left = 0, top = 0, right = 0, bottom = 0] = [2, 6, 10, 14].map((at) => i32(anchor, at))
      return {
        frame: reader.shares({ top, left, bottom, right }),
        drawing: readShape(shape, reader.sheet.book, (id) => id),
      }
    })
  } catch (error) {
    if (error instanceof WorkbookError) return []
    throw error
  }
}
