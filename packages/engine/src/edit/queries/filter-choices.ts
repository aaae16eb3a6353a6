import type { Color } from '../../model/color.ts'
import type { FilterCriterion } from '../../model/filter.ts'
import type { Locale } from '../../model/locale.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { columnsWith, grownFilterRange, offsetInFilter, passes } from '../filter/apply.ts'
import { FilteredColumn, valueKey } from '../filter/match.ts'
import { rankValues } from '../sort/order.ts'

/** One of the distinct values in a column of a filter. */
export interface FilterChoice {
  /** What `SheetFilter.setValues` takes: the cells' `text`, or '' for blanks. */
  readonly value: string
  /** The same in the locale that was asked for. */
  readonly label: string
  /** How many rows hold it. */
  readonly count: number
  /** Whether any of them is showing. */
  readonly shown: boolean
}

/** The values in the rows that the other columns let through, in Excel's order, with blanks last. */
export function filterChoices(sheet: SheetModel, col: number, locale: Locale): FilterChoice[] {
  const others = columnsWith(sheet, col, undefined)
  const range = grownFilterRange(sheet)
  const columns = sheet.parts.filter?.columns ?? []
  const column = new FilteredColumn(sheet, range, col)
  const found = new Map<string, { value: string; row: number; count: number; shown: boolean }>()
  for (const row of column.rows.filter(passes(sheet, range, others))) {
    const value = column.text(row)
    const choice = found.get(valueKey(value)) ?? { value, row, count: 0, shown: false }
    choice.count++
    choice.shown ||= others.length === columns.length || !sheet.row(row).hidden
    found.set(valueKey(value), choice)
  }
  const choices = [...found.values()]
  const ranks = rankValues(
    choices.map(({ value, row }): CellValue => (value === '' ? null : column.value(row))),
    { descending: false, matchCase: false, language: locale.language },
  )
  return choices
    .map(({ row, ...choice }, index) => ({
      choice: { ...choice, label: column.text(row, locale) },
      rank: ranks[index] ?? 0,
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ choice }) => choice)
}

/** What a column of a filter holds, for offering the conditions that suit it. */
export interface FilterProfile {
  /** What most of its filled cells are. */
  readonly holds: 'text' | 'numbers' | 'dates'
  /** The colours that its cells show, the commonest first; 'auto' for none. */
  readonly fills: readonly Color[]
  readonly fontColors: readonly Color[]
}

/** The most frequent first. */
function byFrequency<T>(items: readonly T[]): T[] {
  const counts = new Map<T, number>()
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1]).map(([item]) => item)
}

export function filterProfile(sheet: SheetModel, col: number): FilterProfile {
  offsetInFilter(sheet, col)
  const column = new FilteredColumn(sheet, grownFilterRange(sheet), col)
  const kinds = column.rows
    .filter((row) => column.value(row) !== null)
    .map((row) => (typeof column.value(row) !== 'number' ? 'text' : column.date(row) ? 'dates' : 'numbers'))
  return {
    holds: byFrequency(kinds)[0] ?? 'text',
    fills: byFrequency(column.rows.map(column.colors('fill'))),
    fontColors: byFrequency(column.rows.map(column.colors('font'))),
  }
}

/** How many of a filter's rows are shown, and how many it has below its header. */
export interface FilterCount {
  readonly shown: number
  readonly total: number
}

/** As things are, or as they would be with a criterion for a column. */
export function filterCount(sheet: SheetModel, trial?: { col: number; criterion: FilterCriterion }): FilterCount {
  const range = grownFilterRange(sheet)
  const isShown = trial
    ? passes(sheet, range, columnsWith(sheet, trial.col, trial.criterion))
    : (row: number): boolean => !sheet.row(row).hidden
  const { rows } = new FilteredColumn(sheet, range, range.left)
  return { shown: rows.filter(isShown).length, total: rows.length }
}

/** Dates are stored as dates, since their text depends on the locale of whoever opens the file. */
export function valuesCriterion(sheet: SheetModel, col: number, chosen: readonly string[]): FilterCriterion {
  if (chosen.length === 0 || chosen.some((value) => typeof value !== 'string'))
    throw new WorkbookError('invalid-argument', 'A filter needs at least one value to show, each given as its text.')
  offsetInFilter(sheet, col)
  const column = new FilteredColumn(sheet, grownFilterRange(sheet), col)
  const values = new Map(chosen.map((value) => [valueKey(value), value.trim()]))
  const dates = new Map<string, number[]>()
  const [ofDates, ofOthers] = [new Set<string>(), new Set<string>()]
  for (const row of column.rows) {
    const key = valueKey(column.text(row))
    const date = values.has(key) ? column.date(row) : undefined
    if (date) dates.set(String(date), date)
    ;(date ? ofDates : ofOthers).add(key)
  }
  for (const key of ofDates) if (!ofOthers.has(key)) values.delete(key)
  return { kind: 'values', values: [...values.values()], dates: [...dates.values()] }
}
