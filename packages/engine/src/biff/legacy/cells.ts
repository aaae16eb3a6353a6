import { f64, i32, u8, u16 } from '../../binary/bytes.ts'
import type { Conversion } from '../../model/conversion/conversion.ts'
import type { SheetBuilder } from '../../model/conversion/sheet-builder.ts'
import { LAST_COLUMN } from '../../model/range.ts'
import type { FontRun } from '../../model/strings.ts'
import { type CellValue, errorFromNumber } from '../../model/value.ts'
import { decodeRk } from '../cells/rk.ts'
import { Id } from '../records/ids.ts'
import type { OldEncoding } from './encoding.ts'
import type { OldFormats } from './formats.ts'
import { OldFormulas } from './formulas.ts'
import { OldId } from './ids.ts'
import { readLabel } from './labels.ts'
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

const TEXT_IDS: readonly number[] = [OldId.label2, Id.label, Id.richLabel]
const FORMULA_IDS: readonly number[] = [Id.formula, OldId.formula3, Id.oldFormula]

/** The value of a record that holds one cell, and no text or formula. */
function plainValue({ id, data }: OldRecord, at: number): CellValue | undefined {
  switch (id) {
    case OldId.blank2:
    case Id.blank:
      return null
    case OldId.integer2:
      return u16(data, at)
    case OldId.number2:
    case Id.number:
      return f64(data, at)
    case Id.rk:
      return decodeRk(i32(data, at))
    case OldId.boolErr2:
    case Id.boolErr:
      return u8(data, at + 1) ? errorFromNumber(u8(data, at)) : u8(data, at) !== 0
    default:
      return undefined
  }
}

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
    const isBiff2 = id <= OldId.boolErr2 || (id === Id.formula && this.context.links.scope.version < 5)
    const value = plainValue(record, isBiff2 ? 7 : 6)
    if (value !== undefined) this.put(u16(data, 0), u16(data, 2), value, this.xfOf(data, isBiff2))
    else if (TEXT_IDS.includes(id)) this.readText(record, isBiff2)
    else if (FORMULA_IDS.includes(id)) this.readFormula(record, isBiff2)
    else if (id === Id.mulRk || id === Id.mulBlank) this.readSeveral(data, id === Id.mulRk)
    else if (id === Id.string || id === OldId.string2)
      this.readTextResult(countedBytes(data, 0, id === Id.string ? 2 : 1))
    else if (id === OldId.extendedXf2) this.extendedXf = u16(data, 0)
    else this.formulas.readGroup(record)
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

  private readText(record: OldRecord, isBiff2: boolean): void {
    const { conversion, encoding, formats } = this.context
    const xf = this.xfOf(record.data, isBiff2)
    const { text, runs } = readLabel(record, conversion.book.formats.get(xf).font, encoding, formats)
    const fontRuns = runs.map(({ start, font }) => ({ start, font: conversion.font(xf, font) }))
    this.put(u16(record.data, 0), u16(record.data, 2), text, xf, fontRuns)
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
