// A chart as it is drawn: automatic colours are worked out, formats inherited, and cells read. It is all plain data.
import type { Color } from './color.ts'
import type { Drawing, Edges } from './drawing.ts'
import type { ExcelFont, FillPattern } from './format.ts'
import type { CellValue } from './value.ts'

/** The most points in a series, and the most series in a chart. */
export const MAX_CHART_POINTS = 32_000
export const MAX_CHART_SERIES = 255

/** How series are plotted. A stock chart is a 'line' with `highLowLines`. */
export type ChartType =
  | 'column'
  | 'bar'
  | 'line'
  | 'area'
  | 'pie'
  | 'doughnut'
  | 'pieOfPie'
  | 'barOfPie'
  | 'scatter'
  | 'bubble'
  | 'radar'
  | 'filledRadar'
  | 'surface'

export const isDrawnInLines = (type: ChartType): boolean => type === 'line' || type === 'scatter' || type === 'radar'
export const isRound = (type: ChartType): boolean => /pie|doughnut/i.test(type)
export const hasXValues = (type: ChartType): boolean => type === 'scatter' || type === 'bubble'
export const canStack = (type: ChartType): boolean => /^(?:column|bar|line|area)$/.test(type)

/** Whether each series stands on those before it, and whether together they make 100%. */
export type ChartStacking = 'none' | 'stacked' | 'percent'

/** A line or an outline in a chart. */
export interface ChartLine {
  readonly color: Color
  /** In points. */
  readonly width: number
  readonly dash: 'solid' | 'dash' | 'dot' | 'dashDot' | 'dashDotDot'
  /** 0 to 1. */
  readonly opacity: number
}

/** What a part of a chart is filled with. */
export interface ChartFill {
  readonly color: Color
  /** 0 to 1. */
  readonly opacity: number
  /** Drawn in `color` on the background. */
  readonly pattern?: { readonly name: FillPattern; readonly background: Color }
  /** Runs at `angle`, in degrees clockwise from upwards, or else from the centre. Offsets go from 0 to 1. */
  readonly gradient?: {
    readonly angle: number | undefined
    readonly stops: readonly { readonly offset: number; readonly color: Color }[]
  }
}

/** A fill and a line. Either is undefined where there is none. */
export interface ChartPaint {
  readonly fill: ChartFill | undefined
  readonly line: ChartLine | undefined
}

/** The symbol on a point of a line, scatter or radar chart. */
export interface ChartMarker {
  readonly shape: 'square' | 'diamond' | 'triangle' | 'x' | 'star' | 'dot' | 'dash' | 'circle' | 'plus'
  /** In points. */
  readonly size: number
  readonly fill: Color | undefined
  readonly line: Color | undefined
}

/** Where a part lies. */
export interface ChartPlace {
  /** Where Excel last drew it, in shares of the chart's width and height. Undefined if that is not known. */
  readonly frame: Edges | undefined
  /** Somebody put it there. Otherwise its place is automatic, and Excel works it out anew. */
  readonly isPlacedByHand: boolean
}

/** How a piece of text looks. */
export interface ChartTextStyle extends ChartPaint {
  readonly font: ExcelFont
  /** Degrees anticlockwise, -90 to 90, or 'stacked' for upright letters one below another. */
  readonly rotation: number | 'stacked'
}

/** A title, or other text that stands by itself. */
export interface ChartText extends ChartTextStyle, ChartPlace {
  readonly text: string
  /** Other fonts than `font`, each from the character at `start` until the next one. */
  readonly runs: readonly { readonly start: number; readonly font: ExcelFont }[]
  /** The cell that the text comes from, such as 'Sheet1!$A$1'. */
  readonly reference: string | undefined
}

/** What a data label can show. */
export type ChartLabelPart = 'seriesName' | 'category' | 'value' | 'percent' | 'bubbleSize'

/** The text beside a point. */
export interface ChartLabel extends ChartTextStyle {
  readonly parts: readonly ChartLabelPart[]
  readonly separator: string | undefined
  /** Stands in place of the parts. */
  readonly text: string | undefined
  readonly showsKey: boolean
  /** Undefined for the format of the cells. */
  readonly formatString: string | undefined
  readonly position:
    | 'auto'
    | 'outsideEnd'
    | 'insideEnd'
    | 'center'
    | 'insideBase'
    | 'above'
    | 'below'
    | 'left'
    | 'right'
    | 'bestFit'
  /**
   * A label that was moved by hand has one of these, in shares of the chart's width and height: where it lies, or since
   * Excel 2007 how far it is from its usual place.
   */
  readonly frame: Edges | undefined
  readonly offset: { readonly x: number; readonly y: number } | undefined
}

