// The fields of a chart's records, for both reading and writing. Each names its section of [MS-XLS].
import { bitLayout } from '../../binary/bit-layout.ts'

/** Most places are in these parts of the chart, less a margin in points on each side. */
export const CHART_UNITS = 4000
export const CHART_MARGIN = 3.75

/** In DataFormat, ObjectLink and LegendException: the series as a whole. */
export const ALL_POINTS = 0xffff

/** 2.4.29. Its formula follows. */
export const LINK = bitLayout({ role: [0, 0, 8], source: [1, 0, 8], ownFormat: [2, 0, 1], formatId: [4, 0, 16] })
export const LINK_FORMULA_AT = 6
export const Role = { name: 0, values: 1, categories: 2, sizes: 3 } as const
export const Source = { automatic: 0, literal: 1, cells: 2 } as const

/** 2.4.252 */
export const SERIES = bitLayout({
  categoryType: [0, 0, 16],
  valueType: [2, 0, 16],
  categoryCount: [4, 0, 16],
  valueCount: [6, 0, 16],
  sizeType: [8, 0, 16],
  sizeCount: [10, 0, 16],
})
export const DataType = { number: 1, text: 3 } as const

/** 2.4.74. `order` picks the automatic colours. */
export const DATA_FORMAT = bitLayout({ point: [0, 0, 16], series: [2, 0, 16], order: [4, 0, 16] })

/** 2.4.156. Like the next two, it begins with its colours in RGB, which Excel passes over for the palette's. */
export const LINE_FORMAT = bitLayout({
  pattern: [4, 0, 16],
  weight: [6, 0, 16],
  isAutomatic: [8, 0, 1],
  showsAxis: [8, 2, 1],
  hasAutomaticColor: [8, 3, 1],
  color: [10, 0, 16],
})
export const NO_LINE = 5
export const HAIRLINE = 0xffff

/** 2.4.3 */
export const AREA_FORMAT = bitLayout({
  pattern: [8, 0, 16],
  isAutomatic: [10, 0, 1],
  invertsIfNegative: [10, 1, 1],
  color: [12, 0, 16],
  background: [14, 0, 16],
})

/** 2.4.160. Its size is in twentieths of a point. */
export const MARKER_FORMAT = bitLayout({
  shape: [8, 0, 16],
  isAutomatic: [10, 0, 1],
  hasNoFill: [10, 4, 1],
  hasNoLine: [10, 5, 1],
  lineColor: [12, 0, 16],
  fillColor: [14, 0, 16],
  size: [16, 0, 16],
})

/** The palette indexes of a chart's automatic ink and paper. */
export const ChartColor = { ink: 0x4d, paper: 0x4e } as const

/** 2.4.324. Its rectangle is at TEXT_FRAME_AT. */
export const TEXT = bitLayout({
  horizontal: [0, 0, 8],
  vertical: [1, 0, 8],
  background: [2, 0, 16],
  hasAutomaticColor: [24, 0, 1],
  showsKey: [24, 1, 1],
  value: [24, 2, 1],
  hasAutomaticText: [24, 4, 1],
  isGenerated: [24, 5, 1],
  isDeleted: [24, 6, 1],
  hasAutomaticBackground: [24, 7, 1],
  orientation: [24, 8, 3],
  categoryAndPercent: [24, 11, 1],
  percent: [24, 12, 1],
  bubbleSize: [24, 13, 1],
  category: [24, 14, 1],
  color: [26, 0, 16],
  position: [28, 0, 4],
  rotation: [30, 0, 16],
})
export const TEXT_FRAME_AT = 8

/** 2.4.5 */
export const ATTACHED_LABEL = bitLayout({
  value: [0, 0, 1],
  percent: [0, 1, 1],
  categoryAndPercent: [0, 2, 1],
  category: [0, 4, 1],
  bubbleSize: [0, 5, 1],
  seriesName: [0, 6, 1],
})

/** 2.4.76. Its separator follows. */
export const LABEL_CONTENTS = bitLayout({
  seriesName: [12, 0, 1],
  category: [12, 1, 1],
  value: [12, 2, 1],
  percent: [12, 3, 1],
  bubbleSize: [12, 4, 1],
})

/** 2.4.182 */
export const OBJECT_LINK = bitLayout({ target: [0, 0, 16], series: [2, 0, 16], point: [4, 0, 16] })
export const Target = { chart: 1, y: 2, x: 3, data: 4, z: 7, displayUnit: 12 } as const

