// What a converted chart has beyond that which a new one can be given.
import { u16, words } from '../../binary/bytes.ts'
import { isDrawnInLines } from '../../model/chart.ts'
import type { AxisLooks, ChartLooks, GroupLooks, SeriesLooks } from '../../model/conversion/object-maker.ts'
import { Id } from '../records/ids.ts'
import type { ChartDraft } from './draft.ts'
import { BAR, CATEGORY_RANGE, HAIRLINE, LINE_FORMAT, MARKER_FORMAT, NO_LINE, PIE, TICK } from './layouts.ts'
import { areaFormat, node } from './new-records.ts'
import { DASHES, SHAPES } from './paint.ts'
import { typeOfGroup } from './read-groups.ts'
import { plottedSeries } from './read-series.ts'
import { type ChartNode, insertChildren, reviseChildren, withoutChildren } from './tree.ts'

const LABEL_POSITIONS = ['none', 'low', 'high', 'nextToAxis']
const TICK_MARKS = ['none', 'inside', 'outside', 'cross']

const withData = (parent: ChartNode, id: number, revise: (data: Uint8Array) => Uint8Array): ChartNode =>
  reviseChildren(parent, id, (child) => ({ ...child, data: revise(child.data) }))

function styledGroup(group: ChartNode, { gap, overlap, firstAngle, holeSize }: GroupLooks): ChartNode {
  const bars = withData(group, Id.chartBar, (data) => BAR.write(words(-overlap, 0, u16(data, 4)), { gap }))
  return withData(bars, Id.chartPie, (data) => PIE.write(data, { firstAngle, holeSize }))
}

function styledAxis(draft: ChartDraft, axis: ChartNode, looks: AxisLooks): ChartNode {
  const { isShown, labelPosition, majorMarks, isBetweenMarks, formatString } = looks
  const tick = isShown
    ? { labels: LABEL_POSITIONS.indexOf(labelPosition), major: TICK_MARKS.indexOf(majorMarks) }
    : { labels: 0, major: 0 }
  let styled = withData(axis, Id.chartTick, (data) => TICK.write(data, tick))
  styled = withData(styled, Id.chartCatSerRange, (data) => CATEGORY_RANGE.write(data, { isBetweenMarks }))
  // The first line is that of the axis itself.
  styled = reviseChildren(styled, Id.chartLineFormat, (line, at) =>
    at > 0
      ? line
      : { ...line, data: LINE_FORMAT.write(line.data, { showsAxis: isShown, pattern: isShown ? undefined : NO_LINE }) },
  )
  if (!formatString) return styled
  const format = node(Id.chartIFmt, words(draft.formats.formatId(formatString)))
  return insertChildren(styled, [Id.chartCatSerRange, Id.chartAxcExt, Id.chartValueRange], format)
}

function styledSeries(draft: ChartDraft, series: ChartNode, looks: SeriesLooks): ChartNode {
  const { lineWidth, dash, markerShape, markerSize, isClear } = looks
  const weight = lineWidth < 0.5 ? HAIRLINE : Math.min(2, Math.max(0, Math.round(lineWidth) - 1))
  return reviseChildren(series, Id.chartDataFormat, (format, at) => {
    if (!isDrawnInLines(typeOfGroup(draft.groupOf(series)))) {
      if (!isClear || at > 0) return format
      const clear = areaFormat(draft.formats, 'none')
      return reviseChildren(withoutChildren(format, Id.chartGelFrame), Id.chartAreaFormat, () => clear)
    }
    const lined = withData(format, Id.chartLineFormat, (data) =>
      LINE_FORMAT.field(data, 'pattern') === NO_LINE
        ? data
        : LINE_FORMAT.write(data, { weight, pattern: DASHES.indexOf(dash) }),
    )
    return withData(lined, Id.chartMarkerFormat, (data) =>
      MARKER_FORMAT.field(data, 'shape') === 0
        ? data
        : MARKER_FORMAT.write(data, {
            shape: SHAPES.indexOf(markerShape),
            size: markerSize * 20,
            hasNoFill: /^(?:x|star|plus)$/.test(markerShape),
          }),
    )
  })
}

export function applyLooks(draft: ChartDraft, { groups, axes, series }: ChartLooks): void {
  draft.chart = reviseChildren(draft.chart, Id.chartAxisParent, (parent) => {
    const isSecondary = u16(parent.data, 0) !== 0
    const grouped = reviseChildren(parent, Id.chartGroup, (group) => {
      const looks = groups.find((one) => one.isSecondary === isSecondary && one.type === typeOfGroup(group))
      return looks ? styledGroup(group, looks) : group
    })
    return reviseChildren(grouped, Id.chartAxis, (axis) => {
      const looks = axes.find((one) => one.isSecondary === isSecondary && one.dimension === 'xy'[u16(axis.data, 0)])
      return looks ? styledAxis(draft, axis, looks) : axis
    })
  })
  for (const [place, { node: old }] of plottedSeries(draft.chart).entries()) {
    const looks = series[place]
    if (looks) draft.replace(old, styledSeries(draft, old, looks))
  }
}
