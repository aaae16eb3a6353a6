import { builtInRanges, setBuiltInRanges } from '../edit/book/names.ts'
import { changePageSettings, checkedBreaks, type PageSettingsPatch } from '../edit/layout/page-setup.ts'
import { PRINT_AREA, PRINT_TITLES } from '../model/links.ts'
import type { PageBreaks, PageSettings } from '../model/page-setup.ts'
import { type CellRange, isWholeColumns, isWholeRows, type RangeLike, toRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { WorkbookError } from '../model/workbook-error.ts'
import type { Session } from './session.ts'

/** The whole rows that are repeated at the top of each page, and the whole columns at its left. */
export interface PrintTitles<Range = CellRange> {
  readonly rows?: Range | undefined
  readonly columns?: Range | undefined
}

/** As many as fit in a name's formula. */
const MAX_PRINT_RANGES = 140

/** How a sheet is printed. */
export class SheetPageSetup {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** Paper, margins, scale, header and footer. */
  get settings(): PageSettings {
    return this.#sheet.parts.pageSettings
  }

  /** Changes some settings; the rest stay. */
  change(patch: PageSettingsPatch): void {
    this.#session.editSheet(this.#sheet, 'Page setup', () => changePageSettings(this.#sheet, patch))
  }

  /** The ranges that are printed, each on pages of its own. With none, all that is used of the sheet is printed. */
  get printArea(): CellRange[] {
    return builtInRanges(this.#sheet, PRINT_AREA)
  }

  /** Sets the print area, or clears it when given no ranges. */
  setPrintArea(ranges: readonly RangeLike[]): void {
    if (ranges.length > MAX_PRINT_RANGES)
      throw new WorkbookError('limit-exceeded', `A print area can have at most ${MAX_PRINT_RANGES} ranges.`)
    this.#setName('Print area', PRINT_AREA, ranges.map(toRange))
  }

  /** What is repeated on each page. */
  get titles(): PrintTitles {
    const ranges = builtInRanges(this.#sheet, PRINT_TITLES)
    const rows = ranges.find((range) => isWholeRows(range) && !isWholeColumns(range))
    return { rows, columns: ranges.find((range) => isWholeColumns(range) && !isWholeRows(range)) }
  }

  /** Sets both titles, as in `{ rows: '1:2', columns: 'A:A' }`. One that is left out is cleared. */
  setTitles({ rows, columns }: PrintTitles<RangeLike>): void {
    if ((rows && !isWholeRows(toRange(rows))) || (columns && !isWholeColumns(toRange(columns))))
      throw new WorkbookError(
        'invalid-argument',
        'Print titles are whole rows, such as 1:2, or whole columns, such as A:B.',
      )
    this.#setName(
      'Print titles',
      PRINT_TITLES,
      [columns, rows].flatMap((range) => (range ? toRange(range) : [])),
    )
  }

  /** Where the user had a new page begin. */
  get breaks(): PageBreaks {
    return this.#sheet.parts.pageBreaks
  }

  /** Replaces the breaks of the rows, of the columns, or both. */
  setBreaks(breaks: Partial<PageBreaks>): void {
    const sheet = this.#sheet
    this.#session.editSheet(sheet, 'Page break', () => sheet.update({ pageBreaks: checkedBreaks(this.breaks, breaks) }))
  }

  #setName(label: string, name: string, ranges: readonly CellRange[]): void {
    this.#session.editSheet(this.#sheet, label, () => setBuiltInRanges(this.#sheet, name, ranges))
  }
}
