import type { BookModel } from '../../model/book-model.ts'
import type { DefinedName } from '../../model/links.ts'
import type { CellAddress, CellRange } from '../../model/range.ts'
import type { SheetModel } from '../../model/sheet-model.ts'
import { bookOfSpan, ownSheets } from '../links.ts'
import type { NameToken } from '../tokens/index.ts'
import { type ReferenceToken, referenceRange } from '../tokens/index.ts'

/** The first cell of a formula that is being evaluated. */
export interface FormulaPlace extends CellAddress {
  readonly sheet: SheetModel
  /** The formula is read as if it had been filled down by so many rows. */
  readonly rowShift: number
}

export function rangeSeenFrom(
  { row, col, rowShift }: FormulaPlace,
  token: ReferenceToken,
  floating: boolean,
): CellRange {
  return floating || token.offset ? referenceRange(token, row, col, true) : referenceRange(token, rowShift, 0, true)
}

/** Whether a span leads out of this workbook. */
export function isExternal(book: BookModel, span: number | undefined): boolean {
  return span !== undefined && (bookOfSpan(book.parts, span)?.kind ?? 'self') !== 'self'
}

/** The sheets that a span covers: none if they are deleted or in another workbook. */
export function sheetsOfSpan(book: Pick<BookModel, 'parts'>, span: number): readonly SheetModel[] {
  const ends = ownSheets(book as BookModel, span)
  return ends ? book.parts.sheets.slice(Math.min(ends.first, ends.last), Math.max(ends.first, ends.last) + 1) : []
}

export function ownName(book: BookModel, { span, index }: NameToken): DefinedName | undefined {
  return isExternal(book, span) ? undefined : book.parts.names[index]
}
