import { type Chart, type ChartGroup, type ChartSplit, isRound } from '../../../../model/chart.ts'
import { STACKING_TERMS } from '../../vocabulary/drawings.ts'
import { element, type Markup, setting, within, wrap } from '../base/xml.ts'
import { axisId, dimensionsOf } from './axes.ts'
import { type ChartHost, linesElement, paintElement } from './looks.ts'
import { seriesElement } from './series.ts'

/** The element's name less 'Chart', and its children before the series and after them. */
type Layout = readonly [name: string, before: Markup, after: Markup]

const SPLITS = { position: 'pos', value: 'val', percent: 'percent', custom: 'cust' } as const
/** A surface has a colour for every band that it might have. This many is more than Excel makes by itself. */
const BANDS = 24

function splitSettings({ by, limit, points, size }: ChartSplit): Markup {
  return [
    setting('c:splitType', SPLITS[by]),
    by === 'custom'
      ? element(
          'c:custSplit',
          {},
          points.map((point) => setting('c:secondPiePt', point)),
        )
      : setting('c:splitPos', limit || 0),
    setting('c:secondPieSize', size),
  ]
}

function layoutOf(group: ChartGroup, { view3d }: Chart): Layout {
  const { type, stacking, upDownBars, bubbles } = group
  const grouping = (usual: string): string =>
    setting('c:grouping', stacking === 'none' ? usual : STACKING_TERMS.write(stacking))
  const [gap, angle] = [setting('c:gapWidth', group.gap), setting('c:firstSliceAng', group.firstAngle)]
  const [drops, depth] = [linesElement('c:dropLines', group.dropLines), setting('c:gapDepth', view3d?.gapDepth)]
  const joins = linesElement('c:serLines', group.seriesLines)
  const solid = view3d ? '3D' : ''
  switch (type) {
    case 'bar':
    case 'column': {
      const before = [
        setting('c:barDir', type === 'bar' ? 'bar' : 'col'),
        grouping(view3d?.isDeep ? 'standard' : 'clustered'),
      ]
      return [
        `bar${solid}`,
        before,
        [gap, view3d ? [depth, setting('c:shape', 'box')] : [setting('c:overlap', group.overlap), joins]],
      ]
    }
    case 'line': {
      const bars =
        upDownBars &&
        wrap(
          'c:upDownBars',
          setting('c:gapWidth', upDownBars.gap),
          wrap('c:upBars', paintElement(upDownBars.up)),
          wrap('c:downBars', paintElement(upDownBars.down)),
        )
      return [
        `line${solid}`,
        grouping('standard'),
        [drops, view3d ? depth : [linesElement('c:hiLowLines', group.highLowLines), bars, setting('c:marker', true)]],
      ]
    }
    case 'area':
      return [`area${solid}`, grouping('standard'), [drops, depth]]
    case 'pie':
      return [`pie${solid}`, '', !view3d && angle]
    case 'doughnut':
      return ['doughnut', '', [angle, setting('c:holeSize', within(group.holeSize, 10, 90))]]
    case 'pieOfPie':
    case 'barOfPie':
      return [
        'ofPie',
        setting('c:ofPieType', type.slice(0, 3)),
        [gap, group.split && splitSettings(group.split), joins],
      ]
    case 'scatter':
      return ['scatter', setting('c:scatterStyle', 'lineMarker'), '']
    case 'bubble': {
      const size = setting('c:sizeRepresents', bubbles.sizeIs === 'width' ? 'w' : 'area')
      return [
        'bubble',
        '',
        [setting('c:bubbleScale', bubbles.scale), setting('c:showNegBubbles', bubbles.showsNegative), size],
      ]
    }
    case 'radar':
    case 'filledRadar':
      return ['radar', setting('c:radarStyle', type === 'radar' ? 'marker' : 'filled'), '']
    case 'surface': {
      const bands = group.bands.slice(0, BANDS).map((color, idx) => {
        const line = { color: group.isWireframe ? color : '#000000', width: 0.75, dash: 'solid', opacity: 1 } as const
        return wrap(
          'c:bandFmt',
          setting('c:idx', idx),
          paintElement({ fill: group.isWireframe ? undefined : { color, opacity: 1 }, line }),
        )
      })
      // Seen from straight above, it is a contour chart.
      return [
        view3d?.elevation === 90 ? 'surface' : 'surface3D',
        setting('c:wireframe', group.isWireframe),
        wrap('c:bandFmts', bands),
      ]
    }
  }
}

export function groupElement(group: ChartGroup, chart: Chart, host: ChartHost): string {
  const [name, before, after] = layoutOf(group, chart)
  const series = chart.series.filter((one) => chart.groups[one.group] === group)
  const varies = group.variesColors && (isRound(group.type) || series.length === 1)
  return wrap(
    `c:${name}Chart`,
    before,
    group.type !== 'surface' && setting('c:varyColors', varies),
    series.map((one) => seriesElement(one, group, chart, host)),
    after,
    dimensionsOf(group, chart).map((dimension) => setting('c:axId', axisId(dimension, group.isSecondary))),
  )
}
