import { transferChart } from '../biff/chart/transfer.ts'
import type { ArtNode } from '../biff/drawing/art.ts'
import { Property, withProperty } from '../biff/drawing/art-properties.ts'
import { chartOf, withChart } from '../biff/drawing/chart-frame.ts'
import { storePicture } from '../biff/drawing/new-picture.ts'
import { newPictureShape } from '../biff/drawing/new-shapes.ts'
import { shapeOf } from '../biff/drawing/placed.ts'
import { withText } from '../biff/drawing/shape-text.ts'
import { readTextObject, textObjectOf } from '../biff/drawing/text-object.ts'
import { recolorRule } from '../biff/rules/recolor.ts'
import { addSheet } from '../edit/book/sheets.ts'
import { copyRange, type PasteOptions } from '../edit/copy/paste.ts'
import { addFilter, setCriterion } from '../edit/filter/apply.ts'
import { cellsUnder } from '../edit/objects/anchors.ts'
import { userDrawings } from '../edit/objects/drawings.ts'
import { unfilteredBands } from '../edit/queries/visible.ts'
import { noteCopiedSheet } from '../edit/transfer/formulas.ts'
import type { LossListener } from '../edit/transfer/loss.ts'
import { Stage } from '../edit/transfer/stage.ts'
import { filterRange } from '../formula/filter-range.ts'
import { referencedAreas } from '../formula/tokens/shift.ts'
import type { BookModel } from '../model/book-model.ts'
import type { UserDrawing } from '../model/drawing.ts'
import { FILTER_DATABASE } from '../model/links.ts'
import { pictureAt } from '../model/picture.ts'
import { type CellRange, cellRange, heightOf, WHOLE_SHEET } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { freeSheetName } from '../model/sheet-name.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import { newBook } from './file/open-book.ts'
import { saveBook } from './file/save-book.ts'
import { addShape } from './shape-edits.ts'

// Copying between workbooks. It stands here because rules and drawings need `biff` as well as `edit`.

/** How a sheet is copied to a workbook. */
export interface SheetCopyOptions {
  /** By default its own, or one like 'Sales (2)' if that is taken. */
  readonly name?: string
  /** Its position among the tabs; the last by default. */
  readonly index?: number
  /** Hears of what could not come along. If it throws, nothing is copied. */
  readonly onLoss?: LossListener
}

const ignore = (): void => {}

/** `copyRange` from a sheet of another workbook. */
export function transferRange(
  from: SheetModel,
  range: CellRange,
  to: SheetModel,
  selection: CellRange,
  options: PasteOptions,
): CellRange {
  const { what = 'all', transpose, onLoss = ignore, sizes = what === 'all' } = options
  const bands = heightOf(range) === 1 ? [range] : unfilteredBands(from, range)
  const offset = transpose ? undefined : { rows: selection.top - range.top, columns: selection.left - range.left }
  const staged = new Stage({ from, range, to, offset, isWholeSheet: false, onLoss }).sheet(bands, what, recolorRule)
  return copyRange(from, range, to, selection, { ...options, sizes }, staged)
}

/** A file with nothing but these cells, where they stood. Nothing calculates it, so its formulas keep their results. */
export function extractRange(
  from: SheetModel,
  range: CellRange,
  options: PasteOptions,
): { bytes: Uint8Array; range: CellRange } {
  const opened = newBook({ date1904: from.book.parts.date1904 })
  const sheet = opened.book.sheets[0] as SheetModel
  sheet.setTab({ name: freeSheetName(from.name, () => false) })
  const area = transferRange(from, range, sheet, cellRange(range.top, range.left), options)
  return { bytes: saveBook(opened), range: area }
}

