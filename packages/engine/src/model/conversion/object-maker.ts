import type { FormulaCode } from '../cell-formula.ts'
import type { ChartAxis, ChartGroup, ChartLine, ChartMarker } from '../chart.ts'
import type { ChartPatch, NewChartSeries, NewChartType } from '../chart-edits.ts'
import type { Color } from '../color.ts'
import type { Anchor, Drawing, Edges, ShapeText } from '../drawing.ts'
import type { FilterColumn } from '../filter.ts'
import type { FormatPatch } from '../format.ts'
import type { CellRange } from '../range.ts'
import type { Condition, FormatRule } from '../rules.ts'
import type { SheetModel } from '../sheet-model.ts'
import type { FontRun } from '../strings.ts'

/** A conditional format that a file describes. */
export interface ImportedRule {
  readonly condition: Exclude<Condition, { kind: 'inactive' }>
  /** Its operands or those of its thresholds. A rule about a whole range has one that older programs use in its place. */
  readonly formulas: readonly FormulaCode[]
  readonly format: FormatPatch
  readonly priority: number
  readonly stopIfTrue: boolean
}

export interface GroupLooks
  extends Pick<ChartGroup, 'type' | 'isSecondary' | 'gap' | 'overlap' | 'firstAngle' | 'holeSize'> {}

export interface AxisLooks
  extends Pick<ChartAxis, 'dimension' | 'isSecondary' | 'isShown' | 'labelPosition' | 'majorMarks'> {
  readonly isBetweenMarks: boolean | undefined
  /** Undefined for that of the cells. */
  readonly formatString: string | undefined
}

/** Sizes are in points. */
export interface SeriesLooks {
  readonly lineWidth: number
  readonly dash: ChartLine['dash']
  readonly markerShape: ChartMarker['shape']
  readonly markerSize: number
  /** Without a fill, as the bars that only lift others are. */
  readonly isClear: boolean
}

export interface ChartLooks {
  readonly groups: readonly GroupLooks[]
  readonly axes: readonly AxisLooks[]
  readonly series: readonly SeriesLooks[]
}

export interface ImportedChart extends ChartPatch {
  readonly looks: ChartLooks
  readonly type: NewChartType
  readonly series: readonly NewChartSeries[]
}

export interface ImportedShape {
  /** Its number in [MS-ODRAW] 2.4.24. */
  readonly type: number
  readonly fill: Color | undefined
  /** The width is in points. */
  readonly line: { readonly color: Color; readonly width: number; readonly arrows: readonly boolean[] } | undefined
  readonly text: Pick<ShapeText, 'text' | 'horizontalAlignment' | 'verticalAlignment'> & {
    readonly runs: readonly FontRun[]
  }
}

export type ImportedContent =
  | { readonly kind: 'picture'; readonly bytes: Uint8Array; readonly crop: Edges }
  | ({ readonly kind: 'shape' } & ImportedShape)
  | { readonly kind: 'chart'; readonly chart: ImportedChart }

export interface ImportedDrawing
  extends Pick<Drawing, 'name' | 'description' | 'hidden' | 'rotation' | 'flippedHorizontally' | 'flippedVertically'> {
  readonly anchor: Anchor
  readonly content: ImportedContent
}

/** Makes what exists only as records, of which a converter knows nothing. Each call may throw a WorkbookError. */
export interface ObjectMaker {
  /** One that `isOld` is stored so that Excel 97 knows it too. A range may have three such, before its others. */
  rule(sheet: SheetModel, rule: ImportedRule, isOld: boolean): FormatRule
  addDrawing(sheet: SheetModel, drawing: ImportedDrawing): void
  /** Puts a chart sheet in the place of a worksheet that holds only a chart. Tells whether it does. */
  makeChartSheet(sheet: SheetModel): boolean
  /** Hides no rows: the file has told which are hidden. */
  setFilter(sheet: SheetModel, range: CellRange, columns: readonly FilterColumn[]): void
}
