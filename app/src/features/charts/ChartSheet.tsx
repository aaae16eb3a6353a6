import { type ReactNode, useEffect, useRef, useState } from 'react'
import { type Action, labelOf, runAction } from '../../core/actions/action.ts'
import { activeSheet, useDocument } from '../../core/document/document.ts'
import { Button } from '../../ui/Button.tsx'
import type { Size } from '../drawings/index.ts'
import { chartActions } from './actions.ts'
import { ChartAlternatives, ChartView } from './ChartView.tsx'
import { editChart } from './commands.ts'
import { isOnChartSheet, SHEET_CHART, useCharts } from './sheet-charts.ts'

const PIXELS_PER_POINT = 4 / 3
const USUAL_SIZE: Size = { width: 680, height: 460 }
const BUTTONS: readonly Action[] = [chartActions.editChart, chartActions.saveChartAsPicture]

function FittedChart({ name }: { readonly name: string }): ReactNode {
  const chart = useCharts(({ charts }) => charts?.get(SHEET_CHART))
  const area = useRef<HTMLDivElement>(null)
  const [room, setRoom] = useState<Size>({ width: 0, height: 0 })
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect))
    if (area.current) observer.observe(area.current)
    return () => observer.disconnect()
  }, [])
  const { width, height } = chart?.area ?? USUAL_SIZE
  const fit = Math.min(room.width / width, room.height / height)
  const size = { width: width * fit, height: height * fit }
  return (
    <section className="chart-sheet" aria-label={`Chart sheet ${name}`}>
      <div className="chart-sheet-buttons">
        {BUTTONS.map((action) => (
          <Button
            key={labelOf(action)}
            variant="quiet"
            icon={action.icon}
            disabled={!chart}
            onClick={() => runAction(action)}
          >
            {labelOf(action)}
          </Button>
        ))}
      </div>
      <div ref={area} className="chart-sheet-room">
        <div
          className="chart-sheet-paper"
          aria-hidden={chart && true}
          style={size}
          onDoubleClick={() => chart && editChart(SHEET_CHART)}
        >
          <ChartView id={SHEET_CHART} caption={name} scale={chart ? fit / PIXELS_PER_POINT : 1} {...size} />
        </div>
      </div>
      <ChartAlternatives />
    </section>
  )
}

/** Stands in place of the grid, and makes the chart as large as the window allows. */
export function ChartSheet(): ReactNode {
  const name = useDocument((state) => (isOnChartSheet(state) ? activeSheet(state)?.name : undefined))
  return name !== undefined && <FittedChart name={name} />
}
