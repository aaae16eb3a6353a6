import type { Feature } from '../../core/feature.ts'
import { registerDrawingKind } from '../drawings/index.ts'
import { chartActions } from './actions.ts'
import { ChartSheet } from './ChartSheet.tsx'
import { ChartAlternatives, EmbeddedChart } from './ChartView.tsx'
import { editChart } from './commands.ts'
import { followCharts, reloadCharts } from './sheet-charts.ts'

export { PrintedChartSheet } from './ChartView.tsx'
export { isOnChartSheet, prepareChartSheet } from './sheet-charts.ts'

export const chartsFeature: Feature = {
  actions: [chartActions],
  views: { overlay: ChartAlternatives, otherSheet: ChartSheet },
  start() {
    followCharts()
    registerDrawingKind('chart', { View: EmbeddedChart, open: ({ id }) => editChart(id), prepare: reloadCharts })
  },
}
