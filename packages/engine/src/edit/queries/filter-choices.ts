import type { FilterCriterion } from '../../model/filter.ts'
import type { Locale } from '../../model/locale.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { grownFilterRange, offsetInFilter, passes } from '../filter/apply.ts'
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
  const offset = offsetInFilter(sheet, col)
  const range = grownFilterRange(sheet)
  const columns = sheet.parts.filter?.columns ?? []
  const others = columns.filter((other) => other.offset !== offset)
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
