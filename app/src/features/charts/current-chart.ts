import { withMembers } from '@keepsheet/engine'
import { createDocumentStore } from '../../core/document/document-store.ts'
import type { SheetId } from '../../protocol/document.ts'
import { selectedDrawing } from '../drawings/index.ts'
import { isOnChartSheet, SHEET_CHART, useCharts } from './sheet-charts.ts'

/** The chart in the panel. It stays there while the user goes to look at cells. */
export const useEditedChart = createDocumentStore<{ readonly sheet?: SheetId; readonly id?: number }>(() => ({}))

/** The id of the chart that a command is for: the chart sheet's, the selected one, or the first in a selected group. */
export function currentChart(): number | undefined {
  const selected = selectedDrawing()
  const ids = isOnChartSheet() ? [SHEET_CHART] : selected ? withMembers(selected).map(({ id }) => id) : []
  return ids.find((id) => useCharts.getState().charts?.has(id))
}
