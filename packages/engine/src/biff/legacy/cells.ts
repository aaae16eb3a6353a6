import type { Conversion } from '../../model/conversion/conversion.ts'
import type { SheetBuilder } from '../../model/conversion/sheet-builder.ts'
import { LAST_COLUMN } from '../../model/range.ts'
import type { FontRun } from '../../model/strings.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import { decodeRk } from '../cells/rk.ts'
import { f64, i32, u8, u16 } from '../records/bytes.ts'
import { Id } from '../records/ids.ts'
import type { OldEncoding } from './encoding.ts'
import type { OldFormats } from './formats.ts'
import { OldFormulas } from './formulas.ts'
import { OldId } from './ids.ts'
import type { OldLinks } from './links.ts'
import { countedBytes, type OldRecord } from './substreams.ts'

/** What one sheet is converted with. */
export interface SheetContext {
  readonly conversion: Conversion
  readonly builder: SheetBuilder
  readonly encoding: OldEncoding
  readonly formats: OldFormats
  readonly links: OldLinks
}

const NOT_A_NUMBER = 0xffff
const Result = { boolean: 1, error: 2 } as const

const booleanOrError = (data: Uint8Array, at: number): CellValue =>
  u8(data, at + 1) ? errorFromNumber(u8(data, at)) : u8(data, at) !== 0

/** A text result follows in a record of its own. */
function formulaResult(data: Uint8Array, at: number): CellValue {
  if (u16(data, at + 6) !== NOT_A_NUMBER) return f64(data, at)
  if (u8(data, at) === Result.boolean) return u8(data, at + 2) !== 0
  return u8(data, at) === Result.error ? errorFromNumber(u8(data, at + 2)) : ''
}

/** Reads cell records by their ids alone, since home-made writers mix those of different versions. */
export class OldCellReader {
  private readonly context: SheetContext
  private readonly formulas: OldFormulas
  private extendedXf = 0
  private lastFormula: { row: number; col: number; xf: number } | undefined

  /** The formulas of a macro sheet are commands, so only their results are taken. */
  constructor(context: SheetContext, keepsFormulas: boolean) {
    this.context = context
    this.formulas = new OldFormulas(context, keepsFormulas)
  }

  read(record: OldRecord): void {
    const { id, data } = record
    const [row, col] = [u16(data, 0), u16(data, 2)]
    const isBiff2 = id <= OldId.boolErr2 || (id === Id.formula && this.context.links.scope.version < 5)
    const at = isBiff2 ? 7 : 6
    const put = (value: CellValue): void => this.put(row, col, value, this.xfOf(data, isBiff2))
    switch (id) {
      case OldId.blank2:
      case Id.blank:
        return put(null)
      case OldId.integer2:
        return put(u16(data, at))
      case OldId.number2:
      case Id.number:
        return put(f64(data, at))
      case Id.rk:
        return put(decodeRk(i32(data, at)))
      case OldId.boolErr2:
      case Id.boolErr:
        return put(booleanOrError(data, at))
      case OldId.label2:
      case Id.label:
      case Id.richLabel:
        return this.readText(record, isBiff2)
      case Id.mulRk:
      case Id.mulBlank:
        return this.readSeveral(data, id === Id.mulRk)
      case Id.formula:
      case OldId.formula3:
      case Id.oldFormula:
        return this.readFormula(record, isBiff2)
      case OldId.string2:
      case Id.string:
        return this.readTextResult(countedBytes(data, 0, id === Id.string ? 2 : 1))
      case OldId.extendedXf2:
        this.extendedXf = u16(data, 0)
        return
      default:
        this.formulas.readGroup(record)
    }
  }

  finish(): void {
    this.formulas.finish()
  }

  private xfOf(data: Uint8Array, isBiff2: boolean): number {
    const { formats } = this.context
    return isBiff2 ? formats.xfOfCell(data, 4, this.extendedXf) : formats.xf(u16(data, 4))
  }

  private put(row: number, col: number, value: CellValue, xf: number, runs?: readonly FontRun[]): void {
    const { builder, conversion } = this.context
    if (col <= LAST_COLUMN) builder.put(row, col, value, xf, runs)
    else if (value !== null) conversion.notices.changed('misplacedCell', builder.sheet.name)
  }

  private readSeveral(data: Uint8Array, hasNumbers: boolean): void {
    const step = hasNumbers ? 6 : 2
    for (let at = 4, col = u16(data, 2); at + step + 2 <= data.length; at += step, col++)
      this.put(
        u16(data, 0),
        col,
        hasNumbers ? decodeRk(i32(data, at + 2)) : null,
        this.context.formats.xf(u16(data, at)),
      )
  }

  /** Runs count in bytes, and each may be in the code page of its own font. */
  private readText({ id, data }: OldRecord, isBiff2: boolean): void {
    const { conversion, encoding, formats } = this.context
    const xf = this.xfOf(data, isBiff2)
    const bytes = isBiff2 ? countedBytes(data, 7) : countedBytes(data, 6, 2)
    const runsAt = 8 + bytes.length
    const runs: FontRun[] = []
    let [text, start, font] = ['', 0, conversion.book.formats.get(xf).font]
    for (let run = 0; id === Id.richLabel && run < u8(data, runsAt); run++) {
      const end = Math.max(start, u8(data, runsAt + 1 + 2 * run))
      text += encoding.decodeIn(font, bytes.subarray(start, end))
      start = end
      font = formats.font(u8(data, runsAt + 2 + 2 * run))
      runs.push({ start: text.length, font: conversion.font(xf, font) })
    }
    this.put(u16(data, 0), u16(data, 2), text + encoding.decodeIn(font, bytes.subarray(start)), xf, runs)
  }

  private readFormula(record: OldRecord, isBiff2: boolean): void {
    const { data } = record
    const cell = { row: u16(data, 0), col: u16(data, 2), xf: this.xfOf(data, isBiff2) }
    const result = formulaResult(data, isBiff2 ? 7 : 6)
    this.lastFormula = result === '' ? cell : undefined
    this.put(cell.row, cell.col, result, cell.xf)
    if (cell.col <= LAST_COLUMN) this.formulas.readFormula(record, cell, isBiff2)
  }

  private readTextResult(bytes: Uint8Array): void {
    if (!this.lastFormula) return
    const { row, col, xf } = this.lastFormula
    const { encoding, conversion } = this.context
    this.put(row, col, encoding.decodeIn(conversion.book.formats.get(xf).font, bytes), xf)
  }
}
