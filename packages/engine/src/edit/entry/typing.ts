import type { FormulaSite } from '../../formula/site.ts'
import { compileFormula } from '../../formula/syntax/compile.ts'
import { lex } from '../../formula/syntax/lexer.ts'
import { shownFormula, withTypedFormula } from '../../formula/syntax/notation.ts'
import { printCellFormula } from '../../formula/syntax/print.ts'
import { copyFormula } from '../../formula/tokens/shift.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { formatCategory } from '../../model/display/number-format.ts'
import { editText, isFormulaEntry, parseEntry, parseInput } from '../../model/input/index.ts'
import type { Locale } from '../../model/locale.ts'
import { type CellAddress, type CellRange, heightOf, isSingleCell, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { WorkbookError } from '../../model/workbook-error.ts'
import { assertRepeatable } from '../cells/cells.ts'
import { checkedValue, narrowFormula, putContent } from '../cells/contents.ts'
import { assertWritable } from '../cells/guards.ts'
import { coveringMerges } from '../cells/merge.ts'
import { unfilteredBands } from '../queries/visible.ts'
import { formatImpliedBy } from './formula-format.ts'
import { indexWithCarriedRuns } from './runs.ts'

/** What the formula bar shows for a cell. */
export function editTextAt(sheet: SheetModel, row: number, col: number, locale: Locale): string {
  const { book, cells } = sheet
  const formula = cells.formulaAt(row, col)
  if (formula) return shownFormula(printCellFormula(formula, { book, sheet, row, col }), locale)
  return editText(cells.valueAt(row, col), book.formats.get(sheet.xfAt(row, col)), locale, book.parts.date1904)
}

/** Types text into every cell of a range. A formula is read as written for `origin`, and adjusted for the others. */
export function enterText(
  sheet: SheetModel,
  range: CellRange,
  text: string,
  locale: Locale,
  origin: CellAddress,
): void {
  // Leaving a cell as it was must not round its number or flatten its rich text.
  const isAsWritten = !text.startsWith('=') || (origin.row === range.top && origin.col === range.left)
  if (isSingleCell(range) && isAsWritten && text === editTextAt(sheet, range.top, range.left, locale)) return
  assertRepeatable(heightOf(range) * widthOf(range))
  const coveredBy = coveringMerges(sheet.parts.merges, range)
  const site = { book: sheet.book, sheet, row: origin.row, col: origin.col }
  const formula = typedFormula(text, site, locale)
  for (const band of isSingleCell(range) ? [range] : unfilteredBands(sheet, range)) {
    assertWritable(sheet, band)
    for (let row = band.top; row <= band.bottom; row++) {
      for (let col = band.left; col <= band.right; col++) {
        if (!isSingleCell(range) && coveredBy(row, col)) continue
        if (!formula) typeValue(sheet, row, col, text, locale)
        else
          putFormula(sheet, row, col, {
            ...formula,
            code: copyFormula(formula.code, row - origin.row, col - origin.col),
          })
      }
    }
  }
}

interface TypedFormula {
  readonly code: FormulaCode
  readonly formatString: string | undefined
}

/** Text that starts with = is a formula, and so is what starts with + or - if it is a sound one, such as +A1*2. */
export function typedFormula(
  typed: string,
  site: FormulaSite & { sheet: SheetModel },
  locale: Locale,
): TypedFormula | undefined {
  if (!/^[-+=－＋＝]/.test(typed)) return undefined
  const { book, sheet, row, col } = site
  const text = narrowFormula(book, typed)
  const formatString = sheet.cells.formulaAt(row, col) ? 'General' : book.formats.get(sheet.xfAt(row, col)).formatString
  const compile = (typed: string): TypedFormula =>
    withTypedFormula(typed, locale, (source) => {
      const code = compileFormula(source, site, 'cell')
      return { code, formatString: formatImpliedBy(source, code, site) }
    })
  if (text.startsWith('=')) return isFormulaEntry(text, formatString) ? compile(text) : undefined
  if (formatCategory(formatString) === 'text' || parseInput(text, locale, book.parts.date1904).value !== text)
    return undefined
  const lexemes = lex(text)
  const hasWords = lexemes.some((lexeme) => lexeme.type === 'name' && text[lexeme.end] !== '(')
  return hasWords ? undefined : unlessMalformed(() => compile(`=${text}`))
}

export function unlessMalformed<T>(compile: () => T): T | undefined {
  try {
    return compile()
  } catch (error) {
    if (error instanceof WorkbookError && error.code === 'invalid-formula') return undefined
    throw error
  }
}

export function putFormula(sheet: SheetModel, row: number, col: number, { code, formatString }: TypedFormula): void {
  const { formats } = sheet.book
  const xf = sheet.xfAt(row, col)
  const restyles = formatString && formatCategory(formats.get(xf).formatString) === 'general'
  const patch = restyles ? { formatString, quotePrefix: false } : { quotePrefix: false }
  sheet.setCell(row, col, { value: null, formula: { kind: 'single', code }, xf: formats.derive(xf, patch) })
}

/** Types anything but a formula into a cell, with no checks on the place. */
export function typeValue(sheet: SheetModel, row: number, col: number, text: string, locale: Locale): void {
  const { formats, parts } = sheet.book
  const xf = sheet.xfAt(row, col)
  const { value, patch } = parseEntry(text, formats.get(xf), locale, parts.date1904)
  if (checkedValue(value) === null) {
    putContent(sheet, row, col, null)
    return
  }
  sheet.setCell(row, col, {
    value,
    xf: formats.derive(xf, text.includes('\n') ? { ...patch, wrap: true } : patch),
    stringIndex: typeof value === 'string' ? indexWithCarriedRuns(sheet, row, col, value) : undefined,
  })
}
