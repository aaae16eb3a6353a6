import { lex } from '../../formula/syntax/lexer.ts'
import { withTypedFormula } from '../../formula/syntax/notation.ts'
import { US_LOCALE } from '../../model/locale.ts'
import { type CellAddress, cellName, cellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { setArrayFormula } from '../cells/contents.ts'
import { assertWritable } from '../cells/guards.ts'
import { setValue } from '../cells/values.ts'
import { indexWithCarriedRuns } from '../entry/runs.ts'
import { editTextAt, putFormula, typedFormula, typeValue } from '../entry/typing.ts'
import { type SearchCriteria, SheetMatcher } from './matcher.ts'

/** Each matching cell is typed anew with the replacement in it. Gives the number of cells. */
export function replaceIn(sheet: SheetModel, criteria: SearchCriteria, replacement: string, asText: boolean): number {
  const matcher = new SheetMatcher(sheet, { ...criteria, lookIn: 'formulas' })
  const edits = [...matcher.matches()].flatMap((cell) => {
    const formula = sheet.cells.formulaAt(cell.row, cell.col)
    const isArrayRecord =
      formula?.kind === 'array' && (formula.range.top !== cell.row || formula.range.left !== cell.col)
    if (formula?.kind === 'table' || (isArrayRecord && !criteria.ranges)) return []
    const old = matcher.textAt(cell.row, cell.col)
    const replaced = (text: string): string => matcher.pattern.replaceIn(text, replacement)
    if (!asText || !formula) return { cell, text: replaced(old), isText: asText }
    const text = mapStringLiterals(old, replaced)
    return text === old ? [] : { cell, text, isText: false }
  })
  for (const { cell, text, isText } of edits) {
    try {
      if (isText) setText(sheet, cell, text)
      else retype(sheet, cell, text, criteria)
    } catch (error) {
      if (!(error instanceof WorkbookError)) throw error
      const place = `${cellName(cell.row, cell.col)} on "${sheet.name}"`
      throw new WorkbookError(error.code, `Nothing was replaced, because of ${place}. ${error.message}`, {
        cause: error,
      })
    }
  }
  return edits.length
}

function mapStringLiterals(formula: string, map: (text: string) => string): string {
  const pieces = lex(formula).map(({ type, start, end }) => {
    const piece = formula.slice(start, end)
    return type === 'text' ? `"${map(piece.slice(1, -1).replaceAll('""', '"')).replaceAll('"', '""')}"` : piece
  })
  return pieces.join('')
}

function setText(sheet: SheetModel, { row, col }: CellAddress, text: string): void {
  const stringIndex = indexWithCarriedRuns(sheet, row, col, text)
  setValue(sheet, row, col, text || null)
  if (stringIndex !== undefined) sheet.setCell(row, col, { value: text, xf: sheet.xfAt(row, col), stringIndex })
}

function retype(
  sheet: SheetModel,
  { row, col }: CellAddress,
  text: string,
  { locale = US_LOCALE }: SearchCriteria,
): void {
  const old = sheet.cells.formulaAt(row, col)
  if (old?.kind === 'array') {
    withTypedFormula(text, locale, (formula) => setArrayFormula(sheet, old.range, formula))
    return
  }
  assertWritable(sheet, cellRange(row, col))
  // Text that needs an apostrophe to stay text keeps it, and so does text that would come to start with one.
  const isQuoted = text !== '' && (text.startsWith("'") || editTextAt(sheet, row, col, locale).startsWith("'"))
  const formula = !isQuoted && text.startsWith('=') && typedFormula(text, { book: sheet.book, sheet, row, col }, locale)
  if (formula) putFormula(sheet, row, col, formula)
  else typeValue(sheet, row, col, isQuoted ? `'${text}` : text, locale)
}
