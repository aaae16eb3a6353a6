// ECMA-376 part 1, 20.1.10, 20.5.3 and 21.2.3.
import type {
  ChartAxis,
  ChartLine,
  ChartMarker,
  ChartStacking,
  ChartTickMarks,
  ChartType,
  LegendPosition,
} from '../../../model/chart.ts'
import type { Anchor } from '../../../model/drawing.ts'
import { sameTerms, type Terms, terms } from './terms.ts'

export const EMU_PER_POINT = 12_700

/** A twoCellAnchor's editAs. */
export const FOLLOWS_TERMS: Terms<Anchor['follows']> = terms({
  moveAndSize: 'twoCell',
  move: 'oneCell',
  nothing: 'absolute',
})

/** The element of a flat group. barDir, radarStyle and ofPieType tell apart those that share one. */
export const CHART_TYPE_TERMS: Terms<ChartType> = terms(
  {
    column: 'barChart',
    bar: 'barChart',
    line: 'lineChart',
    area: 'areaChart',
    pie: 'pieChart',
    doughnut: 'doughnutChart',
    pieOfPie: 'ofPieChart',
    barOfPie: 'ofPieChart',
    scatter: 'scatterChart',
    bubble: 'bubbleChart',
    radar: 'radarChart',
    filledRadar: 'radarChart',
    surface: 'surfaceChart',
  },
  {
    bar3DChart: 'column',
    line3DChart: 'line',
    area3DChart: 'area',
    pie3DChart: 'pie',
    surface3DChart: 'surface',
    stockChart: 'line',
  },
)
/** A group's grouping. Bars that stand side by side are 'clustered', not 'standard'. */
export const STACKING_TERMS: Terms<ChartStacking> = terms(
  { none: 'standard', stacked: 'stacked', percent: 'percentStacked' },
  { clustered: 'none' },
)
export const LEGEND_TERMS: Terms<LegendPosition> = terms({
  bottom: 'b',
  corner: 'tr',
  top: 't',
  right: 'r',
  left: 'l',
})
export const MARKER_TERMS: Terms<ChartMarker['shape']> = sameTerms([
  'square',
  'diamond',
  'triangle',
  'x',
  'star',
  'dot',
  'dash',
  'circle',
  'plus',
])
export const DASH_TERMS: Terms<ChartLine['dash']> = terms(
  { solid: 'solid', dash: 'dash', dot: 'sysDot', dashDot: 'dashDot', dashDotDot: 'lgDashDotDot' },
  {
    dot: 'dot',
    lgDash: 'dash',
    sysDash: 'dash',
    lgDashDot: 'dashDot',
    sysDashDot: 'dashDot',
    sysDashDotDot: 'dashDotDot',
  },
)
export const TICK_MARK_TERMS: Terms<ChartTickMarks> = terms({
  none: 'none',
  inside: 'in',
  outside: 'out',
  cross: 'cross',
})
export const TICK_LABEL_TERMS: Terms<ChartAxis['labelPosition']> = terms({
  none: 'none',
  low: 'low',
  high: 'high',
  nextToAxis: 'nextTo',
})
