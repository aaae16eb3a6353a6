import { Calculator } from '../formula/calculation/calculator.ts'
import { compileFormula } from '../formula/syntax/compile.ts'
import type { CellFormula } from '../model/cell-formula.ts'
import { type Conversion, unlessRefused } from '../model/conversion/conversion.ts'
import type { SheetBuilder } from '../model/conversion/sheet-builder.ts'
import { type CellRange, cellRange, heightOf, widthOf } from '../model/range.ts'
import type { SheetModel } from '../model/sheet-model.ts'
import { checkLimit } from './limits.ts'

const LARGEST_ARRAY_WITHOUT_RESULTS = 4096

/** A file lists the results of a real array, so its size need not be taken on trust. */
export const isPlausibleArray = (sheet: SheetModel, range: CellRange): boolean =>
  heightOf(range) * widthOf(range) <= LARGEST_ARRAY_WITHOUT_RESULTS || sheet.cells.has(range.bottom, range.right)

interface PendingFormula {
  readonly builder: SheetBuilder
  readonly row: number
  readonly col: number
  readonly text: string
  readonly notation: 'A1' | 'R1C1'
  readonly arrayRange?: CellRange | undefined
  /** The cell was moved to a further sheet, where its references would be wrong. */
  readonly isMoved: boolean
}

/** Formulas in text, which can be compiled only once every sheet and name is known. */
export class PendingFormulas {
  private readonly pending: PendingFormula[] = []
  private cellCount = 0

  add(formula: PendingFormula): void {
    this.cellCount += formula.arrayRange ? heightOf(formula.arrayRange) * widthOf(formula.arrayRange) : 1
    checkLimit('cells', this.cellCount)
    this.pending.push(formula)
  }

  /** Keeps the results that the file gives. Programs other than Excel give none, and then the workbook is calculated. */
  compile({ book, notices }: Conversion): void {
    let lacksResults = false
    for (const { builder, row, col, text, notation, arrayRange, isMoved } of this.pending) {
      const { sheet } = builder
      const range = arrayRange ?? cellRange(row, col)
      const isFree =
        isPlausibleArray(sheet, range) && sheet.cells.forEach(range, (top, left) => !sheet.cells.formulaAt(top, left))
      const code = isMoved
        ? undefined
        : unlessRefused(() =>
            compileFormula(text, { book, sheet, row, col }, arrayRange ? 'array' : 'cell', { notation }),
          )
      const hasResult = sheet.cells.valueAt(row, col) !== null
      if (!code || !isFree) {
        notices.changed('formula', builder.place(row, col))
        if (!hasResult && isFree) builder.put(row, col, text, sheet.xfAt(row, col))
        continue
      }
      lacksResults ||= !hasResult
      const formula: CellFormula = arrayRange ? { kind: 'array', code, range } : { kind: 'single', code }
      for (let top = range.top; top <= range.bottom; top++)
        for (let left = range.left; left <= range.right; left++) builder.putFormula(top, left, formula)
    }
    if (lacksResults) new Calculator(book).recalculateAll()
  }
}
