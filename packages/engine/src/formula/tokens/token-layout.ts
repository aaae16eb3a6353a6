import { u8, u16 } from '../../binary/bytes.ts'
import { LAST_COLUMN } from '../../model/range.ts'
import type { Corner } from './token-types.ts'

/** Token ids ([MS-XLS] 2.5.198.25). Those from 0x20 are given in the reference class; each other class adds 0x20. */
export const Ptg = {
  exp: 0x01,
  table: 0x02,
  firstBinary: 0x03,
  firstUnary: 0x12,
  parentheses: 0x15,
  missing: 0x16,
  text: 0x17,
  label: 0x18,
  attribute: 0x19,
  error: 0x1c,
  boolean: 0x1d,
  integer: 0x1e,
  number: 0x1f,
  array: 0x20,
  call: 0x21,
  variableCall: 0x22,
  name: 0x23,
  cell: 0x24,
  area: 0x25,
  firstMemo: 0x26,
  functionMemo: 0x29,
  lostCell: 0x2a,
  lostArea: 0x2b,
  cellOffset: 0x2c,
  areaOffset: 0x2d,
  linkedName: 0x39,
  cell3d: 0x3a,
  area3d: 0x3b,
  lostCell3d: 0x3c,
  lostArea3d: 0x3d,
} as const

export const Attribute = { volatile: 1, if: 2, choose: 4, goto: 8, sum: 0x10, assignment: 0x20, space: 0x40 } as const
export const MEMO_TYPES = ['areas', 'error', 'noMemory', 'function'] as const
/** The tags of an array constant's values ([MS-XLS] 2.5.192). */
export const Tag = { empty: 0, number: 1, text: 2, boolean: 4, error: 0x10 } as const

const COLUMN_RELATIVE = 0x4000
const ROW_RELATIVE = 0x8000

// biome-ignore format: a row for each sixteen ids; 0 marks those that do not exist
const SIZES = [
  0, 5, 5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 3, 6, 4, 0, 0, 2, 2, 3, 9,
  8, 3, 4, 5, 5, 9, 7, 7, 7, 3, 5, 9, 5, 9, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 7, 7, 11, 7, 11, 0, 0,
]

/** An id without its class. */
export const baseId = (id: number): number => (id < 0x40 || id > 0x7f ? id : (id & 0x1f) | 0x20)

/** The size of the token at `at`, or 0 if it is unknown or cut short. */
export function tokenSize(bytes: Uint8Array, at: number): number {
  const id = baseId(u8(bytes, at))
  let size = SIZES[id] ?? 0
  if (id === Ptg.text) size += u8(bytes, at + 1) << (u8(bytes, at + 2) & 1)
  else if (id === Ptg.attribute && u8(bytes, at + 1) & Attribute.choose) size += 2 * u16(bytes, at + 2) + 2
  return at + size <= bytes.length ? size : 0
}

export function readCorner(bytes: Uint8Array, rowAt: number, columnAt: number): Corner {
  const column = u16(bytes, columnAt)
  return {
    row: u16(bytes, rowAt),
    col: column & LAST_COLUMN,
    rowRelative: (column & ROW_RELATIVE) !== 0,
    colRelative: (column & COLUMN_RELATIVE) !== 0,
  }
}

export function columnWord({ col, rowRelative, colRelative }: Corner): number {
  return col | (rowRelative ? ROW_RELATIVE : 0) | (colRelative ? COLUMN_RELATIVE : 0)
}

/** A formula that calls a volatile function says so in its first token. */
export const isVolatile = (tokens: Uint8Array): boolean =>
  tokens[0] === Ptg.attribute && (u8(tokens, 1) & Attribute.volatile) !== 0
