import type { ChartType } from '../../../model/chart.ts'
import type { AxisLooks, GroupLooks, SeriesLooks } from '../../../model/conversion/object-maker.ts'
import { formatStringProblem } from '../../../model/format-string.ts'
import { DASH_TERMS, EMU_PER_POINT, MARKER_TERMS, TICK_LABEL_TERMS, TICK_MARK_TERMS } from '../vocabulary/drawings.ts'
import { clamp, NO_ELEMENT, type XmlElement } from './xml.ts'

const AUTOMATIC_MARKERS = ['diamond', 'square', 'triangle', 'x', 'star', 'circle', 'plus', 'dot', 'dash'] as const

/** The series of one type on one pair of axes. */
export interface Group<Type extends ChartType = ChartType> {
  readonly element: XmlElement
  readonly type: Type
  readonly isSecondary: boolean
}

/** The axis of a group's categories, at 0, or of its values. */
export function axisOf(plot: XmlElement, group: XmlElement, at: number): XmlElement {
  const id = group.all('axId')[at]?.get('val')
  return plot.children.find((one) => one.name.endsWith('Ax') && one.value('axId') === id) ?? NO_ELEMENT
}

export function groupLooks({ element, type, isSecondary }: Group): GroupLooks {
  // Strict files add a percent sign.
  const setting = (name: string, least: number, most: number, usual: number): number => {
    const value = Number.parseInt(element.value(name) ?? '', 10)
    return Number.isNaN(value) ? usual : clamp(value, least, most)
  }
  return {
    type,
    isSecondary,
    gap: setting('gapWidth', 0, 500, 150),
    overlap: setting('overlap', -100, 100, /stacked/i.test(element.value('grouping') ?? '') ? 100 : 0),
    firstAngle: setting('firstSliceAng', 0, 360, 0),
    holeSize: type === 'doughnut' ? setting('holeSize', 10, 90, 50) : 0,
  }
}

export function axisLooks(plot: XmlElement, { element, isSecondary }: Group): AxisLooks[] {
  const crossing = axisOf(plot, element, 1).value('crossBetween')
  return (['x', 'y'] as const).flatMap((dimension, at) => {
    const axis = axisOf(plot, element, at)
    const formatString = axis.child('numFmt').string('formatCode')
    const hasOwnFormat = !axis.child('numFmt').flag('sourceLinked') && formatStringProblem(formatString) === undefined
    if (!axis.exists) return []
    return {
      dimension,
      isSecondary,
      isShown: !axis.toggle('delete'),
      labelPosition: TICK_LABEL_TERMS.read(axis.value('tickLblPos')) ?? 'nextToAxis',
      majorMarks: TICK_MARK_TERMS.read(axis.value('majorTickMark')) ?? 'outside',
      isBetweenMarks: crossing === undefined ? undefined : crossing === 'between',
      formatString: hasOwnFormat ? formatString : undefined,
    }
  })
}

export function seriesLooks(series: XmlElement): SeriesLooks {
  const [line, marker] = [series.child('spPr', 'ln'), series.child('marker')]
  const automatic = AUTOMATIC_MARKERS[series.child('idx').integer('val', 0, 0xffff) % AUTOMATIC_MARKERS.length]
  return {
    lineWidth: (line.number('w') ?? 28_575) / EMU_PER_POINT,
    dash: DASH_TERMS.read(line.value('prstDash')) ?? 'solid',
    markerShape: MARKER_TERMS.read(marker.value('symbol')) ?? automatic ?? 'circle',
    markerSize: marker.child('size').integer('val', 2, 72, 7),
    isClear: series.child('spPr', 'noFill').exists,
  }
}
