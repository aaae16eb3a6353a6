import { bookOfSpan, namesOwnBook, ownSheets } from '../../formula/links.ts'
import type { Token } from '../../formula/tokens/index.ts'
import { decodeTokens } from '../../formula/tokens/index.ts'
import { referencedAreas } from '../../formula/tokens/shift.ts'
import type { BookModel } from '../../model/book-model.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { displayText } from '../../model/display/index.ts'
import type { CellRange } from '../../model/range.ts'
import { heightOf, widthOf } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import type { CellValue } from '../../model/value.ts'
import { openedParts } from './cleanup-draft.ts'

/** A cell's value, and the text that it shows. */
export interface CopiedCell {
  readonly value: CellValue
  readonly text: string
}

/** The present cells behind a chart's or a text box's copy of them. */
export interface CopiedCells {
  readonly count: number
  /** Undefined past the last cell. */
  at(index: number): CopiedCell | undefined
}

const NO_CELLS: CopiedCells = { count: 0, at: () => undefined }

export function shownCell(sheet: SheetModel, row: number, col: number): CopiedCell {
  const { formats, parts } = sheet.book
  const value = sheet.cells.valueAt(row, col)
  return { value, text: displayText(value, formats.get(sheet.xfAt(row, col)).formatString, parts.date1904) }
}

/** Whether a token leads to a sheet of this workbook whose cells were edited, or that was deleted. */
function leadsToEdits(book: BookModel, home: SheetModel, token: Token): boolean {
  if (token.kind !== 'reference' && token.kind !== 'lost') return false
  if (token.span === undefined) return home.cellVersion > 0
  if (bookOfSpan(book.parts, token.span)?.kind !== 'self') return false
  const sheet = book.sheets[ownSheets(book, token.span)?.first ?? -1]
  return sheet ? sheet.cellVersion > 0 : (openedParts(book).sheetSpans[token.span]?.first ?? 0) >= 0
}

/**
 * The cells that a formula lists, in order. Undefined if no edit can have changed them. There are none if they were
 * deleted, or if only Excel can tell them: a computed range, or categories on several levels.
 */
export function editedCells(home: SheetModel, own: FormulaCode): CopiedCells | undefined {
  const { book } = home
  const name = decodeTokens(own).find((token) => token.kind === 'name')
  const code = (name && namesOwnBook(book, name) && book.parts.names[name.index]?.code) || own
  const tokens = decodeTokens(code)
  if (!tokens.some((token) => leadsToEdits(book, home, token))) return undefined
  const areas = referencedAreas(code, { book, sheet: home, row: 0, col: 0 })
  const isComputed = tokens.some(({ kind }) => kind === 'call' || kind === 'name')
  if (isComputed || areas.some(({ range }) => heightOf(range) > 1 && widthOf(range) > 1)) return NO_CELLS
  const sizeOf = (range: CellRange): number => heightOf(range) * widthOf(range)
  return {
    count: areas.reduce((sum, { range }) => sum + sizeOf(range), 0),
    at(index) {
      let rest = index
      for (const { sheet, range } of areas) {
        const [down, across] = widthOf(range) > 1 ? [0, rest] : [rest, 0]
        if (rest < sizeOf(range))
          return shownCell(book.sheets[sheet] as SheetModel, range.top + down, range.left + across)
        rest -= sizeOf(range)
      }
      return undefined
    },
  }
}
