import { f64, i16, u8, u16 } from '../../binary/bytes.ts'
import { functionById, type OperandClass } from '../../formula/functions/index.ts'
import {
  type Corner,
  decodeTokens,
  encodeTokens,
  OPERAND_CLASSES,
  operandCount,
  type Token,
} from '../../formula/tokens/index.ts'
import { addMemos } from '../../formula/tokens/memos.ts'
import { Attribute, baseId, Ptg, Tag } from '../../formula/tokens/token-layout.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { unlessRefused } from '../../model/conversion/conversion.ts'
import { type CellAddress, LAST_COLUMN, LAST_ROW } from '../../model/range.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import type { OldLinks } from './links.ts'
import { countedBytes, type Version } from './substreams.ts'

/** Before Excel 5, a reference to another sheet stands between these two. */
const [SHEET, END_SHEET] = [0x1a, 0x1b]
const LAST_MEMO = 0x2f
const OLD_LAST_ROW = 0x3fff
const FIXED_ID = 14
const MOST_TOKEN_BYTES = 1800

/** The size of each token with a body, in Excel 2, 3, 4 and 5. */
const SIZES: Readonly<Record<number, readonly number[]>> = {
  [Ptg.text]: [2, 2, 2, 2],
  [Ptg.attribute]: [3, 4, 4, 4],
  [SHEET]: [8, 11, 11, 11],
  [END_SHEET]: [4, 5, 5, 5],
  [Ptg.error]: [2, 2, 2, 2],
  [Ptg.boolean]: [2, 2, 2, 2],
  [Ptg.integer]: [3, 3, 3, 3],
  [Ptg.number]: [9, 9, 9, 9],
  [Ptg.array]: [7, 8, 8, 8],
  [Ptg.call]: [2, 2, 3, 3],
  [Ptg.variableCall]: [3, 3, 4, 4],
  [Ptg.name]: [8, 11, 11, 15],
  [Ptg.cell]: [4, 4, 4, 4],
  [Ptg.area]: [7, 7, 7, 7],
  [Ptg.firstMemo]: [5, 7, 7, 7],
  [Ptg.firstMemo + 1]: [5, 7, 7, 7],
  [Ptg.firstMemo + 2]: [5, 7, 7, 7],
  [Ptg.functionMemo]: [2, 3, 3, 3],
  [Ptg.lostCell]: [4, 4, 4, 4],
  [Ptg.lostArea]: [7, 7, 7, 7],
  [Ptg.cellOffset]: [4, 4, 4, 4],
  [Ptg.areaOffset]: [7, 7, 7, 7],
  [LAST_MEMO - 1]: [2, 3, 3, 3],
  [LAST_MEMO]: [2, 3, 3, 3],
  [Ptg.linkedName]: [25, 25, 25, 25],
  [Ptg.cell3d]: [18, 18, 18, 18],
  [Ptg.area3d]: [21, 21, 21, 21],
  [Ptg.lostCell3d]: [18, 18, 18, 18],
  [Ptg.lostArea3d]: [21, 21, 21, 21],
}

/** A formula's bytes: its tokens, and after them what array constants keep. */
export interface OldCode {
  readonly tokens: Uint8Array
  readonly extra: Uint8Array
}

/** In a name, and in a formula that is shared by this cell, relative references are distances. */
export type Placement = 'cell' | 'name' | CellAddress

export function oldCodeAt(data: Uint8Array, start: number, size: number): OldCode {
  return { tokens: data.subarray(start, start + size), extra: data.subarray(start + size) }
}

/** Undefined if the formula is damaged, or uses what did not carry over. */
export function convertFormula(code: OldCode, links: OldLinks, placement: Placement): FormulaCode | undefined {
  if (code.tokens.length > 2 * MOST_TOKEN_BYTES) return undefined
  const tokens = new TokenReader(code, links, placement).read()
  if (!tokens) return undefined
  let depth = 0
  for (const token of tokens) {
    const count = operandCount(token)
    if (token.kind === 'unreadable' || (count ?? 0) > depth) return undefined
    depth += 1 - (count ?? 1)
  }
  const converted = depth === 1 ? unlessRefused(() => encodeTokens(addMemos(tokens, placement === 'cell'))) : undefined
  return converted && converted.tokens.length <= MOST_TOKEN_BYTES ? converted : undefined
}

