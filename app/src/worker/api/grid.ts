import {
  type CellAddress,
  type CellRange,
  COLUMN_COUNT,
  type ConditionalLook,
  cellRange,
  type Direction,
  type LineInfo,
  type Locale,
  overlaps,
  ROW_COUNT,
  rowsRange,
  type Sheet,
  type SheetCursor,
} from '@keepsheet/engine'
import type { SheetId } from '../../protocol/document.ts'
import { runsToEdit } from '../../protocol/formatting/entry-runs.ts'
import type { SizedSpan } from '../../protocol/grid-data.ts'
import {
  type ActiveCell,
  type AxisTable,
  BLOCK_ROWS,
  type BlockDelivery,
  blockOf,
  type CellBlock,
  type IndexSpan,
  type KnownFormats,
  keyOf,
  LEVEL_SHIFT,
  RowOrColumnFlag,
  type SheetLayout,
  type ShownCell,
} from '../../protocol/grid-data.ts'
import { MergeIndex } from '../../protocol/merge-index.ts'
import { deliver, isConcealed, numberOf, Presenter } from '../cells/shown-cells.ts'
import { editSheet, isReadOnly } from '../document/edit.ts'
import { filteredRows, isFilteredOut } from '../document/filtered-rows.ts'
import { currentBook, sheetById } from '../document/open-document.ts'

type Line = LineInfo & { readonly customHeight?: boolean }

/** From line `distinct` on, all lines are alike. */
function tableOf<Info extends Line>(
  count: number,
  distinct: number,
  summaryAfter: boolean,
  infoOf: (index: number) => Info,
  sizeOf: (info: Info) => number,
): AxisTable {
  const [sizes, flags] = [new Uint16Array(count), new Uint8Array(count)]
  const last = Math.min(distinct, count - 1)
  let depth = 0
  for (let index = 0; index <= last; index++) {
    const info = infoOf(index)
    sizes[index] = sizeOf(info)
    flags[index] =
      (info.hidden ? RowOrColumnFlag.hidden : 0) |
      (info.customHeight ? RowOrColumnFlag.custom : 0) |
      (info.outlineLevel << LEVEL_SHIFT)
    depth = Math.max(depth, info.outlineLevel)
  }
  return { sizes: sizes.fill(sizes[last] ?? 0, last), flags: flags.fill(flags[last] ?? 0, last), depth, summaryAfter }
}

/** Has a sheet's cells decoded, which is otherwise done when they are first asked for. */
export function prepare(id: SheetId): void {
  sheetById(id).cell(0, 0)
}

export function layout(id: SheetId): SheetLayout {
  const sheet = sheetById(id)
  const { rows, columns, outline, merges, view, cursor } = sheet
  return {
    rows: tableOf(
      ROW_COUNT,
      rows.laidOutCount,
      outline.summaryBelow,
      (row) => rows.layout(row),
      (row) => row.height,
    ),
    columns: tableOf(
      COLUMN_COUNT,
      COLUMN_COUNT,
      outline.summaryRight,
      (col) => columns.layout(col),
      (column) => column.width,
    ),
    defaultRowHeight: rows.defaultHeight,
    defaultFont: currentBook().defaultFont,
    defaultFormat: currentBook().defaultFormat,
    columnFormats: Array.from({ length: COLUMN_COUNT }, (_, col) => columns.layout(col).format),
    // Those that cannot be seen must not widen a selection, or typing into it would reach other columns.
    merges: merges.filter((merge) => !isFilteredOut(sheet, merge.top) || sheet.range(merge).unfiltered().length > 0),
    view,
    cursor,
    usedRange: sheet.usedRange ?? cellRange(0, 0),
    isProtected: sheet.protection.enabled,
    isReadOnly: isReadOnly(),
    filteredRows: filteredRows(sheet),
    hasRules: sheet.conditionalFormats.all().length > 0,
  }
}

function blockWith(sheet: Sheet, presenter: Presenter, { first, last }: IndexSpan): CellBlock {
  const index = blockOf(first)
  const range = rowsRange(first, last)
  const rows = Array.from({ length: BLOCK_ROWS }, (_, offset) => sheet.rows.layout(index * BLOCK_ROWS + offset))
  const cells = new Map<number, ShownCell>()
  for (let row = first; row <= last; row++) {
    if (rows[row % BLOCK_ROWS]?.hidden) continue
    for (const cell of sheet.cells(rowsRange(row, row))) cells.set(keyOf(row, cell.col), presenter.show(cell))
  }
  const add = (row: number, col: number, look: ConditionalLook | undefined): void => {
    cells.set(keyOf(row, col), presenter.show(sheet.cell(row, col), look))
  }
  for (const look of sheet.conditionalFormats.looksIn(range)) add(look.row, look.col, look)
  for (const { top: row, left: col } of sheet.merges.filter((merge) => overlaps(merge, range))) {
    if (!cells.has(keyOf(row, col))) add(row, col, sheet.conditionalFormats.looksIn(cellRange(row, col))[0])
  }
  return { index, cells, rowFormats: rows.map(({ format }) => format && numberOf(format)) }
}

