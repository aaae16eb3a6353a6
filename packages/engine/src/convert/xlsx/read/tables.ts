import { formulaError } from '../../../formula/syntax/formula-error.ts'
import { type CellRange, columnName } from '../../../model/range.ts'
import type { SheetModel } from '../../../model/sheet-model.ts'
import { absoluteText, largeRange } from './ranges.ts'
import type { XmlElement } from './xml.ts'

/** A table, which becomes a plain range. */
export interface Table {
  readonly name: string
  readonly sheet: SheetModel
  readonly range: CellRange
  readonly hasHeader: boolean
  readonly hasTotals: boolean
  /** In capitals. */
  readonly columns: readonly string[]
  readonly filter: XmlElement
}

const columnKey = (name: string): string => name.replace(/\s+/g, ' ').trim().toUpperCase()

export function readTable(table: XmlElement, sheet: SheetModel): Table | undefined {
  const range = largeRange(table.get('ref'))
  return (
    range && {
      name: table.string('displayName') || table.string('name'),
      sheet,
      range,
      hasHeader: table.number('headerRowCount') !== 0,
      hasTotals: (table.number('totalsRowCount') ?? 0) > 0,
      columns: table.child('tableColumns').children.map((column) => columnKey(column.string('name'))),
      filter: table.child('autoFilter'),
    }
  )
}

/** The address of a structured reference, from what is between its outer brackets. `row` is the formula's own. */
export function tableAddress({ range, hasHeader, hasTotals, columns }: Table, inner: string, row: number): string {
  const data = [range.top + Number(hasHeader), range.bottom - Number(hasTotals)]
  const areas = new Map([
    ['#ALL', [range.top, range.bottom]],
    ['#DATA', data],
    ['#HEADERS', hasHeader ? [range.top] : []],
    ['#TOTALS', hasTotals ? [range.bottom] : []],
  ])
  const list = inner.replace(/^@/, '')
  const items = /^\s*\[/.test(list)
    ? [...list.matchAll(/\[((?:'.|[^\]'])*)\]/gs)].map((match) => match[1] ?? '')
    : [list]
  const keys = items.map(columnKey).filter((key) => key !== '')
  const named = keys.filter((key) => !key.startsWith('#')).map((key) => columns.indexOf(key.replace(/'(.)/g, '$1')))
  if (named.includes(-1)) throw formulaError('The table has no such column.', 0)
  const [left, right] =
    named.length > 0 ? [range.left + Math.min(...named), range.left + Math.max(...named)] : [range.left, range.right]
  if (list !== inner || keys.includes('#THIS ROW'))
    return [...new Set([left, right])].map((col) => `$${columnName(col)}${row + 1}`).join(':')
  const parts = keys.filter((key) => key.startsWith('#'))
  const rows = parts.length > 0 ? parts.flatMap((key) => areas.get(key) ?? []) : data
  return rows.length > 0 ? absoluteText({ top: Math.min(...rows), left, bottom: Math.max(...rows), right }) : '#REF!'
}
