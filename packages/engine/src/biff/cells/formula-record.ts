import { ByteWriter, f64, u8, u16 } from '../../binary/bytes.ts'
import { needsWide } from '../../binary/text.ts'
import { unshareFormula } from '../../formula/tokens/shift.ts'
import { type CellFormula, type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { type CellStore, KIND_MASK, Kind, STALE, slotOf, type Tile, XF_SHIFT } from '../../model/cell-store.ts'
import { cellKey, columnOfKey, containsCell, rowOfKey } from '../../model/range.ts'
import { ContinuedReader, ContinuedWriter } from '../records/continued-text.ts'
import { Id } from '../records/ids.ts'
import { type BiffRecord, MAX_RECORD_SIZE, makeRecord, writeRecord } from '../records/record.ts'
import { flagsOf, groupOrigins, groupRecord, readCode, readGroup, writeCode } from './formula-group.ts'

// [MS-XLS] 2.4.127 and 2.5.133
const CODE_AT = 20
const NOT_A_NUMBER = 0xffff
const Result = { text: 0, boolean: 1, error: 2, emptyText: 3 } as const
const RESULT_KINDS: readonly number[] = [Kind.ownText, Kind.boolean, Kind.error, Kind.ownText]
const Flag = { alwaysCalculate: 1, calculateOnLoad: 2, shared: 8, oldRecordId: 0x10000 } as const

/** The only token of a cell that belongs to a group; it names the group's first cell. */
const Pointer = { formula: 0x01, table: 0x02 } as const

/** Reads Formula records with the String, ShrFmla, Array and Table records that follow them. */
export class FormulaReader {
  private readonly cells: CellStore
  private readonly isUncalculated: boolean
  private readonly groupsByHost = new Map<number, CellFormula>()
  private readonly groupsByCorner = new Map<number, CellFormula>()
  private readonly members: number[] = []
  private lastKey = -1

  constructor(cells: CellStore, isUncalculated: boolean) {
    this.cells = cells
    this.isUncalculated = isUncalculated
  }

  readFormula(id: number, bytes: Uint8Array, at: number, end: number, xf: number): void {
    const [row, col] = [u16(bytes, at), u16(bytes, at + 2)]
    const flags = u16(bytes, at + 14) | (id === Id.oldFormula ? Flag.oldRecordId : 0)
    const code = readCode(bytes, at + CODE_AT, end)
    const isNumber = u16(bytes, at + 12) !== NOT_A_NUMBER
    const kind = isNumber ? Kind.number : (RESULT_KINDS[u8(bytes, at + 6)] ?? Kind.ownText)
    const stale = this.isUncalculated && flags & Flag.calculateOnLoad ? STALE : 0
    const formula: CellFormula | undefined = code.tokens.length > 0 ? { kind: 'single', code, flags } : undefined
    this.cells.putRaw(
      row,
      col,
      kind | stale | (xf << XF_SHIFT),
      isNumber ? f64(bytes, at + 6) : u8(bytes, at + 8),
      formula,
    )
    this.lastKey = cellKey(row, col)
    if (code.tokens[0] === Pointer.formula || code.tokens[0] === Pointer.table) this.members.push(this.lastKey)
  }

  /** Takes a record that belongs to the last Formula record. */
  readCompanion(record: BiffRecord): void {
    if (this.lastKey < 0) return
    const [row, col] = [rowOfKey(this.lastKey), columnOfKey(this.lastKey)]
    const formula = this.cells.formulaAt(row, col)
    if (record.id === Id.string) {
      const reader = new ContinuedReader(record)
      this.cells
        .tileFor(row, col)
        .setObjects(slotOf(row, col), formula, reader.characters(reader.u16(), (reader.u8() & 1) === 1))
      return
    }
    const group = readGroup(record, formula?.flags)
    groupOrigins.set(group, { record, host: this.lastKey })
    this.groupsByHost.set(this.lastKey, group)
    if (group.kind !== 'single') this.groupsByCorner.set(cellKey(group.range.top, group.range.left), group)
  }

  /** Gives each member its group. A pointer that leads nowhere stays as it is. */
  finish(): void {
    for (const key of this.members) {
      const formulas = this.cells.tileAt(rowOfKey(key), columnOfKey(key))?.formulas
      const slot = slotOf(rowOfKey(key), columnOfKey(key))
      const pointer = formulas?.[slot]
      if (!formulas || pointer?.kind !== 'single') continue
      const target = cellKey(u16(pointer.code.tokens, 1), u8(pointer.code.tokens, 3))
      formulas[slot] = this.groupsByHost.get(target) ?? this.groupsByCorner.get(target) ?? pointer
    }
  }
}

/** Writes one sheet's formula cells, which must come row by row. */
export class FormulaWriter {
  private readonly out: ByteWriter
  private readonly keptFlags: number
  /** What the members of each group point at; undefined for a shared formula that lost its first cell. */
  private readonly pointers = new Map<CellFormula, FormulaCode | undefined>()

  /** In a sheet that is marked as uncalculated, the flag to calculate on loading is what tells a stale result. */
  constructor(out: ByteWriter, isUncalculated: boolean) {
    this.out = out
    this.keptFlags = ~(Flag.shared | (isUncalculated ? Flag.calculateOnLoad : 0))
  }

  write(row: number, col: number, tile: Tile, slot: number, formula: CellFormula): void {
    const groupDefinition =
      formula.kind === 'single' || this.pointers.has(formula) ? undefined : this.startGroup(row, col, formula)
    const code = this.codeOf(row, col, formula)
    const tag = tile.tags[slot] as number
    const text = (tag & KIND_MASK) === Kind.ownText ? (tile.texts?.[slot] ?? '') : undefined
    const isShared = formula.kind === 'shared' && code.tokens[0] === Pointer.formula
    const flags =
      (flagsOf(formula) & this.keptFlags) |
      (isShared ? Flag.shared : 0) |
      (tag & STALE ? Flag.alwaysCalculate | Flag.calculateOnLoad : 0)
    const id = flags & Flag.oldRecordId ? Id.oldFormula : Id.formula
    const size = CODE_AT + 2 + code.tokens.length + code.extra.length
    const body = size <= MAX_RECORD_SIZE ? this.out.u16(id).u16(size) : new ByteWriter(size)
    body
      .u16(row)
      .u16(col)
      .u16(tag >>> XF_SHIFT)
    writeResult(body, tag & KIND_MASK, tile.numbers[slot] as number, text)
    writeCode(body.u16(flags).u32(0), code)
    if (body !== this.out) writeRecord(this.out, makeRecord(id, body.finish()))
    if (groupDefinition) writeRecord(this.out, groupDefinition)
    if (text) writeTextRecord(this.out, Id.string, NO_BYTES, text)
  }

  private startGroup(
    row: number,
    col: number,
    group: Exclude<CellFormula, { kind: 'single' }>,
  ): BiffRecord | undefined {
    const origin = groupOrigins.get(group)
    const isDissolved = group.kind === 'shared' && origin?.host !== cellKey(row, col)
    const tokens = new ByteWriter(5)
      .u8(group.kind === 'table' ? Pointer.table : Pointer.formula)
      .u16(row)
      .u16(col)
      .finish()
    this.pointers.set(group, isDissolved ? undefined : { tokens, extra: NO_BYTES })
    if (group.kind === 'shared') return isDissolved ? undefined : origin?.record
    return origin?.record ?? groupRecord(group)
  }

  private codeOf(row: number, col: number, formula: CellFormula): FormulaCode {
    if (formula.kind === 'single') return formula.code
    const pointer = this.pointers.get(formula)
    if (formula.kind !== 'shared') return pointer as FormulaCode
    return pointer && containsCell(formula.range, row, col) ? pointer : unshareFormula(formula.code, row, col)
  }
}

function writeResult(out: ByteWriter, kind: number, number: number, text: string | undefined): void {
  if (kind === Kind.number || kind === Kind.blank) out.f64(number)
  else if (text !== undefined)
    out
      .u32(text ? Result.text : Result.emptyText)
      .u16(0)
      .u16(NOT_A_NUMBER)
  else
    out
      .u16(kind === Kind.boolean ? Result.boolean : Result.error)
      .u32(number)
      .u16(NOT_A_NUMBER)
}

/** A record that ends in text of any length. */
export function writeTextRecord(out: ByteWriter, id: number, head: Uint8Array, text: string): void {
  const writer = new ContinuedWriter()
  const wide = needsWide(text)
  writer.out.bytes(head).u16(text.length).u8(Number(wide))
  writer.characters(text, wide)
  writeRecord(out, writer.finish(id))
}