const UNREADABLE: Token = { kind: 'unreadable' }

class TokenReader {
  private readonly bytes: Uint8Array
  private readonly extra: Uint8Array
  private readonly links: OldLinks
  private readonly version: Version
  private readonly placement: Placement
  private extraAt = 0
  /** The link that the tokens between SHEET and END_SHEET belong to. */
  private link: number | undefined

  constructor({ tokens, extra }: OldCode, links: OldLinks, placement: Placement) {
    this.bytes = tokens
    this.extra = extra
    this.links = links
    this.version = links.scope.version
    this.placement = placement
  }

  read(): Token[] | undefined {
    const tokens: Token[] = []
    for (let at = 0; at < this.bytes.length; ) {
      const id = baseId(u8(this.bytes, at))
      const end = at + this.sizeAt(id, at)
      if (end > this.bytes.length) return undefined
      const token = id < Ptg.array ? this.plain(id, at, end) : this.classed(id, at)
      if (token) tokens.push(token)
      at = end
    }
    return tokens
  }

  private sizeAt(id: number, at: number): number {
    const size = SIZES[id]?.[this.version - 2] ?? 1
    if (id === Ptg.text) return size + u8(this.bytes, at + 1)
    const isChoose = id === Ptg.attribute && u8(this.bytes, at + 1) & Attribute.choose
    return isChoose ? size + (u8(this.bytes, at + 2) + 1) * (size - 2) : size
  }

  private plain(id: number, at: number, end: number): Token | undefined {
    const { bytes } = this
    if (id === Ptg.text) return { kind: 'constant', value: this.links.scope.decode(countedBytes(bytes, at + 1)) }
    if (id === SHEET || id === END_SHEET) {
      this.link = id === SHEET ? u16(bytes, at + 5) : undefined
      return undefined
    }
    if (id === Ptg.attribute && u8(bytes, at + 1) & Attribute.choose)
      return { kind: 'choose', choices: u8(bytes, at + 2) }
    if (id === Ptg.exp || id === Ptg.table) return UNREADABLE
    // The rest are as in Excel 97, but for the byte that Excel 2's attributes lack.
    const tokens =
      id === Ptg.attribute && this.version === 2 ? Uint8Array.of(id, u8(bytes, at + 1), 0, 0) : bytes.subarray(at, end)
    return decodeTokens({ tokens, extra: NO_BYTES })[0]
  }

  private classed(id: number, at: number): Token | undefined {
    const { bytes, links, link } = this
    const operand = OPERAND_CLASSES[(u8(bytes, at) >> 5) - 1] ?? 'value'
    switch (id) {
      case Ptg.array:
        return this.array(operand)
      case Ptg.call:
      case Ptg.variableCall:
        return this.call(operand, at, id === Ptg.variableCall)
      case Ptg.name:
        return this.name(operand, link ?? 0, u16(bytes, at + 1))
      case Ptg.linkedName:
        return this.name(operand, i16(bytes, at + 1), u16(bytes, at + 11))
      case Ptg.cell:
      case Ptg.area:
      case Ptg.cellOffset:
      case Ptg.areaOffset:
      case Ptg.lostCell:
      case Ptg.lostArea: {
        const span = link === undefined ? (this.placement === 'name' ? links.homeSpan() : undefined) : links.span(link)
        if (link !== undefined && span === undefined) return UNREADABLE
        return this.reference(id, operand, span, at + 1)
      }
      case Ptg.cell3d:
      case Ptg.area3d:
      case Ptg.lostCell3d:
      case Ptg.lostArea3d: {
        const target = i16(bytes, at + 1)
        const span = target > 0 ? links.span(target) : links.ownSpan(i16(bytes, at + 11), i16(bytes, at + 13))
        return span === undefined ? UNREADABLE : this.reference(id, operand, span, at + 15)
      }
      default:
        // What is left are the memos, which are made afresh.
        if (id === Ptg.firstMemo) this.extraAt += 2 + 6 * u16(this.extra, this.extraAt)
        return id <= LAST_MEMO ? undefined : UNREADABLE
    }
  }