export function transferSheet(from: SheetModel, book: BookModel, options: SheetCopyOptions): SheetModel {
  const { name, index = book.sheets.length, onLoss = ignore } = options
  const to = addSheet(book, name ?? freeSheetName(from.name, (taken) => book.sheetNamed(taken) !== undefined), index)
  const stage = new Stage({ from, range: WHOLE_SHEET, to, offset: undefined, isWholeSheet: true, onLoss })
  for (const [at, { name, code, sheet, hidden }] of from.book.parts.names.entries()) {
    const areas = referencedAreas(code, { book: from.book, sheet: undefined, row: 0, col: 0 })
    const isOwn =
      sheet === undefined ? !hidden && areas.some((area) => area.sheet === from.index) : sheet === from.index
    if (isOwn && name !== FILTER_DATABASE) stage.formulas.bringName(at)
  }
  const staged = stage.sheet([WHOLE_SHEET], 'all', recolorRule)
  const { merges, notes, hyperlinks, conditionalFormats, validations, columns, defaultColumnWidth, defaultRow } =
    staged.parts
  const { outline, view, tabColor, protection, pageSettings, pageBreaks, cursor, keptRanges } = from.parts
  if (tabColor) book.formats.colorIndex(tabColor)
  to.update({ merges, notes, hyperlinks, conditionalFormats, validations, columns, defaultColumnWidth, defaultRow })
  to.update({ outline, view, tabColor, protection, pageSettings, pageBreaks })
  to.setCursor(cursor)
  to.replaceRows([...staged.rows])
  staged.cells.forEach(WHOLE_SHEET, (row, col) => to.setCell(row, col, staged.cells.get(row, col)))
  for (const placed of userDrawings(from))
    if (!transferDrawing(stage, from, placed, to))
      stage.lose('drawing', cellsUnder(placed.anchor), `The drawing "${placed.drawing.name}"`, 'was left behind')
  for (const { role, range } of keptRanges)
    if (range && (role === 'table' || role === 'pivotTable'))
      stage.lose('table', range, role === 'table' ? 'The table' : 'The pivot table', 'came as plain cells')
  transferFilter(stage, from, to)
  noteCopiedSheet(from, to)
  return to
}

/** Tells whether it came. Controls, groups and embedded objects have too many ties to their workbook. */
function transferDrawing(stage: Stage, from: SheetModel, placed: UserDrawing, to: SheetModel): boolean {
  try {
    const shape = shapeFor(stage, from, placed, to.book)
    if (shape) addShape(to, shape, placed.anchor)
    return shape !== undefined
  } catch (error) {
    if (error instanceof WorkbookError) return false
    throw error
  }
}

function shapeFor(stage: Stage, from: SheetModel, placed: UserDrawing, book: BookModel): ArtNode | undefined {
  const { content } = placed.drawing
  const { formulas = [] } = placed
  if (content.kind === 'chart') {
    const linked = formulas.map((code) => stage.formulas.code(code, true))
    const chart = chartOf(shapeOf(placed))
    if (!chart?.nested || !linked.every((code) => typeof code !== 'string')) return undefined
    const nested = transferChart(
      chart.nested,
      from,
      (font) => stage.formats.font(font),
      (text) => book.formats.formatId(text),
    )
    return nested && shapeOf({ ...placed, shape: withChart(shapeOf(placed), { ...chart, nested }), formulas: linked })
  }
  const shape = shapeOf(placed)
  if (content.kind === 'shape' && content.fill?.picture === undefined && formulas.length === 0) {
    const record = textObjectOf(shape)
    const text = record && readTextObject(record)
    return text ? withText(shape, { ...text, runs: stage.formats.runs(text.runs) }) : shape
  }
  const picture = content.kind === 'picture' ? pictureAt(from.book.parts.pictures, content.picture) : undefined
  if (!picture) return undefined
  const id = storePicture(book, picture.bytes)
  return formulas.length === 0 ? withProperty(shape, Property.picture, id) : newPictureShape(id)
}

function transferFilter(stage: Stage, from: SheetModel, to: SheetModel): void {
  const range = filterRange(from)
  if (!range || !to.cells.bounds(range, true)) return
  addFilter(to, range)
  for (const { offset, criterion } of from.parts.filter?.columns ?? []) {
    const col = range.left + offset
    if (col > range.right || criterion.kind === 'color' || criterion.kind === 'icon')
      stage.lose('filter', cellRange(range.top, col), 'The filter by colour or icon', 'was left behind')
    else setCriterion(to, col, criterion)
  }
}
