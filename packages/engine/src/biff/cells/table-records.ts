import { Id } from '../records/ids.ts'

export const Role = { none: 0, cell: 1, other: 2 } as const

/** By record id: a record that begins with a cell's row, column and XF, another record of the cell table, or neither. */
export const TABLE_ROLES: Uint8Array = new Uint8Array(0x10000)

for (const id of [
  Id.formula,
  Id.oldFormula,
  Id.blank,
  Id.mulBlank,
  Id.number,
  Id.rk,
  Id.mulRk,
  Id.label,
  Id.richLabel,
  Id.labelSst,
  Id.boolErr,
]) {
  TABLE_ROLES[id] = Role.cell
}
for (const id of [Id.row, Id.dbCell, Id.string, Id.sharedFormula, Id.array, Id.table]) TABLE_ROLES[id] = Role.other

/** A stretch of the workbook stream. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** What Index and the shared strings need to know of a cell table that was written. */
export interface TableSummary {
  readonly firstRow: number
  /** One past the last. */
  readonly endRow: number
  /** Counted from the table's start. */
  readonly dbCellOffsets: readonly number[]
  readonly sharedStringUses: number
}
