import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { functionByName } from '../functions/index.ts'
import { baseId, Ptg } from '../tokens/token-layout.ts'

const [NOW, TODAY] = ['NOW', 'TODAY'].map((name) => functionByName(name)?.id)

/** Looks for the bytes of a call and decodes nothing, so now and then it takes a number or a text for one. */
function mayCallClock(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start + 1; at + 1 < end; at++) {
    if ((bytes[at] !== NOW && bytes[at] !== TODAY) || bytes[at + 1] !== 0) continue
    if (
      baseId(bytes[at - 1] as number) === Ptg.call ||
      (bytes[at - 1] === 0 && baseId(bytes[at - 2] ?? 0) === Ptg.variableCall)
    )
      return true
  }
  return false
}

const codeMayCallClock = ({ tokens }: FormulaCode): boolean => mayCallClock(tokens, 0, tokens.length)

function sheetMayCallClock(sheet: SheetModel): boolean {
  if (sheet.kind !== 'worksheet' || !sheet.mayHaveFormulas) return false
  if (sheet.cellVersion === 0) return sheet.source.someFormula(mayCallClock)
  let found = false
  sheet.cells.forEachFormula((_row, _col, formula) => {
    found ||= formula.kind !== 'table' && codeMayCallClock(formula.code)
  })
  return found
}

/** False if no formula calls NOW or TODAY. It decodes no sheet. */
export const mayReadClock = (book: BookModel): boolean =>
  book.parts.names.some(({ code }) => codeMayCallClock(code)) || book.sheets.some(sheetMayCallClock)
