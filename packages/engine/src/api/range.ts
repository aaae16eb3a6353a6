import { pasteClipboard } from '../convert/clipboard/read.ts'
import { type ClipboardData, writeClipboard } from '../convert/clipboard/write.ts'
import { type Clearable, clearRange } from '../edit/cells/clear.ts'
import { mergeCells, mergeDropsValues, replaceMerges } from '../edit/cells/merge.ts'
import { type CellInput, type CellInputRows, setValues } from '../edit/cells/values.ts'
import { copyRange, moveRange, type Pasteable, type PasteOptions } from '../edit/copy/paste.ts'
import { OPERATIONS } from '../edit/copy/place-arithmetic.ts'
import { placeWidths } from '../edit/copy/place-sizes.ts'
import { cornerOf, pasteArea, sizeOf } from '../edit/copy/tiling.ts'
import { type DuplicateOptions, type Duplicates, findDuplicates, removeDuplicates } from '../edit/data/duplicates.ts'
import { type SplitOptions, type SplitRow, splitRows, splitText } from '../edit/data/split-text.ts'
import { convertToNumbers, numbersStoredAsText } from '../edit/data/text-values.ts'
import { editTextAt, enterText } from '../edit/entry/typing.ts'
import { type FillOptions, fillRange, fillWithCopies } from '../edit/fill/fill.ts'
import { type RangeBorders, setVisibleBorders } from '../edit/format/borders.ts'
import { fillExtent } from '../edit/queries/fill-extent.ts'
import { type FormatsInUse, formatsInUse } from '../edit/queries/formats-in-use.ts'
import { hasHeader } from '../edit/queries/header.ts'
import { currentRegion, DIRECTIONS, type Direction, dataEdge } from '../edit/queries/region.ts'
import { type Summary, summarize } from '../edit/queries/summary.ts'
import { tellingNumbers } from '../edit/queries/telling-numbers.ts'
import { headingsOf, valuesIn } from '../edit/queries/values.ts'
import { unfilteredBands } from '../edit/queries/visible.ts'
import { type SortKey, type SortOptions, sortRange } from '../edit/sort/sort.ts'
import { type Locale, US_LOCALE } from '../model/locale.ts'
import { type CellAddress, type CellRange, checkCell, type RangeLike, rangeName, toRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import type { CellValue } from '../model/value.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'
import { extractRange, transferRange } from './transfer.ts'

/** How typed text is read. */
export interface EnterOptions {
  /** That of the United States by default. */
  readonly locale?: Locale
  /** The cell that a formula is written for; the range's first by default. */
  readonly origin?: CellAddress
}

const PASTEABLE: readonly Pasteable[] = ['all', 'formulas', 'values', 'formats']

function oneOf<Choice extends string>(choice: Choice, choices: readonly string[]): Choice {
  if (choices.includes(choice)) return choice
  throw new WorkbookError('invalid-argument', `Expected '${choices.join("', '")}', not ${JSON.stringify(choice)}.`)
}

function checkedText(text: string): string {
  if (typeof text === 'string') return text
  throw new WorkbookError('invalid-argument', `Expected text, not ${String(text)}.`)
}

/**
 * A rectangle of a sheet, and what Excel does with a selection. Each call that edits is one step to undo. Entering,
 * clearing, copying and filling pass over the rows that a filter hides.
 */
export class SheetRange {
  /** The cells. It does not follow when rows are inserted or deleted. */
  readonly bounds: CellRange
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel, bounds: CellRange) {
    this.#session = session
    this.#sheet = sheet
    this.bounds = bounds
  }

  /**
   * Rows of values, with null for an empty cell. Whole rows and columns end where their content does. With `dates`, a
   * cell that shows a date or time gives a Date in UTC.
   */
  values(options?: { readonly dates?: false }): CellValue[][]
  values(options: { readonly dates: boolean }): CellInput[][]
  values({ dates = false }: { readonly dates?: boolean } = {}): CellInput[][] {
    return valuesIn(this.#sheet, this.bounds, dates)
  }

  /** The rows below the first as objects, keyed by its headings. Empty rows are left out. */
  objects(options?: { readonly dates?: false }): Record<string, CellValue>[]
  objects(options: { readonly dates: boolean }): Record<string, CellInput>[]
  objects({ dates = false }: { readonly dates?: boolean } = {}): Record<string, CellInput>[] {
    const headings = headingsOf(this.#sheet, this.bounds)
    return valuesIn(this.#sheet, this.bounds, dates)
      .filter((values, row) => row > 0 && values.some((value) => value !== null))
      .map((values) => Object.fromEntries(headings.map((heading, col) => [heading, values[col] ?? null])))
  }

  /**
   * Stores rows as `setValue` stores each value, from the range's first cell on, whatever its size and whatever a filter
   * hides. `undefined` leaves a cell as it is. Gives the range that the rows span.
   */
  setValues(rows: CellInputRows): CellRange {
    return this.#edit('Set values', (sheet, range) => setValues(sheet, cornerOf(range), rows))
  }

  /** Stores a row of headings and then a row for each object. By default the headings are all their keys. */
  setObjects<Row extends { readonly [Key in keyof Row]?: CellInput }>(
    objects: readonly Row[],
    headings?: readonly (keyof Row & string)[],
  ): CellRange {
    if (!Array.isArray(objects) || !objects.every((object) => typeof object === 'object' && object !== null))
      throw new WorkbookError('invalid-argument', "Expected an array of objects, such as [{ Item: 'Tea', Price: 3 }].")
    const keys = headings ?? ([...new Set(objects.flatMap(Object.keys))] as (keyof Row & string)[])
    return this.setValues([keys, ...objects.map((object: Row) => keys.map((key) => object[key] ?? null))])
  }

  /** The first cell as the formula bar shows it. Entering this text there changes nothing. */
  editText(locale: Locale = US_LOCALE): string {
    return editTextAt(this.#sheet, this.bounds.top, this.bounds.left, locale)
  }

  /** Types text into every cell: a number, date, time, percentage, boolean, error or formula is taken for what it is. */
  enter(text: string, { locale = US_LOCALE, origin = cornerOf(this.bounds) }: EnterOptions = {}): void {
    checkCell(origin.row, origin.col)
    this.#edit('Typing', (sheet, range) => enterText(sheet, range, checkedText(text), locale, origin))
  }

  clear(what: Clearable = 'contents'): void {
    this.#edit('Clear', (sheet, range) => clearRange(sheet, range, oneOf(what, ['contents', 'formats', 'all'])))
  }

  /** The formats and border lines that occur, to tell what the cells share. Filtered-out rows do not count. */
  formatsInUse(): FormatsInUse {
    return formatsInUse(this.#sheet, this.bounds)
  }

  /**
   * A sample of the cells with numbers, row by row: for each column and format the first few, the least and the
   * greatest. It tells how wide the numbers are without formatting them all. Cells merged across columns are left out.
   */
  sampleNumbers(): CellAddress[] {
    return tellingNumbers(this.#sheet, this.bounds)
  }

  /** As `sheet.setBorders`, but as if the rows that a filter hides were not there. */
  setBorders(borders: RangeBorders): void {
    this.#edit('Borders', (sheet, range) => setVisibleBorders(sheet, range, borders))
  }

  /** Whether `merge` would drop values. */
  mergeDropsValues({ across = false } = {}): boolean {
    return mergeDropsValues(this.#sheet, this.bounds, across)
  }

  /** Makes one cell of the range, or with `across` of each of its rows. Only the first value is kept. */
  merge({ across = false } = {}): void {
    this.#edit('Merge', (sheet, range) => mergeCells(sheet, range, across))
  }

  /** Takes apart every merged cell that the range touches. */
  unmerge(): void {
    this.#edit('Unmerge', replaceMerges)
  }

  /**
   * Copies to a range of this or another workbook, repeating along a side that holds the copy a whole number of times.
   * Gives the area that was pasted on. A formula that needs what the other workbook lacks gives its value.
   */
  copyTo(target: SheetRange, options: PasteOptions = {}): CellRange {
    oneOf(options.what ?? 'all', PASTEABLE)
    oneOf(options.operation ?? 'add', Object.keys(OPERATIONS))
    const copy = this.#isElsewhere(target) ? transferRange : copyRange
    return this.#editAt(target, 'Paste', (sheet, range) => copy(this.#sheet, this.bounds, sheet, range, options))
  }

  /** Gives the target's columns the widths of these, and changes nothing else. Gives the columns' part of the target. */
  copyWidthsTo(target: SheetRange): CellRange {
    return this.#editAt(target, 'Paste column widths', (sheet, range) => {
      const area = pasteArea({ ...sizeOf(this.bounds), height: 1 }, range)
      placeWidths(this.#sheet, this.bounds, sheet, area)
      return area
    })
  }

  /**
   * An .xls file with nothing but these cells, for a `copyTo` in another thread or process. They are on its only sheet,
   * in `range`, and their formulas have the results that they have here.
   */
  extract({ onLoss }: Pick<PasteOptions, 'onLoss'> = {}): { readonly bytes: Uint8Array; readonly range: CellRange } {
    return extractRange(this.#sheet, this.bounds, { ...(onLoss && { onLoss }) })
  }

  /** Cuts and pastes at the corner of a range of the same workbook. References follow. Gives the cells' new place. */
  moveTo(target: SheetRange): CellRange {
    if (this.#isElsewhere(target))
      throw new WorkbookError('invalid-argument', 'Cells move only within a workbook. Use copyTo() and then clear().')
    return this.#editAt(target, 'Move', (sheet, range) => moveRange(this.#sheet, this.bounds, sheet, range))
  }

  /**
   * The visible cells as text and HTML, for Excel, LibreOffice, Google Sheets or another workbook. Other ranges in the
   * same rows or columns are joined on.
   */
  toClipboard(locale: Locale = US_LOCALE, ...others: readonly RangeLike[]): ClipboardData {
    return writeClipboard(this.#sheet, [this.bounds, ...others.map(toRange)], locale)
  }

  /** Pastes what another program copied. HTML is only read as data. Gives the area that was pasted on. */
  paste(
    data: ClipboardData,
    {
      what = 'all',
      locale = US_LOCALE,
      skipFiltered = false,
    }: { what?: Pasteable; locale?: Locale; skipFiltered?: boolean } = {},
  ): CellRange {
    const checked = { text: checkedText(data?.text), html: checkedText(data.html ?? '') }
    return this.#edit('Paste', (sheet, range) =>
      pasteClipboard(sheet, range, checked, oneOf(what, PASTEABLE), locale, skipFiltered),
    )
  }

  /** Drags the fill handle until the range is `extended`, which must reach beyond it on one side only. */
  fillTo(extended: RangeLike, options: FillOptions = {}): void {
    oneOf(options.mode ?? 'auto', ['auto', 'series', 'copy'])
    this.#edit('Fill', (sheet, range) => fillRange(sheet, range, toRange(extended), options))
  }

  /** What a double click on the fill handle extends the range to: as far down as the data next to it. */
  fillExtent(): CellRange {
    return fillExtent(this.#sheet, this.bounds)
  }

  /** As Ctrl+D for 'down': copies the first row over the others, or into a single row the one above it. */
  fill(direction: Direction, { formats = true } = {}): void {
    this.#edit('Fill', (sheet, range) =>
      fillWithCopies(sheet, range, oneOf(direction, Object.keys(DIRECTIONS)), formats),
    )
  }

  /** Whether the first row looks like headings. */
  hasHeader(): boolean {
    return hasHeader(this.#sheet, this.bounds)
  }

  /** Puts the rows in Excel's order: numbers, text, FALSE, TRUE, errors, and always last the empty cells. */
  sort(keys: readonly SortKey[], options: SortOptions = {}): void {
    this.#edit('Sort', (sheet, range) => sortRange(sheet, range, keys, options))
  }

  /** Which rows repeat one above them. Values are compared, not their formats, and case does not matter. */
  duplicates(options: DuplicateOptions = {}): Duplicates {
    return findDuplicates(this.#sheet, this.bounds, options)
  }

  /** Keeps the first of each kind of row, and closes the rows up within the range. Gives the rows as they were. */
  removeDuplicates(options: DuplicateOptions = {}): Duplicates {
    return this.#edit('Remove duplicates', (sheet, range) => removeDuplicates(sheet, range, options))
  }

  /** What `splitText` would cut each text of a single column into. */
  textFields(options: SplitOptions): SplitRow[] {
    return splitRows(this.#sheet, this.bounds, options)
  }

  /** Excel's Text to Columns. It overwrites the cells to the right, and leaves rows without text alone. */
  splitText(options: SplitOptions): void {
    this.#edit('Text to columns', (sheet, range) => splitText(sheet, range, options))
  }

  /** The cells whose text reads as a number. */
  numbersStoredAsText(locale: Locale = US_LOCALE): CellAddress[] {
    return numbersStoredAsText(this.#sheet, this.bounds, locale).map(({ row, col }) => ({ row, col }))
  }

  /** Makes numbers of those cells, and tells how many there were. */
  convertToNumbers(locale: Locale = US_LOCALE): number {
    return this.#edit('Convert to numbers', (sheet, range) => convertToNumbers(sheet, range, locale))
  }

  /** Count, sum and average of the visible cells, together with those of any other ranges. */
  summary(...others: readonly RangeLike[]): Summary {
    return summarize(this.#sheet, [this.bounds, ...others.map(toRange)])
  }

  /** The range without the rows that a filter hides, in pieces from the top. Rows hidden by hand still count. */
  unfiltered(): CellRange[] {
    return unfilteredBands(this.#sheet, this.bounds)
  }

  /** The block of data around the range, bounded by empty rows and columns. */
  currentRegion(): CellRange {
    return currentRegion(this.#sheet, this.bounds)
  }

  /** Where Ctrl and an arrow key lead from the first cell. Hidden rows and columns are passed over. */
  dataEdge(direction: Direction): CellAddress {
    return dataEdge(this.#sheet, cornerOf(this.bounds), oneOf(direction, Object.keys(DIRECTIONS)))
  }

  toJSON(): { readonly sheet: string; readonly range: string; readonly bounds: CellRange } {
    return { sheet: this.#sheet.name, range: rangeName(this.bounds), bounds: this.bounds }
  }

  /** @internal What Node's console.log shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON()
  }

  #edit<T>(label: string, action: (sheet: SheetModel, range: CellRange) => T): T {
    return this.#session.editSheet(this.#sheet, label, () => action(this.#sheet, this.bounds))
  }

  #isElsewhere(target: SheetRange): boolean {
    if (target instanceof SheetRange) return target.#session !== this.#session
    throw new WorkbookError('invalid-argument', "The target must be a range, such as sheet.range('A1').")
  }

  #editAt<T>(target: SheetRange, label: string, action: (sheet: SheetModel, range: CellRange) => T): T {
    if (this.#isElsewhere(target)) {
      this.#session.assertEditable(this.#sheet)
      return target.#edit(label, action)
    }
    return this.#edit(label, () => target.#edit(label, action))
  }
}
