import { ByteWriter, concatBytes, sameBytes, setU16, u8, u16, u32 } from '../../binary/bytes.ts'
import { type FormulaCode, NO_BYTES } from '../../model/cell-formula.ts'
import { Id } from '../records/ids.ts'
import type { BiffRecord } from '../records/record.ts'
import { collectVisited } from '../records/visitors.ts'
import { embeddingOf } from './embedding.ts'
import { isOldObj, type ObjPart, Part, partsOf, TABLE_TOKEN } from './obj.ts'
import { TXO_FORMULA_AT } from './text-object.ts'

/** Called for each formula in record order, and returns its replacement. One walk thus serves reading and writing. */
export type FormulaVisitor = (code: FormulaCode) => FormulaCode

/** The new tokens, or undefined if they stay as they are. None of these formulas can hold an array constant. */
function revisedTokens(tokens: Uint8Array, visit: FormulaVisitor): Uint8Array | undefined {
  if (tokens.length === 0 || u8(tokens, 0) === TABLE_TOKEN) return undefined
  const revised = visit({ tokens, extra: NO_BYTES }).tokens
  return sameBytes(revised, tokens) ? undefined : revised
}

const spliced = (data: Uint8Array, start: number, end: number, insert: ByteWriter): Uint8Array =>
  concatBytes([data.subarray(0, start), insert.finish(), data.subarray(end)])

/** A length and then tokens. */
function reviseCounted(data: Uint8Array, at: number, visit: FormulaVisitor): Uint8Array {
  const end = at + 2 + u16(data, at)
  const tokens = revisedTokens(data.subarray(at + 2, end), visit)
  return tokens ? spliced(data, at, end, new ByteWriter().u16(tokens.length).bytes(tokens)) : data
}

const TOKENS_AT = 8

/** An ObjFmla ([MS-XLS] 2.5.187): its even size, the tokens' length, four unused bytes and the tokens. */
function reviseObjFormula(data: Uint8Array, at: number, visit: FormulaVisitor): Uint8Array {
  const end = at + 2 + u16(data, at)
  const formula = data.subarray(at, end)
  const tokens = revisedTokens(formula.subarray(TOKENS_AT, TOKENS_AT + (u16(formula, 2) & 0x7fff)), visit)
  if (!tokens) return data
  const padding = tokens.length % 2
  const out = new ByteWriter().u16(TOKENS_AT - 2 + tokens.length + padding).u16(tokens.length)
  return spliced(data, at, end, out.bytes(formula.subarray(4, TOKENS_AT)).bytes(tokens).zeros(padding))
}

/** A picture may show cells. An ActiveX control has instead its place, a licence key, its cell and its list. */
function pictureFormulasAt(data: Uint8Array, { start, end }: ObjPart): number[] {
  if (u8(data, start + TOKENS_AT) !== TABLE_TOKEN) return [start]
  const flags = partsOf(data).find(({ type }) => type === Part.pictureFlags)
  const isInControlStream = flags !== undefined && (u16(data, flags.start) & 0x20) !== 0
  const keyAt = start + 2 + u16(data, start) + (isInControlStream ? 8 : 4)
  const cellAt = keyAt + 4 + u32(data, keyAt)
  return [cellAt, cellAt + 2 + u16(data, cellAt)].filter((at) => at < end)
}

function formulasAt(data: Uint8Array, part: ObjPart): number[] {
  if (part.type === Part.pictureFormula) return pictureFormulasAt(data, part)
  if (part.type === Part.list) return [part.start]
  // The size of these parts is the size of their formula.
  const isFormula = part.type === Part.macro || part.type === Part.scrollBarCell || part.type === Part.checkBoxCell
  return isFormula ? [part.start - 2] : []
}

/** The formulas of a control's linked cell and of its list. */
export function controlFormulas(obj: Uint8Array): Record<'cell' | 'list', FormulaCode | undefined> {
  const places = (...types: number[]): number[] =>
    partsOf(obj).flatMap((part) => (types.includes(part.type) ? formulasAt(obj, part) : []))
  const isActiveX = embeddingOf(obj) !== undefined
  const [cell, list] = isActiveX
    ? places(Part.pictureFormula)
    : [places(Part.checkBoxCell, Part.scrollBarCell)[0], places(Part.list)[0]]
  const codeAt = (at: number | undefined): FormulaCode | undefined =>
    at === undefined ? undefined : collectVisited<FormulaCode>((visit) => reviseObjFormula(obj, at, visit))[0]
  return { cell: codeAt(cell), list: codeAt(list) }
}

/** Goes from the end, so that a formula that grows does not move those still to come. */
function reviseObjFormulas(original: Uint8Array, visit: FormulaVisitor): Uint8Array {
  let data = original
  for (const part of partsOf(original).toReversed()) {
    const before = data
    for (const at of formulasAt(original, part).toReversed()) data = reviseObjFormula(data, at, visit)
    if (part.type === Part.pictureFormula && data !== before)
      setU16(data, part.start - 2, part.end - part.start + data.length - before.length)
  }
  return data
}

const FROM_CELL = 2

function revisedBody(record: BiffRecord, previous: BiffRecord | undefined, visit: FormulaVisitor): Uint8Array {
  const { id, data } = record
  if (id === Id.chartBrai) return reviseCounted(data, 6, visit)
  if (id === Id.txo) return reviseObjFormula(data, TXO_FORMULA_AT, visit)
  if (id === Id.obj && !isOldObj(record)) return reviseObjFormulas(data, visit)
  // A query's parameter follows its name ([MS-XLS] 2.4.193).
  const isParameter = id === Id.dbOrParamQry && previous?.id === Id.sxString
  return isParameter && (u8(data, 2) & 3) === FROM_CELL ? reviseCounted(data, 8, visit) : data
}

/** Replaces each formula of a chart, control, linked text box or query with what `visit` returns for it. */
export function reviseRecordFormulas(records: readonly BiffRecord[], visit: FormulaVisitor): readonly BiffRecord[] {
  const revised = records.map((record, index) => {
    const data = revisedBody(record, records[index - 1], visit)
    const nested = record.nested && reviseRecordFormulas(record.nested, visit)
    return data === record.data && nested === record.nested ? record : { ...record, data, nested }
  })
  return revised.every((record, index) => record === records[index]) ? records : revised
}

export const formulasIn = (records: readonly BiffRecord[]): FormulaCode[] =>
  collectVisited((visit) => reviseRecordFormulas(records, visit))
