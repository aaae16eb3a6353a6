export type { Cell, TextRun } from './api/cell.ts'
export type { NewChart } from './api/chart-edits.ts'
export type { SheetChart, SheetCharts } from './api/charts.ts'
export type { Difference, DifferenceKind } from './api/compare/difference.ts'
export type {
  ConditionalFormatInfo,
  ListedConditionalFormat,
  SheetConditionalFormats,
} from './api/conditional-formats.ts'
export type { Control, SheetControls } from './api/controls.ts'
export type { AnchoredDrawing, SheetDrawings } from './api/drawings.ts'
export type { CreateOptions, OpenOptions, WorkbookSource } from './api/file/open-book.ts'
export type { SaveOptions } from './api/file/save-book.ts'
export type { SheetFilter } from './api/filter.ts'
export type { NewFilterCriterion } from './api/filter-criteria.ts'
export type { SheetHyperlinks } from './api/hyperlinks.ts'
export type { DefinedNames, NameInfo, NameOptions, Place } from './api/names.ts'
export type { Note, SheetNotes } from './api/notes.ts'
export type { PrintTitles, SheetPageSetup } from './api/page-setup.ts'
export type { DocumentProperties } from './api/properties.ts'
export type { BookProtection, SheetProtection } from './api/protection.ts'
export type { EnterOptions, SheetRange } from './api/range.ts'
export type { ColumnInfo, LineInfo, RowInfo, SheetColumns, SheetLines, SheetRows } from './api/rows-and-columns.ts'
export { defaultThresholds, type NewConditionalFormat, type RuleThreshold } from './api/rule-definitions.ts'
export type { BookSearch, SearchMatch, SearchPlace, SearchQuery } from './api/search.ts'
export type { Sheet, SheetDescription } from './api/sheet.ts'
export type { BookStorage, StorageEntry, StoragePath } from './api/storage.ts'
export type { SheetCopyOptions } from './api/transfer.ts'
export type { SheetValidation, ValidationAlert, ValidationRule } from './api/validation.ts'
export { type CellStyle, type SheetCellAddress, Workbook, type WorkbookChange } from './api/workbook.ts'
export type { RetainedCopy } from './biff/cleanup/retained-copies.ts'
export type { KeptFeature } from './biff/preserved/features.ts'
export type { EditableProperties, SummaryProperties } from './biff/properties/summary.ts'
export type { ClipboardData } from './convert/clipboard/write.ts'
export { MAX_FILE_SIZE } from './convert/limits.ts'
export type { Omission, OmissionKind } from './convert/xlsx/write/base/omissions.ts'
export type { Clearable } from './edit/cells/clear.ts'
export type { CellInput, CellInputRows } from './edit/cells/values.ts'
export type { Pasteable, PasteOptions } from './edit/copy/paste.ts'
export type { PasteOperation } from './edit/copy/place-arithmetic.ts'
export type { DuplicateOptions, Duplicates } from './edit/data/duplicates.ts'
export type { FieldType, SplitOptions, SplitRow } from './edit/data/split-text.ts'
export type { FillOptions } from './edit/fill/fill.ts'
export type { SearchCriteria } from './edit/find/matcher.ts'
export type { RangeBorders } from './edit/format/borders.ts'
export type { FormatChange } from './edit/format/formats.ts'
export type { TextRunPatch } from './edit/format/rich-text.ts'
export type { PageSettingsPatch } from './edit/layout/page-setup.ts'
export type { ViewOptions } from './edit/layout/view.ts'
export type { DrawingOrder, DrawingPlace } from './edit/objects/drawings.ts'
export type { NewHyperlink } from './edit/objects/hyperlinks.ts'
export type { NoteOptions } from './edit/objects/notes.ts'
export type { FilterChoice, FilterCount, FilterProfile } from './edit/queries/filter-choices.ts'
export type { FormatsInUse } from './edit/queries/formats-in-use.ts'
export type { Direction } from './edit/queries/region.ts'
export type { Summary } from './edit/queries/summary.ts'
export type { SortKey, SortOptions } from './edit/sort/sort.ts'
export type { CopyLoss, LossListener } from './edit/transfer/loss.ts'
export { type FunctionInfo, listFunctions } from './formula/functions/catalogue.ts'
export type { ConditionalLook } from './formula/rules/conditional-looks.ts'
export type { Choice } from './formula/rules/validation.ts'
export { argumentSeparator, formulaFromLocale, formulaToLocale, withTypedFormula } from './formula/syntax/notation.ts'
export { cycleReferences, type FormulaWord, scanFormula, sheetPrefix } from './formula/syntax/typing.ts'
export type {
  Chart,
  ChartAxis,
  ChartDataTable,
  ChartDateUnit,
  ChartErrorBars,
  ChartFill,
  ChartGroup,
  ChartLabel,
  ChartLabelPart,
  ChartLegend,
  ChartLine,
  ChartMarker,
  ChartPaint,
  ChartPlace,
  ChartPointStyle,
  ChartReferences,
  ChartSeries,
  ChartSplit,
  ChartStacking,
  ChartText,
  ChartTextStyle,
  ChartTickMarks,
  ChartTrendline,
  ChartType,
  ChartView3d,
  LegendPosition,
} from './model/chart.ts'
export type {
  ChartAxisName,
  ChartAxisPatch,
  ChartLabelChoice,
  ChartPatch,
  ChartSeriesPatch,
  ChartSource,
  NewChartSeries,
  NewChartType,
} from './model/chart-edits.ts'
export { type Color, Colors, nearestPaletteColor } from './model/color.ts'
export type { ControlInput, ControlKind, ControlLook, ControlRange, ControlValue } from './model/control.ts'
export { CODE_PAGES } from './model/conversion/code-pages.ts'
export type { ImportChoices, ImportOptions, Notice } from './model/conversion/notices.ts'
export { shortenGeneral } from './model/display/general.ts'
export { type Display, type DisplayOptions, type DisplayPiece, displayValue } from './model/display/index.ts'
export { type FormatCategory, formatCategory } from './model/display/number-format.ts'
export type {
  Anchor,
  ControlType,
  Drawing,
  DrawingContent,
  Edges,
  FramedPicture,
  ShapeFill,
  ShapeLine,
  ShapeLineStyle,
  ShapeOutline,
  ShapePatch,
  ShapeText,
  WordArtStyle,
} from './model/drawing.ts'
export { holdsText, withMembers } from './model/drawing.ts'
export type { FilterCondition, FilterCriterion } from './model/filter.ts'
export {
  type Border,
  type BorderSide,
  type CellFormat,
  type CharacterSet,
  type Escapement,
  type ExcelFont,
  FILL_PATTERNS,
  type Fill,
  type FillPattern,
  type FontFamily,
  type FontOptions,
  type FontPatch,
  type FormatPatch,
  FormatStrings,
  type HorizontalAlignment,
  LINE_STYLES,
  type LineStyle,
  type RangeEdge,
  type ReadingOrder,
  type Underline,
  type VerticalAlignment,
} from './model/format.ts'
export { formatStringFromLocale, formatStringToLocale } from './model/format-notation.ts'
export { formatStringProblem, mendFormatString } from './model/format-string.ts'
export { type Hyperlink, LINK_SCHEMES, type LinkTarget } from './model/hyperlink.ts'
export { type ParsedInput, parseInput } from './model/input/index.ts'
export type { ProtectionAllowance, SheetCursor, SheetView } from './model/layout.ts'
export { type DateOrder, type Locale, localeFor, US_LOCALE } from './model/locale.ts'
export type { BookChangeKind, CellChangeKind, SheetChangeKind } from './model/observer.ts'
export type { PageBreaks, PageMargins, PageSettings } from './model/page-setup.ts'
export {
  type HeaderPicture,
  MAX_PICTURE_PIXELS,
  MAX_PICTURE_SIZE,
  type Metafile,
  type Picture,
} from './model/picture.ts'
export {
  boundingRange,
  type CellAddress,
  type CellRange,
  COLUMN_COUNT,
  cellName,
  cellRange,
  columnName,
  columnsRange,
  containsCell,
  containsRange,
  intersection,
  isSingleCell,
  isWholeColumns,
  isWholeRows,
  overlaps,
  parseRange,
  type RangeLike,
  ROW_COUNT,
  rangeName,
  rowsRange,
  sameRange,
  subtractRange,
  WHOLE_SHEET,
} from './model/range.ts'
export type { AlertStyle, IconSet, RuleMessage, RuleOperator, ValidationType } from './model/rules.ts'
export type { SheetKind, SheetVisibility } from './model/sheet-model.ts'
export type { CellError, CellValue, ErrorCode } from './model/value.ts'
export { WorkbookError, type WorkbookErrorCode } from './model/workbook-error.ts'
