import { words } from '../../binary/bytes.ts'
import { type ChartType, isDrawnInLines, isRound } from '../../model/chart.ts'
import type { ChartSeriesPatch } from '../../model/chart-edits.ts'
import type { Color } from '../../model/color.ts'
import type { FormatTable } from '../../model/format.ts'
import { Id } from '../records/ids.ts'
import { ALL_POINTS, AREA_FORMAT, DATA_FORMAT, LINE_FORMAT, MARKER_FORMAT, NO_LINE } from './layouts.ts'
import { areaFormat, exactFill, lineFormat, markerFormat, node } from './new-records.ts'
import { type NumberedSeries, wholeFormat } from './read-series.ts'
import {
  bodyOf,
  type ChartNode,
  childOf,
  childrenOf,
  insertChildren,
  putChild,
  replaceChild,
  withoutChildren,
} from './tree.ts'

/** What a DataFormat holds, in order. */
export const FORMAT_ORDER: readonly number[] = [
  Id.chartBarShape,
  Id.chartLineFormat,
  Id.chartAreaFormat,
  Id.chartPieFormat,
  Id.chartSerFmt,
  Id.chartGelFrame,
  Id.chartMarkerFormat,
  Id.chartAttachedLabel,
]

/** For new series and slices. All are in the default palette, and neighbours differ in lightness as well as hue. */
const COLORS = '0066CC FF9900 339966 993366 33CCCC 666699 FFCC00 003366 FF8080 99CC00 808080 993300'.split(' ')
export const newColor = (index: number): Color => `#${COLORS[index % COLORS.length]}`

const CIRCLE = 8
const MEDIUM = 1

export const dataFormat = (point: number, series: number, order: number): ChartNode =>
  node(Id.chartDataFormat, words(point, series, order, 0), [node(Id.chartBarShape, words(0))])

/** A series with the format of one point, or of all, revised. A point's new format starts as a copy of the series'. */
export function reviseFormat(
  { node: series, index }: NumberedSeries,
  point: number,
  revise: (format: ChartNode) => ChartNode,
): ChartNode {
  const formats = childrenOf(series, Id.chartDataFormat)
  const old = formats.find(({ data }) => DATA_FORMAT.field(data, 'point') === point)
  if (old) return replaceChild(series, old, revise(old))
  const whole = wholeFormat(series)
  const inherited = whole?.children?.filter(({ id }) => FORMAT_ORDER.includes(id))
  const blank = dataFormat(point, index, whole ? DATA_FORMAT.field(whole.data, 'order') : index)
  const added = revise({ ...blank, children: inherited ?? blank.children })
  const rank = (place: number): number => (place === ALL_POINTS ? -1 : place)
  const next = formats.find(({ data }) => rank(DATA_FORMAT.field(data, 'point')) > rank(point))
  return next
    ? replaceChild(series, next, added, next)
    : insertChildren(series, [Id.chartBrai, Id.chartSeriesText, Id.chartDataFormat], added)
}

/** The line, area and pie records come all together or not at all. Those that are missing come from the group. */
function completed(formats: FormatTable, format: ChartNode, inherited: ChartNode | undefined): ChartNode {
  const usual = [
    lineFormat(formats, 'auto', { weight: 0 }),
    areaFormat(formats, 'auto'),
    node(Id.chartPieFormat, words(0)),
    markerFormat(formats, 'auto', CIRCLE, 100),
  ]
  return usual.reduce(
    (done, record) =>
      childOf(done, record.id) ? done : putChild(done, FORMAT_ORDER, childOf(inherited, record.id) ?? record),
    format,
  )
}

type Looks = Pick<ChartSeriesPatch, 'hasLine' | 'hasMarkers' | 'isSmooth'> & { readonly color: Color }

/** A DataFormat in another colour, or with its line or markers turned on or off. Widths and dashes stay. */
export function restyled(
  formats: FormatTable,
  old: ChartNode,
  inherited: ChartNode | undefined,
  type: ChartType,
  { color, hasLine, hasMarkers, isSmooth }: Looks,
): ChartNode {
  // What later versions stored of the old looks would win over the new.
  const format = withoutChildren(completed(formats, old, inherited), Id.chartGelFrame, Id.chartPicF, Id.chartShapeProps)
  const records: ChartNode[] = []
  if (isDrawnInLines(type)) {
    const line = LINE_FORMAT.read(bodyOf(format, Id.chartLineFormat))
    const marker = MARKER_FORMAT.read(bodyOf(format, Id.chartMarkerFormat))
    const hadLine = line.isAutomatic || line.pattern !== NO_LINE
    const kept =
      hadLine && !line.isAutomatic ? { pattern: line.pattern, weight: line.weight } : { weight: hadLine ? 0 : MEDIUM }
    records.push((hasLine ?? hadLine) ? lineFormat(formats, color, kept) : lineFormat(formats, 'none'))
    const shape = (hasMarkers ?? (marker.isAutomatic || marker.shape > 0)) ? marker.shape || CIRCLE : 0
    records.push(markerFormat(formats, color, shape, marker.size || undefined))
    if (isSmooth !== undefined) records.push(node(Id.chartSerFmt, words(Number(isSmooth))))
  } else {
    records.push(areaFormat(formats, color, AREA_FORMAT.field(bodyOf(format, Id.chartAreaFormat), 'invertsIfNegative')))
    if (color !== 'auto' && !formats.palette.includes(color)) records.push(exactFill(color))
  }
  return records.reduce((done, record) => putChild(done, FORMAT_ORDER, record), format)
}

/** The looks of a new series of this type: bars without outlines, lines without markers, scattered points without lines. */
export function plainFormat(formats: FormatTable, format: ChartNode, type: ChartType, color: Color): ChartNode {
  const outline = isDrawnInLines(type)
    ? lineFormat(formats, color, { weight: MEDIUM })
    : lineFormat(formats, isRound(type) ? '#FFFFFF' : 'none', isRound(type) ? { weight: 0 } : {})
  const label = childOf(format, Id.chartAttachedLabel)
  const bare = { ...format, children: [node(Id.chartBarShape, words(0)), outline, ...(label ? [label] : [])] }
  const isScatter = type === 'scatter'
  return restyled(formats, bare, undefined, type, { color, hasLine: !isScatter, hasMarkers: isScatter })
}
