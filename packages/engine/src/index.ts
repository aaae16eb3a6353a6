export type { KeptFeature } from './biff/kept-features.ts'
export type { EditableProperties, SummaryProperties } from './biff/properties/summary.ts'
export type { Cell, TextRun } from './cell.ts'
export type { ClipboardData } from './clipboard/write.ts'
export type { RangeBorders } from './edit/borders.ts'
export type { Clearable } from './edit/clear.ts'
export type { Pasteable, PasteOptions } from './edit/copy/paste.ts'
export type { FillOptions } from './edit/fill/fill.ts'
export type { FilterChoice } from './edit/filter/choices.ts'
export type { SearchCriteria } from './edit/find/matcher.ts'
export type { NewHyperlink } from './edit/hyperlinks.ts'
export type { NoteOptions } from './edit/notes.ts'
export type { PageSettingsPatch } from './edit/page-setup.ts'
export type { Direction } from './edit/region.ts'
export type { SortKey, SortOptions } from './edit/sort/sort.ts'
export type { Summary } from './edit/summary.ts'
export type { ViewOptions } from './edit/view.ts'
export type {
  ConditionalFormatInfo,
  NewConditionalFormat,
  SheetConditionalFormats,
} from './facets/conditional-formats.ts'
export type { AnchoredDrawing, SheetDrawings } from './facets/drawings.ts'
export type { SheetFilter } from './facets/filter.ts'
export type { SheetHyperlinks } from './facets/hyperlinks.ts'
export type { ColumnInfo, LineInfo, RowInfo, SheetColumns, SheetLines, SheetRows } from './facets/lines.ts'
export type { DefinedNames, NameInfo, NameOptions, Place } from './facets/names.ts'
export type { Note, SheetNotes } from './facets/notes.ts'
export type { PrintTitles, SheetPageSetup } from './facets/page-setup.ts'
export type { DocumentProperties } from './facets/properties.ts'
export type { BookProtection, SheetProtection } from './facets/protection.ts'
export type { EnterOptions, SheetRange } from './facets/range.ts'
export type { BookSearch, SearchMatch, SearchPlace, SearchQuery } from './facets/search.ts'
export type { BookStorage, StorageEntry, StoragePath } from './facets/storage.ts'
export type { SheetValidation, ValidationAlert, ValidationRule } from './facets/validation.ts'
export { type FunctionInfo, listFunctions } from './formula/functions/catalogue.ts'
export type { ConditionalLook } from './formula/rules/conditional-looks.ts'
export type { Choice } from './formula/rules/validation.ts'
export { cycleReferences, type FormulaWord, scanFormula, sheetPrefix } from './formula/typing.ts'
export { MAX_FILE_SIZE } from './import/limits.ts'
export { type Color, Colors } from './model/color.ts'
export { CODE_PAGES } from './model/conversion/code-pages.ts'
export type { ImportChoices, ImportOptions, Notice } from './model/conversion/notices.ts'
export { shortenGeneral } from './model/display/general.ts'
export { type Display, type DisplayOptions, type DisplayPiece, displayValue } from './model/display/index.ts'
export { type FormatCategory, formatCategory, formatStringProblem } from './model/display/number-format.ts'
export type {
  Anchor,
  ControlType,
  Drawing,
  DrawingContent,
  Edges,
  Picture,
  ShapeFill,
  ShapeLine,
  ShapeOutline,
  ShapeText,
} from './model/drawing.ts'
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
  type ReadingOrder,
  type Underline,
  type VerticalAlignment,
} from './model/format.ts'
export type { Hyperlink, LinkTarget } from './model/hyperlink.ts'
export type { ProtectionAllowance, SheetCursor, SheetView } from './model/layout.ts'
export { type DateOrder, type Locale, localeFor, US_LOCALE } from './model/locale.ts'
export type { BookChangeKind, CellChangeKind, SheetChangeKind } from './model/observer.ts'
export type { PageBreaks, PageMargins, PageSettings } from './model/page-setup.ts'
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
export type { OpenOptions, WorkbookSource } from './open-book.ts'
export type { Sheet } from './sheet.ts'
export { type SheetCellAddress, Workbook, type WorkbookChange } from './workbook.ts'
