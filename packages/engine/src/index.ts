export type { KeptFeature } from './biff/kept-features.ts'
export type { Cell, TextRun } from './cell.ts'
export type { RangeBorders } from './edit/borders.ts'
export type { ViewOptions } from './edit/view.ts'
export * from './exports/calc.ts'
export * from './exports/editing.ts'
export * from './exports/import.ts'
export * from './exports/objects.ts'
export * from './exports/storage.ts'
export * from './exports/syntax.ts'
export type { ColumnInfo, LineInfo, RowInfo, SheetColumns, SheetLines, SheetRows } from './facets/lines.ts'
export type { BookProtection, SheetProtection } from './facets/protection.ts'
export { type Color, Colors } from './model/color.ts'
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
export type { ProtectionAllowance, SheetCursor, SheetView } from './model/layout.ts'
export type { BookChangeKind, CellChangeKind, SheetChangeKind } from './model/observer.ts'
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
export type { SheetKind, SheetVisibility } from './model/sheet-model.ts'
export type { CellError, CellValue, ErrorCode } from './model/value.ts'
export { WorkbookError, type WorkbookErrorCode } from './model/workbook-error.ts'
export type { OpenOptions, WorkbookSource } from './open-book.ts'
export type { Sheet } from './sheet.ts'
export { type SheetCellAddress, Workbook, type WorkbookChange } from './workbook.ts'
