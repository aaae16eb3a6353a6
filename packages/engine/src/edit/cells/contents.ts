import { compileFormula } from '../../formula/syntax/compile.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { CellFormula, FormulaCode } from '../../model/cell-formula.ts'
import { halfWidthFormula } from '../../model/input/full-width.ts'
import { type CellRange, cellRange, isSingleCell, isWholeColumns, overlaps } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { type CellValue, errorFromCode, isError, MAX_TEXT_LENGTH } from '../../model/value.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { assertWritable } from './guards.ts'

/** Checks a caller's value, and gives the engine's own object for an error. */
export function checkedValue(value: CellValue): CellValue {
  if (value === null || typeof value === 'boolean') return value
  if (typeof value === 'number' && Number.isFinite(value)) return value === 0 ? 0 : value
  if (typeof value === 'string') {
    if (value.length <= MAX_TEXT_LENGTH) return value
    throw new WorkbookError(
      'limit-exceeded',
      `A cell holds at most 32,767 characters, and this text has ${value.length.toLocaleString('en-US')}.`,
    )
  }
  const error = isError(value) ? errorFromCode(value.code) : undefined
  if (error) return error
  throw new WorkbookError(
    'invalid-argument',
    `A cell holds a finite number, text, a boolean, an error or null, not ${typeof value === 'object' ? 'this object' : String(value)}.`,
  )
}

/** Puts a value or a formula in a cell and keeps its format, with no checks. An emptied cell stays only for its format. */
export function putContent(sheet: SheetModel, row: number, col: number, value: CellValue, formula?: CellFormula): void {
  const xf = sheet.xfAt(row, col)
  if (value === null && !formula && xf === sheet.inheritedXf(row, col)) sheet.setCell(row, col, undefined)
  else sheet.setCell(row, col, { value, formula, xf: sheet.book.formats.derive(xf, {}) })
}

/** A formula that was typed in full width. The workbook's sheets and names keep their spelling. */
export const narrowFormula = (book: BookModel, typed: string): string =>
  halfWidthFormula(typed, (word) =>
    [...book.sheets, ...book.parts.names].some(({ name }) => name.toUpperCase() === word.toUpperCase()),
  )

function compile(sheet: SheetModel, row: number, col: number, text: string, kind: 'cell' | 'array'): FormulaCode {
  if (typeof text !== 'string')
    throw new WorkbookError('invalid-argument', `A formula is text, such as '=A1*2', not ${String(text)}.`)
  const { book } = sheet
  return compileFormula(text.startsWith('＝') ? narrowFormula(book, text) : text, { book, sheet, row, col }, kind)
}

/** Text in braces, as a cell gives it, is an array formula: for the whole array if the cell is in one. */
export function setFormula(sheet: SheetModel, row: number, col: number, text: string): void {
  if (/^\{=.*\}$/s.test(text)) {
    const old = sheet.cells.formulaAt(row, col)
    setArrayFormula(sheet, old?.kind === 'array' ? old.range : cellRange(row, col), text)
    return
  }
  assertWritable(sheet, cellRange(row, col))
  putContent(sheet, row, col, null, { kind: 'single', code: compile(sheet, row, col, text, 'cell') })
}

export function setArrayFormula(sheet: SheetModel, range: CellRange, text: string): void {
  if (isWholeColumns(range)) throw new WorkbookError('limit-exceeded', 'An array formula cannot fill whole columns.')
  if (!isSingleCell(range) && sheet.parts.merges.some((merge) => overlaps(merge, range))) {
    throw new WorkbookError('merged-cells', 'An array formula cannot stand in merged cells.')
  }
  assertWritable(sheet, range)
  const code = compile(sheet, range.top, range.left, /^\{=.*\}$/s.test(text) ? text.slice(1, -1) : text, 'array')
  const formula: CellFormula = { kind: 'array', code, range }
  for (let row = range.top; row <= range.bottom; row++) {
    for (let col = range.left; col <= range.right; col++) putContent(sheet, row, col, null, formula)
  }
}