/** How a point looks. In a line, `line` is the piece that leads to it. */
export interface ChartPointStyle extends ChartPaint {
  readonly marker: ChartMarker | undefined
  /** How far a slice is pulled out, in percent of the radius. */
  readonly explosion: number
  readonly invertsIfNegative: boolean
  readonly label: ChartLabel | undefined
}

/** A curve fitted to a series. */
export interface ChartTrendline {
  readonly type: 'linear' | 'polynomial' | 'exponential' | 'logarithmic' | 'power' | 'movingAverage'
  /** The degree of a polynomial, or the period of a moving average. */
  readonly order: number
  readonly intercept: number | undefined
  /** From the constant up. For the curves a·e^(bx), a + b·ln(x) and a·x^b they are a and b. Undefined if none fits. */
  readonly fit: { readonly coefficients: readonly number[]; readonly rSquared: number } | undefined
  /** How far it reaches past the last point, and before the first. */
  readonly forward: number
  readonly backward: number
  readonly showsEquation: boolean
  readonly showsRSquared: boolean
  /** The looks and place of the equation. */
  readonly label: ChartText | undefined
  readonly name: string
  readonly isInLegend: boolean
  readonly line: ChartLine | undefined
}

/** The error bars on one side of a series' points. */
export interface ChartErrorBars {
  readonly direction: 'x' | 'y'
  readonly side: 'plus' | 'minus'
  readonly type: 'percent' | 'fixed' | 'standardDeviation' | 'custom' | 'standardError'
  readonly amount: number
  /** The lengths of 'custom' bars, and where they come from. */
  readonly values: readonly CellValue[]
  readonly reference: string | undefined
  readonly hasCaps: boolean
  readonly line: ChartLine | undefined
}

/** Where a series' parts come from, as formulas without '=', such as 'Sheet1!$B$2:$B$5'. Undefined for no cells. */
export interface ChartReferences {
  readonly name: string | undefined
  readonly categories: string | undefined
  readonly values: string | undefined
  readonly sizes: string | undefined
}

/** One run of points. Its arrays leave out hidden cells, unless the chart `plotsHiddenCells`. */
export interface ChartSeries {
  /** 'Series1' and so on for one without a name. */
  readonly name: string
  readonly type: ChartType
  /** Its place in the chart's `groups`. */
  readonly group: number
  /** The x values of a scatter or bubble chart. Empty if the points are only numbered. */
  readonly categories: readonly CellValue[]
  /** Further levels of categories, from the inside out. Each entry that is not empty begins a span. */
  readonly outerCategories: readonly (readonly CellValue[])[]
  readonly values: readonly CellValue[]
  /** Of bubbles. */
  readonly sizes: readonly CellValue[]
  readonly references: ChartReferences
  /** The number formats of its cells. */
  readonly categoryFormat: string
  readonly valueFormat: string
  readonly style: ChartPointStyle
  /** The points that look otherwise, by their place. Where colours vary by point, the first 256 are all here. */
  readonly points: Readonly<Record<number, ChartPointStyle>>
  readonly isSmooth: boolean
  /** The form of its 3-D bars. */
  readonly barShape: 'box' | 'cylinder' | 'pyramid' | 'cone'
  readonly isInLegend: boolean
  /** The points whose entries were deleted from a legend that lists points. */
  readonly pointsNotInLegend: readonly number[]
  readonly trendlines: readonly ChartTrendline[]
  readonly errorBars: readonly ChartErrorBars[]
}

/** How the small plot of a pie of pie or bar of pie is made. */
export interface ChartSplit {
  /** It takes the last `limit` points, those below a value or a percentage, or the listed `points`. */
  readonly by: 'position' | 'value' | 'percent' | 'custom'
  readonly limit: number
  readonly points: readonly number[]
  /** In percent of the main pie. */
  readonly size: number
}

/** What the series of one type on one pair of axes share. Sizes are in percent. */
export interface ChartGroup {
  readonly type: ChartType
  readonly isSecondary: boolean
  readonly stacking: ChartStacking
  readonly variesColors: boolean
  /** Between clusters of bars, and between the bars of a cluster, as shares of a bar's width. */
  readonly gap: number
  readonly overlap: number
  /** Where the first slice begins, in degrees clockwise from the top. */
  readonly firstAngle: number
  readonly holeSize: number
  readonly split: ChartSplit | undefined
  readonly bubbles: { readonly scale: number; readonly sizeIs: 'area' | 'width'; readonly showsNegative: boolean }
  /** A surface without its colours. */
  readonly isWireframe: boolean
  /** The colours of a surface's bands, from the lowest. */
  readonly bands: readonly Color[]
  readonly dropLines: ChartLine | undefined
  readonly highLowLines: ChartLine | undefined
  /** These join stacked bars, or a pie to its small plot. */
  readonly seriesLines: ChartLine | undefined
  readonly leaderLines: ChartLine | undefined
  readonly upDownBars: { readonly gap: number; readonly up: ChartPaint; readonly down: ChartPaint } | undefined
}

