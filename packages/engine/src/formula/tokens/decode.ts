import { f64, u8, u16, u32 } from '../../binary/bytes.ts'
import { RANGE_SIZE, readRangeList } from '../../binary/ranges.ts'
import { readShortText, readText } from '../../binary/text.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import { functionById, type OperandClass } from '../functions/index.ts'
import { Attribute, baseId, MEMO_TYPES, Ptg, readCorner, Tag, tokenSize } from './token-layout.ts'
import { BINARY_OPERATORS, OPERAND_CLASSES, type ReferenceToken, type Token, UNARY_OPERATORS } from './token-types.ts'

const UNREADABLE: Token = { kind: 'unreadable' }
/** The one-byte tokens, from Ptg.firstBinary. All formulas share them. */
const SIMPLE_TOKENS: readonly Token[] = [
  ...BINARY_OPERATORS.map((operator): Token => ({ kind: 'binary', operator })),
  ...UNARY_OPERATORS.map((operator): Token => ({ kind: 'unary', operator })),
  { kind: 'parentheses' },
  { kind: 'missing' },
]
const LABELS_WITH_EXTRA = [0x0b, 0x0d, 0x0f]
const LABELS_BEFORE_AREA = [0x0a, 0x0b]

/** A cursor over what follows the tokens. */
interface Extra {
  readonly bytes: Uint8Array
  at: number
}

/** A formula's tokens. Never throws: where the bytes stop making sense, the list ends in an 'unreadable' token. */
export function decodeTokens(code: FormulaCode): Token[] {
  return decode(code.tokens, { bytes: code.extra, at: 0 })
}

/** How much of `code.extra` the tokens use, for records in which other fields follow it. */
export function extraSize(code: FormulaCode): number {
  const extra = { bytes: code.extra, at: 0 }
  decode(code.tokens, extra)
  return Math.min(extra.at, code.extra.length)
}

function decode(bytes: Uint8Array, extra: Extra): Token[] {
  const tokens: Token[] = []
  for (let at = 0; at < bytes.length; ) {
    const size = tokenSize(bytes, at)
    const token = size === 0 ? UNREADABLE : decodeToken(bytes, at, extra)
    tokens.push(token)
    if (token === UNREADABLE) break
    at += size
  }
  return tokens
}

function decodeToken(bytes: Uint8Array, at: number, extra: Extra): Token {
  const id = u8(bytes, at)
  if (id >= Ptg.array) return readReference(bytes, at) ?? decodeClassed(bytes, at, extra)
  switch (id) {
    case Ptg.integer:
      return { kind: 'constant', value: u16(bytes, at + 1) }
    case Ptg.number:
      return { kind: 'constant', value: f64(bytes, at + 1) }
    case Ptg.text:
      return { kind: 'constant', value: readShortText(bytes, at + 1).text }
    case Ptg.boolean:
      return { kind: 'constant', value: u8(bytes, at + 1) !== 0 }
    case Ptg.error:
      return { kind: 'constant', value: errorFromNumber(u8(bytes, at + 1)) }
    case Ptg.attribute:
      return decodeAttribute(bytes, at)
    case Ptg.label:
      return decodeLabel(bytes, at, extra)
    case Ptg.exp:
    case Ptg.table:
      return { kind: 'member', table: id === Ptg.table, row: u16(bytes, at + 1), col: u16(bytes, at + 3) }
    default:
      return SIMPLE_TOKENS[id - Ptg.firstBinary] ?? UNREADABLE
  }
}

const classAt = (bytes: Uint8Array, at: number): OperandClass => OPERAND_CLASSES[(u8(bytes, at) >> 5) - 1] ?? 'value'

/** The token at `at`, if it is a reference. */
export function readReference(bytes: Uint8Array, at: number): ReferenceToken | undefined {
  const id = baseId(u8(bytes, at))
  const isArea = id === Ptg.area || id === Ptg.areaOffset || id === Ptg.area3d
  if (!isArea && id !== Ptg.cell && id !== Ptg.cellOffset && id !== Ptg.cell3d) return undefined
  const has3d = id >= Ptg.cell3d
  const start = at + (has3d ? 3 : 1)
  return {
    kind: 'reference',
    operand: classAt(bytes, at),
    span: has3d ? u16(bytes, at + 1) : undefined,
    first: readCorner(bytes, start, start + (isArea ? 4 : 2)),
    last: isArea ? readCorner(bytes, start + 2, start + 6) : undefined,
    offset: id === Ptg.cellOffset || id === Ptg.areaOffset,
  }
}

