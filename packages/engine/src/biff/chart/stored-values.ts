import { ByteWriter, f64, u8, u16, words } from '../../binary/bytes.ts'
import { readText, writeBareText } from '../../binary/text.ts'
import { MAX_CHART_POINTS } from '../../model/chart.ts'
import { type CellValue, errorFromNumber, errorNumber } from '../../model/value.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { Role } from './layouts.ts'
import type { ChartNode } from './tree.ts'

/** In a chart, the field that would name a cell's XF names a number format. */
export interface StoredColumn {
  readonly values: readonly CellValue[]
  readonly formatId: number
}

/** A chart's copy of its data, by role and then by series. It stands last, as cells: a row is a point, a column a series. */
export type StoredValues = ReadonlyMap<number, ReadonlyMap<number, StoredColumn>>

const CELLS: readonly number[] = [Id.number, Id.label, Id.boolErr, Id.blank]
const STORED_ROLES = [Role.categories, Role.values, Role.sizes]
const MAX_TEXT = 255
/** Far more than a real chart stores. A few damaged row numbers must not fill the memory with empty points. */
const MAX_SLOTS = 1 << 22

function storedValue({ id, data }: BiffRecord): CellValue {
  if (id === Id.number) return Number.isFinite(f64(data, 6)) ? f64(data, 6) : null
  if (id === Id.label) return readText(data, 6).text
  if (id === Id.blank) return null
  return u8(data, 7) ? errorFromNumber(u8(data, 6)) : u8(data, 6) !== 0
}

export function readStoredValues(root: ChartNode): StoredValues {
  const stored = new Map<number, ReadonlyMap<number, StoredColumn>>()
  let columns: Map<number, { values: CellValue[]; formatId: number }> | undefined
  let slots = 0
  for (const record of root.children ?? []) {
    const [row, col] = [u16(record.data, 0), u16(record.data, 2)]
    if (record.id === Id.chartSiIndex) {
      columns = new Map()
      stored.set(row, columns)
    } else if (columns && CELLS.includes(record.id) && row < MAX_CHART_POINTS && slots < MAX_SLOTS) {
      const column = columns.get(col) ?? { values: [], formatId: 0 }
      const { values } = column
      columns.set(col, column)
      column.formatId ||= u16(record.data, 4)
      for (; values.length <= row; slots++) values.push(null)
      values[row] = storedValue(record)
    }
  }
  return stored
}

/** A value as it reads back once it is stored. */
export const storable = (value: CellValue): CellValue => (typeof value === 'string' ? value.slice(0, MAX_TEXT) : value)

function cellRecord(row: number, col: number, { values, formatId }: StoredColumn): BiffRecord {
  const value = values[row] ?? null
  const out = new ByteWriter(16).u16(row).u16(col).u16(formatId)
  if (value === null) return { id: Id.blank, data: out.finish() }
  if (typeof value === 'number') return { id: Id.number, data: out.f64(value).finish() }
  if (typeof value === 'string') {
    const text = value.slice(0, MAX_TEXT)
    return { id: Id.label, data: writeBareText(out.u16(text.length), text, true).finish() }
  }
  const isError = typeof value === 'object'
  return { id: Id.boolErr, data: out.bytes(isError ? [errorNumber(value), 1] : [Number(value), 0]).finish() }
}

export function withStoredValues(root: ChartNode, stored: StoredValues): ChartNode {
  const cells: BiffRecord[] = []
  let [height, width] = [0, 0]
  for (const role of STORED_ROLES) {
    cells.push({ id: Id.chartSiIndex, data: words(role) })
    const columns = [...(stored.get(role) ?? [])].sort(([a], [b]) => a - b)
    const length = columns.reduce((most, [, { values }]) => Math.max(most, values.length), 0)
    for (let row = 0; row < length; row++)
      for (const [col, column] of columns) if (row < column.values.length) cells.push(cellRecord(row, col, column))
    height = Math.max(height, length)
    width = Math.max(width, (columns.at(-1)?.[0] ?? -1) + 1)
  }
  const dimensions = { id: Id.dimensions, data: words(0, 0, height, 0, 0, width, 0) }
  const children = root.children ?? []
  const isOld = ({ id }: BiffRecord): boolean => id === Id.dimensions || id === Id.chartSiIndex || CELLS.includes(id)
  const first = children.findIndex(isOld)
  const at = first < 0 ? children.findIndex(({ id }) => id === Id.chart) + 1 : first
  const after = children.slice(at).filter((child) => !isOld(child))
  return { ...root, children: children.slice(0, at).concat(dimensions, cells, after) }
}
