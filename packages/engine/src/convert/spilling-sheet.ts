import type { Conversion } from '../model/conversion/conversion.ts'
import type { SheetBuilder } from '../model/conversion/sheet-builder.ts'
import type { FontPatch } from '../model/format.ts'
import type { RowLayout } from '../model/layout.ts'
import { type CellRange, COLUMN_COUNT, intersection, offsetRange, ROW_COUNT, WHOLE_SHEET } from '../model/range.ts'
import type { CellValue } from '../model/value.ts'
import { checkLimit } from './limits.ts'

/** From character `start` on, text is in the cell's font with this patch. */
export interface TextRun {
  readonly start: number
  readonly font: FontPatch
}

/** Where a place of the file came to lie. */
interface Landing {
  readonly builder: SheetBuilder
  readonly row: number
  readonly col: number
}

const WIDEST_FITTED = 60
const cellCounts = new WeakMap<Conversion, number>()

/** A sheet without edges: what lies beyond 65,536 rows or 256 columns continues on further sheets. */
export class SpillingSheet {
  readonly first: SheetBuilder
  private readonly conversion: Conversion
  private readonly further = new Map<string, SheetBuilder>()
  private readonly lengths = new Map<number, number>()

  constructor(conversion: Conversion, first: SheetBuilder) {
    this.conversion = conversion
    this.first = first
  }

  at(row: number, col: number): Landing {
    if (row < ROW_COUNT && col < COLUMN_COUNT) return { builder: this.first, row, col }
    const key = `${Math.floor(row / ROW_COUNT)} ${Math.floor(col / COLUMN_COUNT)}`
    const builder = this.further.get(key) ?? this.conversion.addSheet(this.conversion.freeName(this.first.sheet.name))
    this.further.set(key, builder)
    return { builder, row: row % ROW_COUNT, col: col % COLUMN_COUNT }
  }

  put(row: number, col: number, value: CellValue, xf: number, runs?: readonly TextRun[]): void {
    const { conversion } = this
    const isOffSheet = row >= ROW_COUNT || col >= COLUMN_COUNT
    if (value === null && (isOffSheet || xf === this.first.sheet.inheritedXf(row, col))) return
    this.count(1)
    const to = this.at(row, col)
    const fontRuns = runs?.map(({ start, font }) => ({ start, font: conversion.font(xf, font) }))
    to.builder.put(to.row, to.col, value, xf, fontRuns)
  }

  /** Merges a range, and gives its rim the format of its first cell so that borders go all the way round. */
  merge(range: CellRange, xf: number): void {
    const to = this.at(range.top, range.left)
    // Pages span a title across the table with any large number.
    const local = intersection(offsetRange(range, to.row - range.top, to.col - range.left), WHOLE_SHEET) ?? range
    const { sheet } = to.builder
    if (!to.builder.merge(local) || xf === sheet.book.formats.defaultXf) return
    this.count(2 * (local.bottom - local.top + local.right - local.left))
    for (let row = local.top; row <= local.bottom; row++) {
      const step = row === local.top || row === local.bottom ? 1 : Math.max(1, local.right - local.left)
      for (let col = local.left; col <= local.right; col += step) sheet.setXf(row, col, xf)
    }
  }

  setRow(row: number, layout: Partial<RowLayout>): void {
    this.count(1)
    if (row < ROW_COUNT) this.first.setRow(row, layout)
  }

  /** Asks for a column to be wide enough for this text. */
  fit(col: number, text: string): void {
    const known = this.lengths.get(col) ?? 0
    if (text.length <= known / 2 || known >= WIDEST_FITTED) return
    // Capitals are wider than digits, and East Asian letters twice as wide.
    const widthOf = (line: string): number =>
      line.length + (line.match(/[A-Z]/g)?.length ?? 0) * 0.3 + (line.match(/[\u2e80-\ud7af]/g)?.length ?? 0)
    this.lengths.set(col, Math.max(known, ...text.slice(0, 1000).split('\n').map(widthOf)))
  }

  finish(): void {
    for (const [key, builder] of [['0 0', this.first] as const, ...this.further]) {
      const firstColumn = Number(key.split(' ')[1]) * COLUMN_COUNT
      for (let col = 0; col < COLUMN_COUNT; col++) {
        const width = (Math.min(this.lengths.get(firstColumn + col) ?? 0, WIDEST_FITTED) + 1.5) * 256
        if (width > builder.sheet.parts.defaultColumnWidth) builder.setColumn(col, { width })
      }
    }
    const [next, ...others] = this.further.values()
    if (!next) return
    const more = others.length > 0 ? ` and ${others.length} more` : ''
    this.conversion.notices.add(
      'changed',
      `"${this.first.sheet.name}" has more than the 65,536 rows or 256 columns that a sheet can hold. The rest continues on "${next.sheet.name}"${more}.`,
    )
  }

  private count(cells: number): void {
    const total = (cellCounts.get(this.conversion) ?? 0) + cells
    checkLimit('cells', total)
    cellCounts.set(this.conversion, total)
  }
}

/** A width in pixels, in 256ths of a digit of the workbook's default font. */
export function columnWidth(conversion: Conversion, pixels: number): number {
  const digit = Math.max(1, Math.floor((conversion.book.formats.font(0).height / 15) * 0.53))
  return (pixels / digit) * 256
}
