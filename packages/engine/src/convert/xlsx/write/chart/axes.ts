import { type Chart, type ChartAxis, type ChartGroup, hasXValues, isRound } from '../../../../model/chart.ts'
import { TICK_LABEL_TERMS, TICK_MARK_TERMS } from '../../vocabulary/drawings.ts'
import { type Markup, setting, within, wrap } from '../base/xml.ts'
import {
  type ChartHost,
  layoutElement,
  linesElement,
  numberFormat,
  paintElement,
  richElement,
  strokeElement,
  textStyle,
  titleElement,
} from './looks.ts'

type Dimension = ChartAxis['dimension']

/** By their powers of ten, from 2. */
const UNITS = [
  'hundreds',
  'thousands',
  'tenThousands',
  'hundredThousands',
  'millions',
  'tenMillions',
  'hundredMillions',
  'billions',
  undefined,
  undefined,
  'trillions',
]
const MAX_INTERVAL = 31_999

export const axisId = (dimension: Dimension, isSecondary: boolean): number =>
  1 + 'xyz'.indexOf(dimension) + (isSecondary ? 3 : 0)

/** The axes that the schema demands of a group, whether they are shown or not. */
export function dimensionsOf({ type }: ChartGroup, { view3d }: Chart): Dimension[] {
  if (isRound(type)) return []
  const isDeep = view3d && (type === 'line' || (view3d.isDeep && /^(?:area|bar|column)$/.test(type)))
  return type === 'surface' || isDeep ? ['x', 'y', 'z'] : ['x', 'y']
}

const positive = (value: number | undefined): number | undefined =>
  value !== undefined && value > 0 ? value : undefined

function displayUnits({ displayUnit, displayUnitLabel: label }: ChartAxis): string {
  if (displayUnit === 1) return ''
  const name = UNITS[Math.log10(displayUnit) - 2]
  return wrap(
    'c:dispUnits',
    name ? setting('c:builtInUnit', name) : setting('c:custUnit', displayUnit),
    label && wrap('c:dispUnitsLbl', layoutElement(label, 'text'), richElement(label), paintElement(label)),
  )
}

/** The children that only one kind of axis has. */
function ownSettings(kind: string, axis: ChartAxis | undefined, isBetweenMarks: boolean): Markup {
  const [major, minor] = [positive(axis?.majorUnit), positive(axis?.minorUnit)]
  if (kind === 'val')
    return [
      setting('c:crossBetween', isBetweenMarks ? 'between' : 'midCat'),
      setting('c:majorUnit', major),
      setting('c:minorUnit', minor),
      axis && displayUnits(axis),
    ]
  if (kind === 'date')
    return [
      setting('c:auto', false),
      setting('c:baseTimeUnit', axis?.dateUnits.base),
      setting('c:majorUnit', major),
      setting('c:majorTimeUnit', axis?.dateUnits.major),
      setting('c:minorUnit', minor),
      setting('c:minorTimeUnit', axis?.dateUnits.minor),
    ]
  const interval = (count: number | undefined): number | undefined => count && within(count, 1, MAX_INTERVAL)
  const intervals = [
    setting('c:tickLblSkip', interval(axis?.labelInterval)),
    setting('c:tickMarkSkip', interval(major)),
  ]
  return kind === 'ser'
    ? intervals
    : [
        setting('c:auto', false),
        setting('c:lblAlgn', 'ctr'),
        setting('c:lblOffset', 100),
        intervals,
        setting('c:noMultiLvlLbl', false),
      ]
}

function sideOf(dimension: Dimension, { type, isSecondary }: ChartGroup): string {
  const isUpright = dimension === (type === 'bar' ? 'x' : 'y')
  return isUpright ? (isSecondary ? 'r' : 'l') : isSecondary ? 't' : 'b'
}

/** The axes of the groups on one side. One that the chart lacks is written as deleted. */
export function axisElements(groups: readonly ChartGroup[], chart: Chart, host: ChartHost): string[] {
  const lead = groups.find(({ type }) => !isRound(type))
  if (!lead) return []
  const { isSecondary } = lead
  const find = (dimension: Dimension): ChartAxis | undefined =>
    chart.axes.find((axis) => axis.dimension === dimension && axis.isSecondary === isSecondary)
  const isNumeric = groups.every(({ type }) => hasXValues(type) || isRound(type))
  const categories = find('x') ?? chart.axes.find(({ dimension }) => dimension === 'x')
  return [...new Set(groups.flatMap((group) => dimensionsOf(group, chart)))].map((dimension) => {
    const axis = find(dimension)
    const across = dimension === 'y' ? 'x' : 'y'
    const kind =
      dimension === 'z' ? 'ser' : dimension === 'y' || isNumeric ? 'val' : categories?.scale === 'date' ? 'date' : 'cat'
    // The model says where an axis is crossed, and the file where it crosses.
    const crossing = find(across) ? find(across)?.crossedAt : isSecondary && dimension === 'y' ? 'max' : undefined
    const hasLimits = kind === 'val' || kind === 'date'
    return wrap(
      `c:${kind}Ax`,
      setting('c:axId', axisId(dimension, isSecondary)),
      wrap(
        'c:scaling',
        axis?.scale === 'logarithmic' && setting('c:logBase', 10),
        setting('c:orientation', axis?.isReversed ? 'maxMin' : 'minMax'),
        hasLimits && [setting('c:max', axis?.max), setting('c:min', axis?.min)],
      ),
      setting('c:delete', !axis?.isShown),
      setting('c:axPos', sideOf(dimension, lead)),
      axis && [
        linesElement('c:majorGridlines', axis.majorGridlines),
        linesElement('c:minorGridlines', axis.minorGridlines),
        titleElement(axis.title, host),
        numberFormat(axis.formatString, axis.isFormatLinked),
        setting('c:majorTickMark', TICK_MARK_TERMS.write(axis.majorMarks)),
        setting('c:minorTickMark', TICK_MARK_TERMS.write(axis.minorMarks)),
        setting('c:tickLblPos', TICK_LABEL_TERMS.write(axis.labelPosition)),
        strokeElement(axis.line),
        textStyle(axis.font, axis.labelRotation),
      ],
      setting('c:crossAx', axisId(across, isSecondary)),
      typeof crossing === 'number' ? setting('c:crossesAt', crossing) : setting('c:crosses', crossing ?? 'autoZero'),
      ownSettings(kind, axis, categories?.isBetweenMarks ?? true),
    )
  })
}