/** Each span lies within one block, which comes with the cells of those rows only. */
export function blocks(
  id: SheetId,
  spans: readonly IndexSpan[],
  knownFormats: KnownFormats,
  locale: Locale,
): BlockDelivery {
  const sheet = sheetById(id)
  const presenter = new Presenter(sheet, locale)
  return deliver(
    spans.map((span) => blockWith(sheet, presenter, span)),
    knownFormats,
  )
}

/** How many of the longest texts in each column and format the page gets to measure. */
const CONTENDERS = 40

/** One block with the cells of some ranges that may be the widest in their columns. */
export function widestCells(
  id: SheetId,
  ranges: readonly CellRange[],
  knownFormats: KnownFormats,
  locale: Locale,
): BlockDelivery {
  const sheet = sheetById(id)
  const presenter = new Presenter(sheet, locale)
  const longest = (cells: ShownCell[]): ShownCell[] =>
    cells.sort((a, b) => b.text.length - a.text.length).slice(0, CONTENDERS)
  const groups = new Map<number, ShownCell[]>()
  for (const range of ranges) {
    const merges = new MergeIndex(sheet.merges.filter((merge) => merge.left !== merge.right))
    for (const cell of sheet.cells(range)) {
      if (cell.value === null || sheet.rows.layout(cell.row).hidden || merges.at(cell.row, cell.col)) continue
      const shown = presenter.show(cell)
      const key = keyOf(shown.format, cell.col)
      const group = groups.get(key) ?? []
      groups.set(key, group.push(shown) > CONTENDERS * 4 ? longest(group) : group)
    }
  }
  const cells = new Map([...groups.values()].flatMap(longest).map((cell) => [keyOf(cell.row, cell.col), cell]))
  return deliver([{ index: 0, cells, rowFormats: [] }], knownFormats)
}

export function activeCell(id: SheetId, { row, col }: CellAddress, locale: Locale): ActiveCell {
  const sheet = sheetById(id)
  const cell = sheet.cell(row, col)
  const editText = isConcealed(sheet, cell) ? '' : sheet.range(cellRange(row, col)).editText(locale)
  return {
    row,
    col,
    text: new Presenter(sheet, locale).show(cell).text,
    editText,
    runs: runsToEdit(cell, editText),
    format: cell.format,
    stale: cell.stale,
  }
}

export function setCursor(id: SheetId, cursor: Partial<SheetCursor>): void {
  sheetById(id).setCursor(cursor)
}

export function dataEdge(id: SheetId, { row, col }: CellAddress, direction: Direction): CellAddress {
  return sheetById(id).range(cellRange(row, col)).dataEdge(direction)
}

export function currentRegion(id: SheetId, { row, col }: CellAddress): CellRange {
  return sheetById(id).range(cellRange(row, col)).currentRegion()
}

export function lastCell(id: SheetId): CellAddress {
  const { bottom: row = 0, right: col = 0 } = sheetById(id).usedRange ?? {}
  return { row, col }
}

export function setColumnWidths(id: SheetId, spans: readonly SizedSpan[]): void {
  editSheet(id, { label: 'Column width', needs: ['formatColumns'] }, ({ columns }) => {
    for (const { first, last, size } of spans) columns.setWidth(first, last - first + 1, size ?? columns.defaultWidth)
  })
}

/** Lets rows follow their content, at the heights that the page found it to need. */
export function setFittedHeights(id: SheetId, spans: readonly SizedSpan[]): void {
  editSheet(id, { label: 'Row height', needs: ['formatRows'] }, ({ rows }, book) =>
    book.batch('Row height', () => {
      for (const { first, last, size } of spans) rows.setAutomaticHeight(first, last - first + 1, size)
    }),
  )
}

/** Stores the heights that rows took on through the last edit, since Excel opens a file with the heights that it finds. */
export function keepFittedHeights(id: SheetId, fits: readonly { row: number; size: number }[]): void {
  const { rows } = sheetById(id)
  currentBook().amend(() => {
    for (const { row, size } of fits) if (!rows.layout(row).customHeight) rows.setAutomaticHeight(row, 1, size)
  })
}

/** Folds and unfolds outline groups, in the order given. */
export function fold(
  id: SheetId,
  axis: 'rows' | 'columns',
  groups: readonly (IndexSpan & { readonly folded: boolean })[],
): void {
  const label = groups.some(({ folded }) => folded) ? 'Collapse group' : 'Expand group'
  editSheet(id, { label, needs: [axis === 'rows' ? 'formatRows' : 'formatColumns'] }, (sheet) => {
    for (const { first, last, folded } of groups) sheet[axis].setFolded(first, last - first + 1, folded)
  })
}
