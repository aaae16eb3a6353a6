import type { Chart } from '@keepsheet/engine'
import {
  memo,
  type PointerEvent,
  type ReactNode,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import { useLocale } from '../../core/document/locale.ts'
import { forgetMeasurements } from '../../grid/paint/measure.ts'
import { DrawingView, type Size } from '../drawings/index.ts'
import type { PointInfo } from './draw/index.ts'
import { renderChart, toElement } from './render.ts'

export { describeChart } from './describe-chart.ts'

export interface FigureProps extends Size {
  readonly chart: Chart
  /** The zoom, with 1 for 100%. */
  readonly scale: number
}

/** Goes up when a font has come, after which text has other widths. */
function useFontVersion(): number {
  const [version, setVersion] = useState(0)
  useEffect(() => {
    const measureAgain = (): void => {
      forgetMeasurements()
      setVersion((last) => last + 1)
    }
    document.fonts.addEventListener('loadingdone', measureAgain)
    return () => document.fonts.removeEventListener('loadingdone', measureAgain)
  }, [])
  return version
}

function PointTip({
  point,
  width,
  height,
  scale,
}: Omit<FigureProps, 'chart'> & { readonly point: PointInfo }): ReactNode {
  const [x, y] = [point.at[0] * scale, point.at[1] * scale]
  return (
    <div className="chart-point" style={{ left: x, top: y }}>
      <div className="chart-tip" data-above={y > height / 3 || undefined} data-before={x > width / 2 || undefined}>
        <span className="truncated">{point.series}</span>
        <span>
          {point.category && `${point.category}: `}
          <b>{point.value}</b>
        </span>
      </div>
    </div>
  )
}

/** A chart in a positioned parent of this size. */
export const ChartFigure = memo(function ChartFigure({ chart, width, height, scale }: FigureProps): ReactNode {
  const { locale } = useLocale()
  const fonts = useFontVersion()
  // Typing and dragging go first. Meanwhile the last drawing is stretched to fit.
  const [shown, across, down] = [
    useDeferredValue(chart),
    useDeferredValue(Math.round(width / scale)),
    useDeferredValue(Math.round(height / scale)),
  ]
  const drawing = useMemo(
    () => renderChart(shown, { width: across, height: down }, locale),
    [shown, across, down, locale, fonts],
  )
  const host = useRef<HTMLDivElement>(null)
  const [point, setPoint] = useState<PointInfo>()
  useLayoutEffect(() => {
    host.current?.replaceChildren(toElement(drawing.svg))
    setPoint(undefined)
  }, [drawing])

  function hover({ currentTarget, clientX, clientY, buttons }: PointerEvent): void {
    const box = currentTarget.getBoundingClientRect()
    const at = [((clientX - box.left) / box.width) * across, ((clientY - box.top) / box.height) * down] as const
    setPoint(buttons === 0 ? drawing.pointAt(at) : undefined)
  }

  return (
    <div className="chart" dir="ltr" onPointerMove={hover} onPointerLeave={() => setPoint(undefined)}>
      <div ref={host} className="chart-drawing" />
      {chart.shapes.map(({ frame, drawing: shape }, index) => {
        const size = {
          width: Math.abs(frame.right - frame.left) * width,
          height: Math.abs(frame.bottom - frame.top) * height,
        }
        const corner = {
          left: Math.min(frame.left, frame.right) * width,
          top: Math.min(frame.top, frame.bottom) * height,
        }
        // The ids of a chart's own shapes mean nothing on the sheet.
        const isDrawable = shape.content.kind !== 'chart' && shape.content.kind !== 'control'
        return (
          <div key={index} className="drawing" style={{ ...corner, ...size }}>
            {isDrawable && <DrawingView drawing={shape} scale={scale} {...size} />}
          </div>
        )
      })}
      {point && <PointTip point={point} width={width} height={height} scale={scale} />}
    </div>
  )
})
