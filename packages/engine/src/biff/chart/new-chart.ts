import { ByteWriter, words } from '../../binary/bytes.ts'
import { NO_BYTES } from '../../model/cell-formula.ts'
import { type ChartStacking, hasXValues, isRound } from '../../model/chart.ts'
import type { NewChartType } from '../../model/chart-edits.ts'
import type { FormatTable } from '../../model/format.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { EOF_RECORD, SubstreamType } from '../substream.ts'
import {
  AxisLine,
  BAR,
  CATEGORY_RANGE,
  ChartColor,
  DefaultText,
  GROUP,
  LINE_OR_AREA,
  PIE,
  SCATTER,
  TICK,
  VALUE_RANGE,
} from './layouts.ts'
import { chartFont, frame, GENERATED, lineFormat, node, position, text } from './new-records.ts'
import { withStoredValues } from './stored-values.ts'
import type { ChartNode } from './tree.ts'

/** The series of one type on one pair of axes. */
export interface GroupPlan {
  readonly type: NewChartType
  readonly stacking: ChartStacking
  readonly isSecondary: boolean
}

export const CHART_BOF: BiffRecord = {
  id: Id.bof,
  data: words(0x0600, SubstreamType.chart, 0x1fd2, 0x07cd, 0xc0c9, 0, 0x0306, 0),
}

const AXIS_COLOR = '#808080'
const GRID_COLOR = '#C0C0C0'

export function typeRecord({ type, stacking }: Omit<GroupPlan, 'isSecondary'>): ChartNode {
  const stacks = { isStacked: stacking !== 'none', isPercent: stacking === 'percent' }
  if (type === 'column' || type === 'bar') {
    const overlap = stacks.isStacked ? -100 : 0
    return node(Id.chartBar, BAR.write(words(overlap, 0, 0), { gap: 80, isHorizontal: type === 'bar', ...stacks }))
  }
  if (type === 'line' || type === 'area')
    return node(type === 'line' ? Id.chartLine : Id.chartArea, LINE_OR_AREA.write(2, stacks))
  if (isRound(type)) return node(Id.chartPie, PIE.write(6, { holeSize: type === 'pie' ? 0 : 50 }))
  if (hasXValues(type))
    return node(Id.chartScatter, SCATTER.write(6, { scale: 100, sizeIs: 1, hasBubbles: type === 'bubble' }))
  return node(type === 'radar' ? Id.chartRadar : Id.chartRadarArea, words(1, 0))
}

/** The records that give an axis its scale, all automatic. */
export function scaleRecords(dimension: number, type: NewChartType, crossesAtMax = false): ChartNode[] {
  if (dimension === 1 || hasXValues(type))
    return [node(Id.chartValueRange, VALUE_RANGE.write(words(...Array(20).fill(0), 0x011f), { crossesAtMax }))]
  const range = { crossedAt: 1, labelInterval: 1, markInterval: 1, isBetweenMarks: type !== 'area', crossesAtMax }
  return [
    node(Id.chartCatSerRange, CATEGORY_RANGE.write(8, range)),
    node(Id.chartAxcExt, words(0, 0, 1, 0, 1, 0, 0, 0, 0x00ef)),
  ]
}

export const gridlines = (formats: FormatTable): ChartNode[] => [
  node(Id.chartAxisLine, words(AxisLine.majorGrid)),
  lineFormat(formats, GRID_COLOR),
]

/** Of the secondary axes only that of the values is shown, on the far side. */
export function newAxes(formats: FormatTable, { type, isSecondary }: GroupPlan): ChartNode[] {
  if (isRound(type)) return []
  const axes = [0, 1].map((dimension) => {
    const showsAxis = dimension === 1 || !isSecondary
    const hasLine = showsAxis && (dimension === 0 || hasXValues(type) || /radar/i.test(type))
    const tick = TICK.write(30, {
      major: hasLine ? 2 : 0,
      labels: showsAxis ? 3 : 0,
      background: 1,
      hasAutomaticColor: true,
      hasAutomaticBackground: true,
      hasAutomaticRotation: true,
      color: ChartColor.ink,
    })
    return node(Id.chartAxis, words(dimension, ...Array(8).fill(0)), [
      ...scaleRecords(dimension, type, isSecondary && dimension === 0),
      node(Id.chartTick, tick),
      node(Id.chartAxisLine, words(AxisLine.axis)),
      lineFormat(formats, hasLine ? AXIS_COLOR : 'none', { showsAxis }),
      ...(dimension === 1 && !isSecondary ? gridlines(formats) : []),
    ])
  })
  return isSecondary ? axes : [...axes, node(Id.chartPlotArea, NO_BYTES), frame(formats, 'none', 'none', 3)]
}

function axisParent(formats: FormatTable, plans: readonly GroupPlan[], isSecondary: boolean): ChartNode[] {
  const own = plans.filter((plan) => plan.isSecondary === isSecondary)
  // Areas reach to the edges of the plot, unless they share it.
  const lead = own.find(({ type }) => type !== 'area') ?? own[0]
  if (!lead) return []
  const groups = own.map((plan) =>
    node(Id.chartGroup, GROUP.write(20, { variesColors: isRound(plan.type), order: plans.indexOf(plan) }), [
      typeRecord(plan),
      node(Id.chartCrtLink, words(0, 0, 0, 0, 0x0f)),
    ]),
  )
  const place = isSecondary ? position(2, 2) : position(2, 2, 71, 102, 3858, 3796)
  const children = [place, ...newAxes(formats, lead), ...groups]
  return [node(Id.chartAxisParent, words(Number(isSecondary), ...Array(8).fill(0)), children)]
}

/** A chart's substream after its BOF, as yet without series. Its size is in points. */
export function emptyChart(
  formats: FormatTable,
  plans: readonly GroupPlan[],
  width: number,
  height: number,
): ChartNode {
  const font = chartFont(formats, 0, 9, false)
  const fixed = (points: number): number => Math.round(Math.min(points, 0x7fff) * 0x10000)
  const parents = [...axisParent(formats, plans, false), ...axisParent(formats, plans, true)]
  const chart = node(Id.chart, new ByteWriter().zeros(8).u32(fixed(width)).u32(fixed(height)).finish(), [
    node(Id.scl, words(1, 1)),
    node(Id.chartPlotGrowth, words(0, 1, 0, 1)),
    frame(formats, GRID_COLOR, 'auto', 2),
    node(Id.chartShtProps, words(0x0a, 0)),
    ...[DefaultText.all, DefaultText.axes].flatMap((kind) => [
      node(Id.chartDefaultText, words(kind)),
      text(GENERATED, font),
    ]),
    node(Id.chartAxesUsed, words(parents.length)),
    ...parents,
  ])
  const setup = new ByteWriter()
    .bytes(words(0, 100, 1, 1, 1, 4, 0, 0))
    .f64(0.5)
    .f64(0.5)
    .u16(1)
    .finish()
  const records = [
    node(Id.header, NO_BYTES),
    node(Id.footer, NO_BYTES),
    node(Id.hCenter, words(0)),
    node(Id.vCenter, words(0)),
    node(Id.setup, setup),
    node(Id.printSize, words(3)),
    node(Id.protect, words(0)),
    node(Id.chartUnits, words(0)),
    chart,
    EOF_RECORD,
  ]
  return withStoredValues(node(Id.bof, NO_BYTES, records), new Map())
}