function decodeClassed(bytes: Uint8Array, at: number, extra: Extra): Token {
  const id = baseId(u8(bytes, at))
  const operand = classAt(bytes, at)
  const word = u16(bytes, at + 1)
  switch (id) {
    case Ptg.call: {
      const argumentCount = functionById(word)?.minArgs
      if (argumentCount === undefined) return UNREADABLE
      return { kind: 'call', operand, id: word, argumentCount, variable: false }
    }
    case Ptg.variableCall:
      return { kind: 'call', operand, id: u16(bytes, at + 2), argumentCount: word & 0x7f, variable: true }
    case Ptg.name:
      return { kind: 'name', operand, span: undefined, index: word - 1 }
    case Ptg.linkedName:
      return { kind: 'name', operand, span: word, index: u16(bytes, at + 3) - 1 }
    case Ptg.lostCell:
    case Ptg.lostArea:
      return { kind: 'lost', operand, span: undefined, area: id === Ptg.lostArea }
    case Ptg.lostCell3d:
    case Ptg.lostArea3d:
      return { kind: 'lost', operand, span: word, area: id === Ptg.lostArea3d }
    case Ptg.array:
      return decodeArray(operand, extra)
    default:
      return decodeMemo(bytes, at, extra)
  }
}

function decodeAttribute(bytes: Uint8Array, at: number): Token {
  const flags = u8(bytes, at + 1)
  if (flags & Attribute.sum) return { kind: 'sum' }
  if (flags & Attribute.if) return { kind: 'if' }
  if (flags & Attribute.goto) return { kind: 'goto' }
  if (flags & Attribute.choose) return { kind: 'choose', choices: u16(bytes, at + 2) }
  if (flags & Attribute.assignment) return { kind: 'assignment' }
  if (flags === Attribute.volatile) return { kind: 'volatile' }
  const count = flags & Attribute.space ? u8(bytes, at + 3) : 0
  return { kind: 'space', type: u8(bytes, at + 2), count, volatile: (flags & Attribute.volatile) !== 0 }
}

function decodeLabel(bytes: Uint8Array, at: number, extra: Extra): Token {
  const type = u8(bytes, at + 1)
  const start = extra.at
  if (LABELS_WITH_EXTRA.includes(type)) extra.at += 4 + 4 * (u32(extra.bytes, start) & 0x3fffffff)
  return {
    kind: 'label',
    type,
    cell: readCorner(bytes, at + 2, at + 4),
    extra: extra.bytes.subarray(start, extra.at),
    isOperand: !LABELS_BEFORE_AREA.includes(type),
  }
}

function decodeMemo(bytes: Uint8Array, at: number, extra: Extra): Token {
  const type = MEMO_TYPES[baseId(u8(bytes, at)) - Ptg.firstMemo] ?? 'function'
  const start = at + tokenSize(bytes, at)
  const end = Math.min(bytes.length, start + u16(bytes, start - 2))
  let length = 0
  for (let next = start; next < end; length++) next += tokenSize(bytes, next) || end
  const areas = type === 'areas' ? readRangeList(extra.bytes, extra.at) : []
  if (type === 'areas') extra.at += 2 + RANGE_SIZE * areas.length
  return { kind: 'memo', operand: classAt(bytes, at), type, length, areas }
}

function decodeArray(operand: OperandClass, extra: Extra): Token {
  const width = u8(extra.bytes, extra.at) + 1
  const height = u16(extra.bytes, extra.at + 1) + 1
  extra.at += 3
  const rows: CellValue[][] = []
  while (rows.length < height) {
    rows.push(Array.from({ length: width }, () => readTaggedValue(extra)))
    if (extra.at > extra.bytes.length) return UNREADABLE
  }
  return { kind: 'array', operand, rows }
}

/** Reads a value of an array constant, and steps over it. */
export function readTaggedValue(cursor: Extra): CellValue {
  const { bytes, at } = cursor
  cursor.at += 9
  switch (u8(bytes, at)) {
    case Tag.number:
      return f64(bytes, at + 1)
    case Tag.boolean:
      return u8(bytes, at + 1) !== 0
    case Tag.error:
      return errorFromNumber(u8(bytes, at + 1))
    case Tag.text: {
      const { text, end } = readText(bytes, at + 1)
      cursor.at = end
      return text
    }
    default:
      return null
  }
}
