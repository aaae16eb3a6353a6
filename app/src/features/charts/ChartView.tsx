import './charts.css'
import type { Chart } from '@keepsheet/engine'
import { memo, type ReactNode } from 'react'
import { useLocale } from '../../core/document/locale.ts'
import { type DrawingProps, KeptFrame, type Size } from '../drawings/index.ts'
import { SHEET_CHART, useCharts, useFigure } from './sheet-charts.ts'

interface ViewProps extends Size {
  readonly id: number
  readonly scale: number
  /** For the frame that stands in for a chart that cannot be drawn. */
  readonly caption?: string
}

/** One of the active sheet's charts. */
export function ChartView({ id, caption = '', ...box }: ViewProps): ReactNode {
  const chart = useCharts(({ charts }) => charts && (charts.get(id) ?? null))
  const { code } = useFigure()
  if (chart === undefined || code === undefined) return null
  if (!chart || !code) return <KeptFrame content={{ kind: 'chart', caption }} scale={box.scale} />
  return box.width >= 1 && box.height >= 1 && <code.ChartFigure chart={chart} {...box} />
}

export function EmbeddedChart({ drawing: { id, content }, ...box }: DrawingProps): ReactNode {
  return <ChartView id={id} caption={content.kind === 'chart' ? content.caption : ''} {...box} />
}

export const PrintedChartSheet = (size: Size): ReactNode => <ChartView id={SHEET_CHART} scale={1} {...size} />

const Alternative = memo(function Alternative({ chart }: { readonly chart: Chart }): ReactNode {
  const [{ code }, { locale }] = [useFigure(), useLocale()]
  return code && <div role="img" className="visually-hidden" aria-label={code.describeChart(chart, locale)} />
})

/** The drawings themselves are hidden from screen readers, which find here what each chart shows. */
export function ChartAlternatives(): ReactNode {
  const charts = useCharts((state) => state.charts)
  return [...(charts ?? [])].map(([id, chart]) => <Alternative key={id} chart={chart} />)
}
