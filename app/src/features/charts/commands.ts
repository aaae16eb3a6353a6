import { activeSheetId } from '../../core/document/document.ts'
import { engine } from '../../core/document/engine.ts'
import { useSheetLayout } from '../../core/sheet/sheet-layout.ts'
import { currentTarget } from '../../core/sheet/target.ts'
import { openDialog } from '../../ui/dialogs.ts'
import { openSidePanel } from '../../ui/side-panel.ts'
import { anchorRect, selectedDrawing, selectNewDrawings } from '../drawings/index.ts'
import { currentChart, useEditedChart } from './current-chart.ts'
import { useCharts } from './sheet-charts.ts'

export async function insertChart(): Promise<void> {
  const target = currentTarget()
  const asked = engine.charts.suggest(target).then((suggestion) => ({ ...suggestion, sheet: target.sheet }))
  const id = await openDialog(() => import('./InsertChartDialog.tsx'), asked)
  if (id !== undefined) await selectNewDrawings([id])
}

export async function editChart(id = currentChart()): Promise<void> {
  if (id === undefined || !useCharts.getState().charts?.has(id)) return
  useEditedChart.setState({ sheet: activeSheetId(), id })
  await openSidePanel(() => import('./ChartPanel.tsx'))
}

/** The picture has the shape that the chart has on the sheet. */
export async function saveChartAsPicture(): Promise<void> {
  const [id, selected, { geometry }] = [currentChart(), selectedDrawing(), useSheetLayout.getState()]
  const chart = useCharts.getState().charts?.get(id ?? -1)
  if (!chart) return
  const rect = selected && selected.id === id && geometry && anchorRect(selected.anchor, geometry)
  const size = rect
    ? { width: rect.width / geometry.scale, height: rect.height / geometry.scale }
    : { width: (chart.area.width * 4) / 3, height: (chart.area.height * 4) / 3 }
  await (await import('./save-picture.ts')).savePicture(chart, size)
}
