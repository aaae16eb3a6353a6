import { bookOfSpan, namesOwnBook, ownSheets } from '../../formula/links.ts'
import type { Token } from '../../formula/tokens/index.ts'
import { decodeTokens } from '../../formula/tokens/index.ts'
import type { FormulaCode } from '../../model/cell-formula.ts'
import { displayText } from '../../model/display/index.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { openedParts } from './cleanup-draft.ts'

/** The text that a cell shows. */
export function shownText(sheet: SheetModel, row: number, col: number): string {
  const { formats, parts } = sheet.book
  return displayText(sheet.cells.valueAt(row, col), formats.get(sheet.xfAt(row, col)).formatString, parts.date1904)
}

/** The sheet of this workbook that a reference in an object on `home` leads to. */
export function sheetOfLink(home: SheetModel, span: number | undefined): SheetModel | undefined {
  return span === undefined ? home : home.book.sheets[ownSheets(home.book, span)?.first ?? -1]
}

/** Whether edits deleted the cells or the sheet that an object's formula leads to. A link that came broken is not meant. */
export function leadsToDeletedCells(home: SheetModel, code: FormulaCode): boolean {
  const { book } = home
  return decodeTokens(code).some((token) => {
    if (token.kind === 'name') {
      const now = namesOwnBook(book, token) ? book.parts.names[token.index]?.code : undefined
      const isLost = (inner: Token): boolean => inner.kind !== 'name' && isDeleted(home, inner)
      return (
        now !== undefined &&
        (now.tokens.length === 0 ? now !== openedParts(book).names[token.index]?.code : decodeTokens(now).some(isLost))
      )
    }
    return isDeleted(home, token)
  })
}

function isDeleted(home: SheetModel, token: Token): boolean {
  if (token.kind !== 'reference' && token.kind !== 'lost') return false
  const { book } = home
  const sheet = sheetOfLink(home, token.span)
  if (sheet || token.span === undefined) return token.kind === 'lost' && (sheet ?? home).mayHaveLostCells
  return (
    bookOfSpan(book.parts, token.span)?.kind === 'self' && (openedParts(book).sheetSpans[token.span]?.first ?? 0) >= 0
  )
}
