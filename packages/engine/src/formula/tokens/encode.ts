import { ByteWriter } from '../../binary/bytes.ts'
import { writeRangeList } from '../../binary/ranges.ts'
import { writeShortText, writeText } from '../../binary/text.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { type CellValue, ERRORS, errorNumber } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import type { OperandClass } from '../functions/index.ts'
import { Attribute, columnWord, MEMO_TYPES, Ptg, Tag } from './token-layout.ts'
import {
  BINARY_OPERATORS,
  type Constant,
  type MemoToken,
  OPERAND_CLASSES,
  operandCount,
  type ReferenceToken,
  type Token,
  UNARY_OPERATORS,
} from './token-types.ts'

/** An IF or a CHOOSE whose call is yet to come. */
interface Branching {
  /** How many operands there were, its first argument among them. */
  readonly depth: number
  /** Where its first distance is stored. */
  readonly at: number
  /** Undefined for IF. */
  readonly choices: number | undefined
  /** Where each of its 'goto' tokens ends. */
  readonly ends: number[]
}

/** The bytes of a formula. It works out the distances of jumps and the sizes of subexpressions. */
export function encodeTokens(tokens: readonly Token[]): FormulaCode {
  const out = new ByteWriter()
  const extra = new ByteWriter(0)
  const ends: number[] = []
  const open: Branching[] = []
  let depth = 0
  for (const token of tokens) {
    const start = out.length
    writeToken(out, extra, token)
    ends.push(out.length)
    depth += 1 - (operandCount(token) ?? 1)
    if (token.kind === 'if') open.push({ depth, at: start + 2, choices: undefined, ends: [] })
    else if (token.kind === 'choose') open.push({ depth, at: start + 4, choices: token.choices, ends: [] })
    else if (token.kind === 'goto') open.at(-1)?.ends.push(out.length)
    else if (token.kind === 'call' && open.at(-1)?.depth === depth) writeJumps(out, open.pop() as Branching)
  }
  tokens.forEach((token, index) => {
    const start = ends[index] as number
    if (token.kind === 'memo') out.patchU16(start - 2, (ends[index + token.length] ?? out.length) - start)
  })
  return { tokens: out.finish().slice(), extra: extra.length > 0 ? extra.finish() : NO_BYTES }
}

function writeJumps(out: ByteWriter, { at, choices, ends }: Branching): void {
  for (const end of ends) out.patchU16(end - 2, out.length - end - 1)
  if (choices === undefined) out.patchU16(at, (ends[0] ?? at + 2) - at - 2)
  else
    for (const [index, start] of [at + 2 * choices + 2, ...ends.slice(0, choices)].entries())
      out.patchU16(at + 2 * index, start - at)
}

const classed = (id: number, operand: OperandClass): number => id + 0x20 * OPERAND_CLASSES.indexOf(operand)

export function writeToken(out: ByteWriter, extra: ByteWriter, token: Token): ByteWriter {
  switch (token.kind) {
    case 'reference':
      return writeReference(out, token)
    case 'constant':
      return writeConstant(out, token.value)
    case 'binary':
      return out.u8(Ptg.firstBinary + BINARY_OPERATORS.indexOf(token.operator))
    case 'unary':
      return out.u8(Ptg.firstUnary + UNARY_OPERATORS.indexOf(token.operator))
    case 'parentheses':
    case 'missing':
      return out.u8(Ptg[token.kind])
    case 'call':
      if (!token.variable) return out.u8(classed(Ptg.call, token.operand)).u16(token.id)
      return out.u8(classed(Ptg.variableCall, token.operand)).u8(token.argumentCount).u16(token.id)
    case 'name':
      if (token.span === undefined) out.u8(classed(Ptg.name, token.operand))
      else out.u8(classed(Ptg.linkedName, token.operand)).u16(token.span)
      return out.u32(token.index + 1)
    case 'lost':
      if (token.span === undefined) out.u8(classed(Ptg.lostCell + Number(token.area), token.operand))
      else out.u8(classed(Ptg.lostCell3d + Number(token.area), token.operand)).u16(token.span)
      return token.area ? out.u32(0).u32(0) : out.u32(0)
    case 'array':
      extra.u8((token.rows[0]?.length ?? 1) - 1).u16(token.rows.length - 1)
      for (const value of token.rows.flat()) writeTaggedValue(extra, value)
      return out.u8(classed(Ptg.array, token.operand)).zeros(7)
    case 'memo':
      return writeMemo(out, extra, token)
    case 'space':
      out.u8(Ptg.attribute).u8(Attribute.space | (token.volatile ? Attribute.volatile : 0))
      return out.u8(token.type).u8(token.count)
    case 'choose':
      out.u8(Ptg.attribute).u8(Attribute.choose).u16(token.choices)
      return out.zeros(2 * token.choices + 2)
    case 'label':
      extra.bytes(token.extra)
      return out.u8(Ptg.label).u8(token.type).u16(token.cell.row).u16(columnWord(token.cell))
    case 'member':
      out.u8(token.table ? Ptg.table : Ptg.exp)
      return out.u16(token.row).u16(token.col)
    case 'unreadable':
      throw new WorkbookError('cannot-adjust', 'A damaged formula cannot be rewritten.')
    default:
      return out.u8(Ptg.attribute).u8(Attribute[token.kind]).u16(0)
  }
}

function writeReference(out: ByteWriter, { operand, span, first, last, offset }: ReferenceToken): ByteWriter {
  const cellId = span !== undefined ? Ptg.cell3d : offset ? Ptg.cellOffset : Ptg.cell
  out.u8(classed(cellId + (last ? 1 : 0), operand))
  if (span !== undefined) out.u16(span)
  if (!last) return out.u16(first.row).u16(columnWord(first))
  return out.u16(first.row).u16(last.row).u16(columnWord(first)).u16(columnWord(last))
}

function writeConstant(out: ByteWriter, value: Constant): ByteWriter {
  if (typeof value === 'string') return writeShortText(out.u8(Ptg.text), value)
  if (typeof value === 'boolean') return out.u8(Ptg.boolean).u8(Number(value))
  if (typeof value === 'object') return out.u8(Ptg.error).u8(errorNumber(value))
  return Object.is(value & 0xffff, value) ? out.u8(Ptg.integer).u16(value) : out.u8(Ptg.number).f64(value)
}

function writeMemo(out: ByteWriter, extra: ByteWriter, { type, operand, areas }: MemoToken): ByteWriter {
  out.u8(classed(Ptg.firstMemo + MEMO_TYPES.indexOf(type), operand))
  if (type === 'areas') writeRangeList(extra, areas)
  if (type !== 'function') out.u32(type === 'error' ? errorNumber(ERRORS.null) : 0)
  return out.u16(0)
}

function writeTaggedValue(out: ByteWriter, value: CellValue): ByteWriter {
  if (typeof value === 'string') return writeText(out.u8(Tag.text), value)
  if (typeof value === 'number') return out.u8(Tag.number).f64(value)
  if (typeof value === 'boolean') return out.u8(Tag.boolean).u8(Number(value)).zeros(7)
  return value ? out.u8(Tag.error).u8(errorNumber(value)).zeros(7) : out.u8(Tag.empty).zeros(8)
}
