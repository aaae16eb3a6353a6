import { relocateFormula, unshareFormula } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { ArrayFormula, CellFormula, DataTable, FormulaCode } from '../../model/cell-formula.ts'
import { reviseList } from '../../model/parts.ts'
import { type CellAddress, cellRange } from '../../model/range.ts'
import { type Relocation, relocate, relocateWithin } from '../../model/relocation.ts'
import type { SheetModel } from '../../model/sheet-model.ts'

/** Adjusts the references in one sheet's cell formulas to a relocation. */
export class FormulaAdjuster {
  private readonly book: BookModel
  private readonly sheet: number
  private readonly change: Relocation
  private readonly blocks = new Map<CellFormula, CellFormula>()

  constructor(book: BookModel, sheet: number, change: Relocation) {
    this.book = book
    this.sheet = sheet
    this.change = change
  }

  /** The formula of the cell that was at (row, col); the same object if nothing about it changes. */
  adjust(formula: CellFormula, row: number, col: number, hasMoved: boolean): CellFormula {
    if (formula.kind === 'array' || formula.kind === 'table') {
      const block = this.blocks.get(formula) ?? this.adjustBlock(formula, hasMoved)
      this.blocks.set(formula, block)
      return block
    }
    const isShared = formula.kind === 'shared'
    const before = isShared ? unshareFormula(formula.code, row, col) : formula.code
    const code = relocateFormula(before, this.book, this.sheet, this.change, { newHome: this.homeAfter(hasMoved) })
    return code === before && !(isShared && hasMoved) ? formula : { kind: 'single', code, flags: formula.flags }
  }

  private homeAfter(hasMoved: boolean): number {
    return hasMoved && this.change.kind === 'move' ? this.change.toSheet : this.sheet
  }

  private adjustBlock(block: ArrayFormula | DataTable, hasMoved: boolean): CellFormula {
    const { book, sheet, change } = this
    const range = (hasMoved && relocate({ sheet, range: block.range }, change)?.range) || block.range
    if (block.kind === 'array') {
      const code = relocateFormula(block.code, book, sheet, change, { newHome: this.homeAfter(hasMoved) })
      return code === block.code && !hasMoved ? block : { ...block, code, range }
    }
    const [rowInput, columnInput] = [block.rowInput, block.columnInput].map((input) => input && this.adjustInput(input))
    return rowInput === block.rowInput && columnInput === block.columnInput && !hasMoved
      ? block
      : { ...block, range, rowInput, columnInput }
  }

  private adjustInput(input: CellAddress): CellAddress | null {
    const before = cellRange(input.row, input.col)
    const after = relocateWithin(this.sheet, before, this.change)
    if (!after) return null
    return after === before ? input : { row: after.top, col: after.left }
  }
}

export function adjustNames(book: BookModel, change: Relocation): void {
  const names = reviseList(book.parts.names, (name) => {
    const code = relocateFormula(name.code, book, undefined, change, { floating: true })
    return code === name.code ? name : { ...name, code }
  })
  book.update({ names })
}

/** Rewrites the formulas of a chart sheet or a query. */
export function reviseObjectFormulas(sheet: SheetModel, revise: (code: FormulaCode) => FormulaCode): void {
  sheet.update({ keptFormulas: reviseList(sheet.parts.keptFormulas, (code) => revise(code)) })
}

export function adjustPreservedFormulas(sheet: SheetModel, change: Relocation): void {
  reviseObjectFormulas(sheet, (code) => relocateFormula(code, sheet.book, sheet.index, change))
}