  /** Some functions have since gained optional arguments, and so now need a count. */
  private call(operand: OperandClass, at: number, isCounted: boolean): Token {
    const id = (this.version < 4 ? u8 : u16)(this.bytes, at + (isCounted ? 2 : 1))
    if (isCounted) return { kind: 'call', operand, id, argumentCount: u8(this.bytes, at + 1) & 0x7f, variable: true }
    const definition = functionById(id)
    if (!definition) return UNREADABLE
    const argumentCount = id === FIXED_ID ? 2 : definition.minArgs
    return { kind: 'call', operand, id, argumentCount, variable: definition.minArgs !== definition.maxArgs }
  }

  private name(operand: OperandClass, link: number, index: number): Token {
    const { links } = this
    if (link > 0) {
      const linked = links.linkedName(link, index)
      return linked ? { kind: 'name', operand, ...linked } : UNREADABLE
    }
    if (index < 1 || index > links.nameCount) return UNREADABLE
    return { kind: 'name', operand, span: undefined, index: links.firstName + index - 1 }
  }

  private reference(id: number, operand: OperandClass, span: number | undefined, at: number): Token {
    // An area's id is always one more than a cell's, and odd.
    const area = id % 2 === 1
    if (id === Ptg.lostCell || id === Ptg.lostArea || id >= Ptg.lostCell3d) return { kind: 'lost', operand, span, area }
    const isDistance = this.placement === 'name' || (id !== Ptg.cell && id !== Ptg.area)
    const first = this.corner(at, at + (area ? 4 : 2), isDistance)
    const last = area ? this.corner(at + 2, at + 5, isDistance) : undefined
    const isWholeColumn = first.row === 0 && last?.row === OLD_LAST_ROW
    return {
      kind: 'reference',
      operand,
      span,
      first,
      last: isWholeColumn ? { ...last, row: LAST_ROW } : last,
      offset: false,
    }
  }

  /** The flags that Excel 97 keeps with the column stand above the row's 14 bits. */
  private corner(rowAt: number, columnAt: number, isDistance: boolean): Corner {
    const { placement } = this
    const word = u16(this.bytes, rowAt)
    const [rowRelative, colRelative] = [word >= 0x8000, (word & 0x4000) !== 0]
    let [row, col] = [word & OLD_LAST_ROW, u8(this.bytes, columnAt)]
    if (placement === 'name') row = rowRelative ? ((row << 18) >> 18) & LAST_ROW : row
    else if (placement !== 'cell' && isDistance) {
      if (rowRelative) row = (row + placement.row) & OLD_LAST_ROW
      if (colRelative) col = (col + placement.col) & LAST_COLUMN
    }
    return { row, col, rowRelative, colRelative }
  }

  private array(operand: OperandClass): Token {
    const [width, height] = [u8(this.extra, this.extraAt) || 256, u16(this.extra, this.extraAt + 1)]
    this.extraAt += 3
    const rows: CellValue[][] = []
    while (rows.length < height && this.extraAt < this.extra.length)
      rows.push(Array.from({ length: width }, () => this.constant()))
    return height > 0 && rows.length === height && this.extraAt <= this.extra.length
      ? { kind: 'array', operand, rows }
      : UNREADABLE
  }

  private constant(): CellValue {
    const { extra, extraAt: at } = this
    const tag = u8(extra, at)
    this.extraAt += tag === Tag.text ? 2 + u8(extra, at + 1) : 9
    if (tag === Tag.text) return this.links.scope.decode(countedBytes(extra, at + 1))
    if (tag === Tag.number) return f64(extra, at + 1)
    if (tag === Tag.boolean) return u8(extra, at + 1) !== 0
    return tag === Tag.error ? errorFromNumber(u8(extra, at + 1)) : null
  }
}