/** The steps of a date axis. */
export type ChartDateUnit = 'days' | 'months' | 'years'
/** Which side of an axis its marks stand on. */
export type ChartTickMarks = 'none' | 'inside' | 'outside' | 'cross'

/** One axis. Numbers that are undefined are automatic. */
export interface ChartAxis {
  /** 'x' holds the categories, even where bars lie on their side; 'y' the values; 'z' the series of a 3-D chart. */
  readonly dimension: 'x' | 'y' | 'z'
  readonly isSecondary: boolean
  readonly scale: 'category' | 'date' | 'linear' | 'logarithmic'
  /** False for a deleted axis, which may still have gridlines and a title. */
  readonly isShown: boolean
  readonly isReversed: boolean
  readonly min: number | undefined
  readonly max: number | undefined
  /** Between marks. On a logarithmic axis it is a factor, and on a category axis a number of categories. */
  readonly majorUnit: number | undefined
  readonly minorUnit: number | undefined
  readonly dateUnits: Readonly<Record<'base' | 'major' | 'minor', ChartDateUnit | undefined>>
  /** Where on this axis the other one crosses it. Categories count from 1. */
  readonly crossedAt: number | 'max' | undefined
  /** Points stand between the marks of a category or date axis, not on them. */
  readonly isBetweenMarks: boolean
  /** Every so many categories has a label. */
  readonly labelInterval: number | undefined
  readonly labelPosition: 'none' | 'low' | 'high' | 'nextToAxis'
  readonly labelRotation: number | 'stacked' | undefined
  readonly font: ExcelFont
  readonly formatString: string
  /** The number format is that of the cells. */
  readonly isFormatLinked: boolean
  /** What the labels are divided by, such as 1000. */
  readonly displayUnit: number
  readonly displayUnitLabel: ChartText | undefined
  readonly majorMarks: ChartTickMarks
  readonly minorMarks: ChartTickMarks
  readonly line: ChartLine | undefined
  readonly majorGridlines: ChartLine | undefined
  readonly minorGridlines: ChartLine | undefined
  readonly title: ChartText | undefined
}

/** The side of the chart that a legend stands on. */
export type LegendPosition = 'bottom' | 'corner' | 'top' | 'right' | 'left'

/** The key to the series, or to the points where their colours vary. */
export interface ChartLegend extends ChartPaint, ChartPlace {
  readonly position: LegendPosition
  readonly font: ExcelFont
}

/** The table of values below a plot. */
export interface ChartDataTable {
  readonly hasHorizontalLines: boolean
  readonly hasVerticalLines: boolean
  readonly hasOutline: boolean
  readonly showsKeys: boolean
  readonly font: ExcelFont
  readonly line: ChartLine | undefined
}

/** How a 3-D chart is seen. Angles are in degrees, sizes in percent. */
export interface ChartView3d {
  readonly rotation: number
  readonly elevation: number
  readonly perspective: number | undefined
  readonly height: number | undefined
  readonly depth: number
  readonly gapDepth: number
  /** Each series has a row of its own, one behind another. */
  readonly isDeep: boolean
  readonly walls: ChartPaint
  readonly floor: ChartPaint
}

/** A chart, with the present values of its cells. */
export interface Chart {
  /** Empty if it has none. */
  readonly title: string
  readonly titleText: ChartText | undefined
  /** The type of its first group. */
  readonly type: ChartType
  /** Flat, of one type that can be made anew, and without trendlines, error bars or a data table. */
  readonly isPlain: boolean
  readonly series: readonly ChartSeries[]
  /** Those on the primary axes come first. */
  readonly groups: readonly ChartGroup[]
  readonly axes: readonly ChartAxis[]
  readonly legend: ChartLegend | undefined
  readonly dataTable: ChartDataTable | undefined
  readonly view3d: ChartView3d | undefined
  /** The whole chart's background, and its size in points when it was saved. */
  readonly area: ChartPaint & { readonly width: number; readonly height: number }
  /** The rectangle that the axes enclose. */
  readonly plotArea: ChartPaint & ChartPlace
  readonly emptyCells: 'gap' | 'zero' | 'span'
  readonly plotsHiddenCells: boolean
  /** Text boxes, arrows and pictures. Each frame is in shares of the chart's width and height. */
  readonly shapes: readonly { readonly frame: Edges; readonly drawing: Drawing }[]
  readonly date1904: boolean
}
