import { unshareFormula } from '../../formula/tokens/shift.ts'
import type { CellFormula } from '../../model/cell-formula.ts'
import type { CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'

/** A quarter of a sheet. Repeating something over more cells is a slip of the hand that would exhaust the memory. */
const MAX_REPEATED_CELLS = 4_194_304

export function assertRepeatable(cellCount: number): void {
  if (cellCount <= MAX_REPEATED_CELLS) return
  const [asked, most] = [cellCount, MAX_REPEATED_CELLS].map((count) => count.toLocaleString('en-US'))
  throw new WorkbookError(
    'limit-exceeded',
    `That would fill ${asked} cells, and the most is ${most} at a time. Select fewer.`,
  )
}

/** A shared formula as the one that it amounts to in this cell; any other as it is. */
export function ownFormula(formula: CellFormula, row: number, col: number): CellFormula {
  if (formula.kind !== 'shared') return formula
  return { kind: 'single', code: unshareFormula(formula.code, row, col), flags: formula.flags }
}

/** Empties cells and keeps their formats, with no checks. */
export function eraseContents(sheet: SheetModel, range: CellRange): void {
  const { cells } = sheet
  cells.forEach(range, (row, col) => {
    if (cells.hasContent(row, col)) eraseCell(sheet, row, col)
  })
}

export function eraseCell(sheet: SheetModel, row: number, col: number): void {
  const xf = sheet.xfAt(row, col)
  sheet.setCell(row, col, xf === sheet.inheritedXf(row, col) ? undefined : { value: null, xf })
}

/** A row or column may have a style for its format, where a cell may not. This gives the cell's, and remembers it. */
export function cellXfs({ book }: SheetModel): (xf: number) => number {
  const known: (number | undefined)[] = []
  return (xf) => (known[xf] ??= book.formats.derive(xf, {}))
}
