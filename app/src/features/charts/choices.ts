import type { ChartLabelChoice, ChartStacking, ChartType, LegendPosition } from '@keepsheet/engine'

export const TYPE_NAMES: Readonly<Record<ChartType, string>> = {
  column: 'Column',
  bar: 'Bar',
  line: 'Line',
  area: 'Area',
  pie: 'Pie',
  scatter: 'Scatter',
  doughnut: 'Doughnut',
  bubble: 'Bubble',
  radar: 'Radar',
  filledRadar: 'Filled radar',
  pieOfPie: 'Pie of pie',
  barOfPie: 'Bar of pie',
  surface: 'Surface',
}

export const STACKINGS: Readonly<Record<ChartStacking, string>> = { none: 'None', stacked: 'Stacked', percent: '100%' }

export const LEGENDS: Readonly<Record<LegendPosition | 'none', string>> = {
  none: 'None',
  right: 'Right',
  bottom: 'Bottom',
  top: 'Top',
  left: 'Left',
  corner: 'Top right',
}

const LABELS: Readonly<Record<ChartLabelChoice, string>> = {
  none: 'None',
  value: 'Value',
  category: 'Category',
  percent: 'Percentage',
  categoryAndPercent: 'Category and percentage',
}

export const canStack = (type: ChartType): boolean => /^(?:column|bar|line|area)$/.test(type)
export const hasSlices = (type: ChartType): boolean => /pie|doughnut/i.test(type)

export function labelOptions(type: ChartType): { value: ChartLabelChoice; label: string }[] {
  const all = Object.entries(LABELS).map(([value, label]) => ({ value: value as ChartLabelChoice, label }))
  return all.filter(({ value }) => hasSlices(type) || !/percent/i.test(value))
}
