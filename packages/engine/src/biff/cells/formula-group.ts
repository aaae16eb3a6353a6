import { bitLayout } from '../../binary/bit-layout.ts'
import { ByteWriter, u8, u16 } from '../../binary/bytes.ts'
import { isVolatile } from '../../formula/tokens/token-layout.ts'
import {
  type ArrayFormula,
  type CellFormula,
  type DataTable,
  type FormulaCode,
  NO_BYTES,
} from '../../model/cell-formula.ts'
import type { CellAddress, CellRange } from '../../model/range.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, makeRecord, wholeBody } from '../records/record.ts'

// The ShrFmla, Array and Table records, each of which follows the Formula record of its first cell.

export interface GroupOrigin {
  readonly record: BiffRecord
  /** The key of the cell that the record followed. */
  readonly host: number
}

/** The record behind each group that is still as it was read. */
export const groupOrigins: WeakMap<CellFormula, GroupOrigin> = new WeakMap()

/** [MS-XLS] 2.4.313. */
const TABLE = bitLayout({
  alwaysCalculate: [6, 0, 1],
  firstIsRowInput: [6, 2, 1],
  hasTwoInputs: [6, 3, 1],
  firstDeleted: [6, 4, 1],
  secondDeleted: [6, 5, 1],
  firstRow: [8, 0, 16],
  firstColumn: [10, 0, 16],
  secondRow: [12, 0, 16],
  secondColumn: [14, 0, 16],
})

/** A size, the tokens, and their extra data up to the end ([MS-XLS] 2.5.198.3). */
export function readCode(bytes: Uint8Array, at: number, end: number): FormulaCode {
  const tokensEnd = Math.min(at + 2 + u16(bytes, at), end)
  return {
    tokens: bytes.subarray(at + 2, tokensEnd),
    extra: tokensEnd < end ? bytes.subarray(tokensEnd, end) : NO_BYTES,
  }
}

export const writeCode = (out: ByteWriter, { tokens, extra }: FormulaCode): ByteWriter =>
  out.u16(tokens.length).bytes(tokens).bytes(extra)

export function readGroup(record: BiffRecord, flags: number | undefined): CellFormula {
  const body = wholeBody(record)
  const range: CellRange = { top: u16(body, 0), left: u8(body, 4), bottom: u16(body, 2), right: u8(body, 5) }
  if (record.id === Id.sharedFormula) return { kind: 'shared', range, flags, code: readCode(body, 8, body.length) }
  if (record.id === Id.array) return { kind: 'array', range, flags, code: readCode(body, 12, body.length) }
  const bits = TABLE.read(body)
  const first = bits.firstDeleted ? null : { row: bits.firstRow, col: bits.firstColumn & 0xff }
  const second = bits.secondDeleted ? null : { row: bits.secondRow, col: bits.secondColumn & 0xff }
  if (bits.hasTwoInputs) return { kind: 'table', range, flags, rowInput: first, columnInput: second }
  return { kind: 'table', range, flags, [bits.firstIsRowInput ? 'rowInput' : 'columnInput']: first }
}

const ALWAYS_CALCULATE = 1

/** The flags that a formula was read with. A typed one has none, and gets fAlwaysCalc as in Excel if it is volatile. */
export function flagsOf(formula: CellFormula): number {
  return formula.flags ?? (formula.kind !== 'table' && isVolatile(formula.code.tokens) ? ALWAYS_CALCULATE : 0)
}

export function groupRecord(group: ArrayFormula | DataTable): BiffRecord {
  const { top, bottom, left, right } = group.range
  const out = new ByteWriter().u16(top).u16(bottom).u8(left).u8(right)
  const alwaysCalculate = flagsOf(group) & ALWAYS_CALCULATE
  if (group.kind === 'array')
    return makeRecord(Id.array, writeCode(out.u16(alwaysCalculate).u32(0), group.code).finish())
  const [first, second] = [group.rowInput, group.columnInput].filter((input) => input !== undefined)
  const field = (input: CellAddress | null | undefined, name: keyof CellAddress): number =>
    input === null ? 0xffff : (input?.[name] ?? 0)
  const data = TABLE.write(out.zeros(10).finish(), {
    alwaysCalculate,
    firstIsRowInput: group.rowInput !== undefined,
    hasTwoInputs: second !== undefined,
    firstDeleted: first === null,
    secondDeleted: second === null,
    firstRow: field(first, 'row'),
    firstColumn: field(first, 'col'),
    secondRow: field(second, 'row'),
    secondColumn: field(second, 'col'),
  })
  return { id: Id.table, data }
}
