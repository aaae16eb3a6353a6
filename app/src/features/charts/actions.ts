import { ChartColumn, ImageDown, SlidersHorizontal } from 'lucide-react'
import type { Actions } from '../../core/actions/action.ts'
import { DRAWING_STORES } from '../drawings/index.ts'
import { editChart, insertChart, saveChartAsPicture } from './commands.ts'
import { currentChart } from './current-chart.ts'
import { useCharts } from './sheet-charts.ts'

const ON_A_CHART = {
  places: ['drawing.content'],
  scope: 'workbook',
  visible: (): boolean => currentChart() !== undefined,
  watch: [...DRAWING_STORES, useCharts],
} as const

export const chartActions = {
  insertChart: {
    label: 'Chart…',
    buttonName: 'Insert chart',
    icon: ChartColumn,
    shortcuts: ['Alt+F1'],
    places: ['insert.drawings', 'toolbar.data'],
    keywords: 'insert graph plot diagram column bar line area pie scatter',
    run: insertChart,
  },
  editChart: {
    ...ON_A_CHART,
    label: 'Edit chart…',
    icon: SlidersHorizontal,
    keywords: 'title legend axis series labels type colour',
    run: () => editChart(),
  },
  saveChartAsPicture: {
    ...ON_A_CHART,
    label: 'Save chart as picture',
    icon: ImageDown,
    keywords: 'export png image',
    run: saveChartAsPicture,
  },
} satisfies Actions