/** 2.4.88. The first two are for data labels. */
export const DefaultText = { categoryLabels: 0, valueLabels: 1, all: 2, axes: 3 } as const

/** 2.4.261 */
export const SHEET_PROPERTIES = bitLayout({
  skipsHidden: [0, 1, 1],
  usesPlotPlace: [0, 4, 1],
  emptyCells: [2, 0, 8],
})

/** 2.4.152, after its rectangle. */
export const LEGEND = bitLayout({
  position: [16, 0, 8],
  spacing: [17, 0, 8],
  isDocked: [18, 0, 1],
  hasAutomaticSeries: [18, 1, 1],
  hasAutomaticX: [18, 2, 1],
  hasAutomaticY: [18, 3, 1],
  isVertical: [18, 4, 1],
})
export const LEGEND_POSITIONS = ['bottom', 'corner', 'top', 'right', 'left'] as const

/** Excel 2007 stores every place as if set by hand, and tells in these two which really were: 2.4.66 and 2.4.67. */
export const LAYOUT_12 = bitLayout({ legendPosition: [16, 1, 4], xMode: [18, 0, 16] })
export const PLOT_LAYOUT_12 = bitLayout({ xMode: [26, 0, 16] })

/** 2.4.48 */
export const GROUP = bitLayout({ variesColors: [16, 0, 1], order: [18, 0, 16] })
/** 2.4.15. Its overlap is the signed word at 0, and is the opposite of what Excel shows. */
export const BAR = bitLayout({ gap: [2, 0, 16], isHorizontal: [4, 0, 1], isStacked: [4, 1, 1], isPercent: [4, 2, 1] })
/** 2.4.155 and 2.4.2 */
export const LINE_OR_AREA = bitLayout({ isStacked: [0, 0, 1], isPercent: [0, 1, 1] })
/** 2.4.195 */
export const PIE = bitLayout({ firstAngle: [0, 0, 16], holeSize: [2, 0, 16], hasLeaderLines: [4, 1, 1] })
/** 2.4.243 */
export const SCATTER = bitLayout({
  scale: [0, 0, 16],
  sizeIs: [2, 0, 16],
  hasBubbles: [4, 0, 1],
  showsNegative: [4, 1, 1],
})

/** 2.4.355, after five numbers: the least, the most, both units and the crossing. */
export const VALUE_RANGE = bitLayout({
  automatic: [40, 0, 5],
  isLogarithmic: [40, 5, 1],
  isReversed: [40, 6, 1],
  crossesAtMax: [40, 7, 1],
})

/** 2.4.39 */
export const CATEGORY_RANGE = bitLayout({
  crossedAt: [0, 0, 16],
  labelInterval: [2, 0, 16],
  markInterval: [4, 0, 16],
  isBetweenMarks: [6, 0, 1],
  crossesAtMax: [6, 1, 1],
  isReversed: [6, 2, 1],
})

/** 2.4.9. Its dates count in base units. */
export const DATE_RANGE = bitLayout({
  min: [0, 0, 16],
  max: [2, 0, 16],
  major: [4, 0, 16],
  majorUnit: [6, 0, 16],
  minor: [8, 0, 16],
  minorUnit: [10, 0, 16],
  baseUnit: [12, 0, 16],
  crossedAt: [14, 0, 16],
  automaticMin: [16, 0, 1],
  automaticMax: [16, 1, 1],
  automaticMajor: [16, 2, 1],
  automaticMinor: [16, 3, 1],
  isDateAxis: [16, 4, 1],
  automaticBase: [16, 5, 1],
  automaticCrossing: [16, 6, 1],
  detectsDates: [16, 7, 1],
})

/** 2.4.327 */
export const TICK = bitLayout({
  major: [0, 0, 8],
  minor: [1, 0, 8],
  labels: [2, 0, 8],
  background: [3, 0, 8],
  hasAutomaticColor: [24, 0, 1],
  hasAutomaticBackground: [24, 1, 1],
  hasAutomaticRotation: [24, 5, 1],
  color: [26, 0, 16],
  rotation: [28, 0, 16],
})

/** 2.4.12 */
export const AxisLine = { axis: 0, majorGrid: 1, minorGrid: 2, walls: 3 } as const
