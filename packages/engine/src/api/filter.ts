import { addFilter, clearCriteria, reapplyFilter, removeFilter, setCriterion } from '../edit/filter/apply.ts'
import {
  type FilterChoice,
  type FilterCount,
  type FilterProfile,
  filterChoices,
  filterCount,
  filterProfile,
  valuesCriterion,
} from '../edit/queries/filter-choices.ts'
import { filterRange } from '../formula/filter-range.ts'
import type { FilterCriterion } from '../model/filter.ts'
import { type Locale, US_LOCALE } from '../model/locale.ts'
import { type CellRange, type RangeLike, toRange } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { checkedCriterion, type NewFilterCriterion } from './filter-criteria.ts'
import type { Session } from './session.ts'

/** A sheet's AutoFilter, which hides the rows of a list by what they hold. Columns are counted from the sheet's first. */
export class SheetFilter {
  readonly #session: Session
  readonly #sheet: SheetModel

  /** @internal */
  constructor(session: Session, sheet: SheetModel) {
    this.#session = session
    this.#sheet = sheet
  }

  /** The list with its header row, or undefined if the sheet has no filter. */
  get range(): CellRange | undefined {
    return filterRange(this.#sheet)
  }

  /** What a column is filtered by, if anything. */
  criterion(col: number): FilterCriterion | undefined {
    const offset = col - (this.range?.left ?? Number.NaN)
    return this.#sheet.parts.filter?.columns.find((column) => column.offset === offset)?.criterion
  }

  /** The distinct values of a column, among the rows that the other columns let through. */
  choices(col: number, locale: Locale = US_LOCALE): FilterChoice[] {
    return filterChoices(this.#sheet, col, locale)
  }

  /** Whether a column holds text, numbers or dates, and its colours. */
  profile(col: number): FilterProfile {
    return filterProfile(this.#sheet, col)
  }

  /** How many rows are shown. */
  count(): FilterCount {
    return filterCount(this.#sheet)
  }

  /** How many rows would be shown after `set`. */
  countWith(col: number, criterion: NewFilterCriterion): FilterCount {
    return filterCount(this.#sheet, { col, criterion: checkedCriterion(criterion) })
  }

  /** Puts a filter on a list, in the place of any other. One cell stands for the block of data around it. */
  add(range: RangeLike): void {
    this.#edit('Filter', () => addFilter(this.#sheet, toRange(range)))
  }

  /** Shows only the rows in which a column has one of these texts; '' stands for blanks. Case does not matter. */
  setValues(col: number, values: readonly string[]): void {
    this.#edit('Filter', () => setCriterion(this.#sheet, col, valuesCriterion(this.#sheet, col, values)))
  }

  /** Filters a column by one or two comparisons, by rank or average, by a period, or by colour. */
  set(col: number, criterion: NewFilterCriterion): void {
    this.#edit('Filter', () => setCriterion(this.#sheet, col, checkedCriterion(criterion)))
  }

  /** Stops filtering by one column, or by all. The filter stays. */
  clear(col?: number): void {
    this.#edit('Clear filter', () =>
      col === undefined ? clearCriteria(this.#sheet) : setCriterion(this.#sheet, col, undefined),
    )
  }

  /** Hides and shows rows afresh. As in Excel, editing cells does not do that by itself. */
  reapply(): void {
    this.#edit('Reapply filter', () => reapplyFilter(this.#sheet))
  }

  /** Takes the filter away and shows the rows that it hid. */
  remove(): void {
    this.#edit('Remove filter', () => removeFilter(this.#sheet))
  }

  #edit(label: string, action: () => void): void {
    this.#session.editSheet(this.#sheet, label, action)
  }
}
