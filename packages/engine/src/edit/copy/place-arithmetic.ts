import { compileFormula } from '../../formula/syntax/compile.ts'
import { printFormula } from '../../formula/syntax/print.ts'
import { constantText } from '../../formula/syntax/print-operand.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { heightOf, widthOf } from '../../model/range.ts'
import { type CellValue, ERRORS, isError } from '../../model/value.ts'
import { assertRepeatable, ownFormula } from '../cells/cells.ts'
import { putContent } from '../cells/contents.ts'
import { assertWritable, blockOf } from '../cells/guards.ts'
import { coveringMerges } from '../cells/merge.ts'
import { landedFormula } from './place-contents.ts'
import type { Placement } from './placement.ts'

/** What a paste does with the number that is there and the number that it brings. */
export type PasteOperation = 'add' | 'subtract' | 'multiply' | 'divide'

export const OPERATIONS: Readonly<Record<PasteOperation, readonly [string, (own: number, brought: number) => number]>> =
  {
    add: ['+', (own, brought) => own + brought],
    subtract: ['-', (own, brought) => own - brought],
    multiply: ['*', (own, brought) => own * brought],
    divide: ['/', (own, brought) => own / brought],
  }

/** An empty cell counts as 0, and a number that is stored as text as that number. Nothing else is computed with. */
function numberIn(value: CellValue): number | undefined {
  if (value === null || typeof value === 'number') return value ?? 0
  const isNumber = typeof value === 'string' && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value.trim())
  return isNumber && Number.isFinite(Number(value)) ? Number(value) : undefined
}

/** As in Excel, two numbers give a number, and a formula on either side gives a formula such as =(A1)*5. */
export function placeArithmetic(
  placement: Placement,
  operation: PasteOperation,
  formulas: boolean,
  skipBlanks: boolean,
): void {
  const { clip, sheet, area } = placement
  const [sign, compute] = OPERATIONS[operation]
  assertWritable(sheet, area)
  assertRepeatable(heightOf(area) * widthOf(area))
  const coveredBy = coveringMerges(sheet.parts.merges, area)
  const combine = (row: number, col: number): void => {
    const from = placement.sourceOf(row, col)
    const isBlank = !clip.cells.hasContent(from.row, from.col)
    if ((isBlank && (skipBlanks || !sheet.cells.hasContent(row, col))) || coveredBy(row, col)) return
    const [own, brought] = [sheet.cells.formulaAt(row, col), clip.cells.formulaAt(from.row, from.col)]
    if (blockOf(own)) return
    const single = formulas && brought && !blockOf(brought) ? ownFormula(brought, from.row, from.col) : undefined
    const [left, right] = [
      own && ownFormula(own, row, col),
      single && landedFormula(placement, single, from, { row, col }),
    ].map((formula) => (formula?.kind === 'single' ? formula.code : undefined))
    const value = clip.cells.valueAt(from.row, from.col)
    const [a, b] = [left ?? numberIn(sheet.cells.valueAt(row, col)), right ?? numberIn(value)]
    if (a === undefined) return
    if (b === undefined) {
      if (isError(value) && !left) putContent(sheet, row, col, value)
    } else if (typeof a === 'number' && typeof b === 'number') {
      const result = compute(a, b)
      const error = operation === 'divide' && b === 0 ? ERRORS.div0 : ERRORS.num
      putContent(sheet, row, col, Number.isFinite(result) ? result + 0 : error)
    } else {
      const site = { book: sheet.book, sheet, row, col }
      const text = (side: FormulaCode | number): string =>
        typeof side === 'number' ? constantText(side) : `(${printFormula(side, site)})`
      putContent(sheet, row, col, null, {
        kind: 'single',
        code: compileFormula(text(a) + sign + text(b), site, 'cell'),
      })
    }
  }
  for (let row = area.top; row <= area.bottom; row++)
    for (let col = area.left; col <= area.right; col++) combine(row, col)
}
